import type { Display } from '../../output/display.js';
import type { TerminalInput } from '../terminal-input.js';
import { Announcer } from './announcer.js';
import { Clipboard } from './clipboard.js';
import { listenToClicks } from './clicks.js';
import { LineSelection } from './line-selection.js';
import { shortcutFor } from './shortcuts.js';

export interface BrowserInputOptions {
  /** True if it handles the shortcuts. Otherwise its owner calls `shortcut`. */
  readonly takesKeys: boolean;
  readonly onFocus: () => void;
}

/** What the command line has once its terminal is open in a page: the mouse, the clipboard and speech. */
export class BrowserInput {
  readonly selection: LineSelection;
  readonly clipboard: Clipboard;
  readonly #input: TerminalInput;
  readonly #announcer: Announcer;
  readonly #listening = new AbortController();

  /** `element` is the terminal's. */
  constructor(
    input: TerminalInput,
    display: Display,
    element: HTMLElement,
    { takesKeys, onFocus }: BrowserInputOptions,
  ) {
    const { signal } = this.#listening;
    this.#input = input;
    this.selection = new LineSelection(input, display, element, signal);
    this.clipboard = new Clipboard(input.terminal, this.selection, element, signal);
    this.#announcer = new Announcer(element);
    listenToClicks(input, element, signal);
    if (takesKeys) element.addEventListener('keydown', this.#onKeyDown, { capture: true, signal });
    element.addEventListener('focusin', onFocus, { signal });
    if (this.hasFocus) onFocus();
  }

  get hasFocus(): boolean {
    return this.#input.terminal.textarea?.matches(':focus') === true;
  }

  /** Does what a key does in a text field or a desktop terminal, where xterm.js would not. False for other keys. */
  shortcut(event: KeyboardEvent): boolean {
    const action = shortcutFor(event, {
      input: this.#input,
      selection: this.selection,
      clipboard: this.clipboard,
    });
    action?.();
    return action !== undefined;
  }

  /** Call it after the prompt may have changed. */
  update(): void {
    const input = this.#input;
    this.#announcer.update(input.terminal.options.screenReaderMode ? input.view : undefined);
  }

  dispose(): void {
    this.#listening.abort();
    this.#announcer.update(undefined);
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || event.isComposing || !this.shortcut(event)) return;
    event.preventDefault();
    event.stopPropagation();
  };
}
