import type { HistoryTerminal } from '../../element/index.js';

/**
 * Sees each key before the page does. From the first that would miss the terminal it swallows them all, so
 * that the helper can send them again. A check before each key would leave a gap, in which the page could act.
 */
export class Gate {
  /** How many characters have reached the terminal. */
  passed = 0;
  hasMissed = false;
  hasSwallowed = false;
  readonly #isOpen: () => boolean;
  readonly #listening = new AbortController();

  constructor(element: HistoryTerminal, isOpen: () => boolean, onKey?: (key: string) => void) {
    this.#isOpen = isOpen;
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key === 'Shift' || !event.isTrusted) return;
      if (this.admit()) return onKey?.(event.shiftKey ? `Shift+${event.key}` : event.key);
      this.hasSwallowed = true;
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    const { signal } = this.#listening;
    const view = element.ownerDocument.defaultView;
    view?.addEventListener('keydown', onKeyDown, { capture: true, signal });
    // Keys that go to another frame are not seen here.
    view?.addEventListener('blur', () => (this.hasMissed = true), { signal });
  }

  /** Counts one character, unless it must be sent again. */
  admit(): boolean {
    this.hasMissed ||= !this.#isOpen();
    if (!this.hasMissed) this.passed++;
    return !this.hasMissed;
  }

  remove(): void {
    this.#listening.abort();
  }
}

export function hasFocus({ terminal }: HistoryTerminal): boolean {
  return terminal.textarea?.matches(':focus') === true;
}

/** True if keys would go to another terminal or another frame. */
export function isFocusElsewhere(element: HistoryTerminal): boolean {
  if (hasFocus(element)) return false;
  const { ownerDocument } = element;
  let focused = ownerDocument.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return !ownerDocument.hasFocus() || focused?.matches('iframe, .xterm textarea') === true;
}
