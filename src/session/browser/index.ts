import type { Session } from '../session.js';
import { listenToClicks } from './clicks.js';
import { Clipboard } from './clipboard.js';
import { LineSelection } from './line-selection.js';
import { shortcutFor } from './shortcuts.js';

/** What the command line has once its terminal is open in a page: the mouse, the clipboard and the focus. */
export class BrowserInput {
  readonly selection: LineSelection;
  readonly clipboard: Clipboard;
  readonly #session: Session;
  readonly #listening = new AbortController();

  /** `element` is the terminal's. Without `takesKeys`, the session's owner calls `shortcut`. */
  constructor(session: Session, element: HTMLElement, takesKeys: boolean) {
    const { signal } = this.#listening;
    const { input, display } = (this.#session = session);
    this.selection = new LineSelection(input, display, element, signal);
    this.clipboard = new Clipboard(input.terminal, this.selection, element, signal);
    listenToClicks(input, element, signal);
    if (takesKeys) element.addEventListener('keydown', this.#onKeyDown, { capture: true, signal });
    element.addEventListener('focusin', this.#onFocus, { signal });
    if (this.hasFocus) this.#onFocus();
  }

  get hasFocus(): boolean {
    return this.#session.input.terminal.textarea?.matches(':focus') === true;
  }

  /** Does what a key does in a text field or a desktop terminal, where xterm.js would not. False for other keys. */
  shortcut(event: KeyboardEvent): boolean {
    const { input, display } = this.#session;
    const action = shortcutFor(event, {
      input,
      display,
      selection: this.selection,
      clipboard: this.clipboard,
    });
    action?.();
    return action !== undefined;
  }

  dispose(): void {
    this.#listening.abort();
  }

  readonly #onFocus = (): void => {
    const { loader } = this.#session;
    if (!loader?.hasStarted) void loader?.load();
    this.#session.emit('focus');
  };

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || event.isComposing || !this.shortcut(event)) return;
    event.preventDefault();
    event.stopPropagation();
  };
}
