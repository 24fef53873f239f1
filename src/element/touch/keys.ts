/** The bar of buttons for the keys that a phone lacks. */
import { html, type TemplateResult } from 'lit';

export interface TouchKey {
  readonly face: string;
  /** What a screen reader says. It starts with the face, where that is a word. */
  readonly label: string;
  /** What the key sends. Paste has none. */
  readonly sequence?: string;
}

const KEYS: readonly TouchKey[] = [
  { face: 'Esc', label: 'Esc', sequence: '\x1b' },
  { face: 'Tab', label: 'Tab', sequence: '\t' },
  { face: 'History', label: 'History list', sequence: '\x1b[18~' },
  { face: 'Paste', label: 'Paste' },
  { face: 'Ctrl+C', label: 'Ctrl+C', sequence: '\x03' },
  { face: '←', label: 'Left', sequence: '\x1b[D' },
  { face: '↑', label: 'Up', sequence: '\x1b[A' },
  { face: '↓', label: 'Down', sequence: '\x1b[B' },
  { face: '→', label: 'Right', sequence: '\x1b[C' },
];

/** A press must not take the focus, or the on-screen keyboard would close. */
export function keepFocus(event: Event): void {
  event.preventDefault();
}

/** A button that shows only while it has something to act on. */
export function cornerButton(face: string, onClick: (event: MouseEvent) => void): TemplateResult {
  return html`<button type="button" class="copy" part="touch-key" @mousedown=${keepFocus} @click=${onClick}>
    ${face}
  </button>`;
}

export function touchKeys(onPress: (key: TouchKey, event: MouseEvent) => void): TemplateResult {
  const button = (key: TouchKey): TemplateResult =>
    html`<button
      type="button"
      part="touch-key"
      aria-label=${key.label}
      @click=${(event: MouseEvent) => onPress(key, event)}
    >
      ${key.face}
    </button>`;
  return html`<div
    class="touch-keys"
    part="touch-keys"
    role="group"
    aria-label="Terminal keys"
    @mousedown=${keepFocus}
  >
    ${KEYS.map(button)}
  </div>`;
}
