import type { Terminal } from '@xterm/xterm';
import { WithContext, type Controller } from '../controller.js';

/** Applies `label` and `screenReaderMode`. */
export class AccessibilityController extends WithContext implements Controller {
  /** Set while it is attached. */
  #terminal: Terminal | undefined;
  #wasOn = false;

  hostUpdated(): void {
    const terminal = this.#terminal;
    if (!terminal) return;
    const { label, screenReaderMode } = this.host;
    terminal.textarea?.setAttribute('aria-label', label);
    // While the setting stays off, the option is left alone: the host may have set it on the terminal itself.
    if (screenReaderMode || this.#wasOn) terminal.options.screenReaderMode = screenReaderMode;
    this.#wasOn = screenReaderMode;
  }

  terminalAttached(terminal: Terminal): void {
    this.#terminal = terminal;
    this.hostUpdated();
  }

  terminalDetached(terminal: Terminal): void {
    this.#terminal = undefined;
    this.#wasOn = false;
    // In this mode xterm.js listens on the document, which would keep the element in memory.
    terminal.options.screenReaderMode = false;
  }
}
