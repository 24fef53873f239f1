/** The bar of buttons for the keys that a phone lacks. */
import { html, type TemplateResult } from 'lit';
import { keepFocus } from '../../element/shadow-dom.js';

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

export const STYLES = /* css */ `
  .frame:has(> .touch-keys) { display: flex; flex-direction: column; }
  .screen:has(~ .touch-keys) { flex: 1 1 auto; min-height: 0; margin-bottom: var(--covered); }
  .frame[data-rows] .screen:has(~ .touch-keys) { height: auto; margin-bottom: 0; }
  .touch-keys { display: flex; flex: none; flex-wrap: wrap; gap: 2px; z-index: 12; position: sticky; left: 0; margin: 4px 4px -6px -8px; translate: 0 calc(-1 * var(--covered)); background: var(--backdrop); }
  /* One row if all nine fit. If not, the five with words, and below them the arrows. */
  .touch-keys button { flex: 1 0 clamp(44px, (500px - 100%) * 999, 20% - 2px); }
  .copy { position: absolute; top: 6px; right: 6px; z-index: 12; padding: 0 16px; border-color: currentColor; }
  .xterm .xterm-screen { touch-action: pan-x pan-y pinch-zoom; }
`;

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
