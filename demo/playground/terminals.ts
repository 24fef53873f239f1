import type { HistoryTerminal, Interpreter } from 'history-terminal';

/** What all of the terminals have in common. */
export const SHARED_ATTRIBUTES = ['keymap', 'history-search', 'line-mode'];

/** A terminal for each backend, made when it is first shown. The others are hidden, and go on running. */
export class Terminals {
  readonly container: Node;
  shown: HistoryTerminal;
  readonly #byName = new Map<string, HistoryTerminal>();

  /** The page's own terminal goes to the first backend, and lends the others its attributes. */
  constructor(first: HistoryTerminal) {
    this.shown = first;
    this.container = first.parentNode ?? document;
  }

  show(name: string, interpreter: Interpreter): void {
    this.shown = this.#byName.get(name) ?? this.#add(name, interpreter);
    for (const terminal of this.#byName.values()) terminal.hidden = terminal !== this.shown;
  }

  setAttribute(name: string, value: string): void {
    for (const terminal of this.#byName.values()) terminal.setAttribute(name, value);
  }

  #add(name: string, interpreter: Interpreter): HistoryTerminal {
    const terminal = this.#byName.size === 0 ? this.shown : document.createElement('history-terminal');
    terminal.historyKey = `demo-${name}`;
    if (terminal !== this.shown) {
      for (const attribute of SHARED_ATTRIBUTES) {
        terminal.setAttribute(attribute, this.shown.getAttribute(attribute) ?? '');
      }
      this.shown.after(terminal);
    }
    void terminal.use(interpreter);
    this.#byName.set(name, terminal);
    return terminal;
  }
}
