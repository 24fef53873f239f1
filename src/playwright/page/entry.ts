import { SESSION } from '../../common/internals.js';
import type { HistoryTerminal, Line, RunResult } from '../../element/index.js';

/** Set while a line is being entered. Two drivers may have the same element, and each its own copy of this script. */
const IS_TAKEN = Symbol.for('history-terminal.entering');

/** One line of the driver's `run`, from its first key to its result. The unsent text is set aside meanwhile. */
export class Entry {
  readonly #element: HistoryTerminal;
  readonly #line: string;
  readonly #unsent: Line;
  #isEntered = false;
  #result: RunResult | undefined;

  static isUnderWay(element: HistoryTerminal): boolean {
    return IS_TAKEN in element;
  }

  constructor(element: HistoryTerminal, line: string) {
    this.#element = element;
    this.#line = line;
    this.#unsent = element.line;
    Reflect.set(element, IS_TAKEN, true);
    element.setLine('');
    // In vi's command mode, the line's letters would be commands.
    if (element[SESSION].loop.prompt?.state.commandMode) element.terminal.input('i');
  }

  /** Call it right before Enter reaches a prompt that takes keys. Any line of the page's then comes after this one. */
  onEnter(): void {
    const element = this.#element;
    this.#isEntered = true;
    const onDone = ({ detail }: CustomEvent<RunResult>): void => {
      if (this.#isIncomplete) return;
      this.#result = detail;
      if (element.line.text === '') this.#restore();
    };
    element.addEventListener('ht-done', onDone, { once: true });
  }

  get result(): RunResult | undefined {
    if (this.#result || !this.#isIncomplete) return this.#result;
    throw new Error(`Enter did not submit ${JSON.stringify(this.#line)}: isComplete wants more`);
  }

  /** A line that is only half typed must not stay for the next Enter. */
  end(): void {
    Reflect.deleteProperty(this.#element, IS_TAKEN);
    if (this.#isEntered || this.#element.waitsFor !== 'line') return;
    this.#element.setLine('');
    this.#restore();
  }

  get #isIncomplete(): boolean {
    return this.#element.line.text.startsWith(`${this.#line}\n`);
  }

  #restore(): void {
    const { text, cursor } = this.#unsent;
    if (text !== '') this.#element.setLine(text, cursor);
  }
}
