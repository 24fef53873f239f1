import type { HistoryTerminal } from '../../element/index.js';

/**
 * Sees each key before the page does. From the first that would miss the terminal it swallows them all, so
 * that the helper can send them again. A check before each key would leave a gap, in which the page could act.
 */
export class Gate {
  /** How many characters have reached the terminal. */
  passed = 0;
  readonly #element: HistoryTerminal;
  readonly #isOpen: () => boolean;
  readonly #listening = new AbortController();
  #hasMissed = false;

  constructor(element: HistoryTerminal, isOpen: () => boolean, onKey?: (key: string) => void) {
    this.#element = element;
    this.#isOpen = isOpen;
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key === 'Shift' || !event.isTrusted) return;
      if (this.admit()) return onKey?.(event.shiftKey ? `Shift+${event.key}` : event.key);
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    const options = { capture: true, signal: this.#listening.signal };
    element.ownerDocument.defaultView?.addEventListener('keydown', onKeyDown, options);
  }

  /** Counts one character, unless it must be sent again. */
  admit(): boolean {
    this.#hasMissed ||= !hasFocus(this.#element) || !this.#isOpen();
    if (!this.#hasMissed) this.passed++;
    return !this.#hasMissed;
  }

  remove(): void {
    this.#listening.abort();
  }
}

export function hasFocus({ terminal }: HistoryTerminal): boolean {
  return terminal.textarea?.matches(':focus') === true;
}
