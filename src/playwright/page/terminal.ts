import { SESSION } from '../../common/internals.js';
import type { HistoryTerminal, Line, RunResult } from '../../element/index.js';
import { reindents, TERMINAL } from '../../recording/element.js';
import { record, type Recording } from '../../recording/record/record.js';
import { parseWithoutTimers } from './clock.js';
import { Entry } from './entry.js';
import { Gate, hasFocus, isFocusElsewhere } from './gate.js';
import { partsOf, type Part } from './parts.js';

export interface Snapshot {
  readonly screen: string;
  /** The screen, with what was typed told from what was written. */
  readonly parts: readonly Part[];
  readonly line: Line;
}

/** One terminal, for one call of the helper. A method that answers `false` or `undefined` can be asked again. */
export class PageTerminal {
  readonly #element: HistoryTerminal;
  #start: 'due' | 'pending' | 'done' = 'due';
  /** The line of the last snapshot. Undefined once more was drawn. */
  #seen: string | undefined;
  #drawing: { dispose(): void } | undefined;
  #entry: Entry | undefined;
  #gate: Gate | undefined;
  /** How many calls of `openGate` in a row have found the focus here. */
  #steadyPolls = 0;
  #recording: Recording | undefined;

  constructor(element: HistoryTerminal) {
    this.#element = element;
    if (!TERMINAL.accepts(element))
      throw new Error(`the locator found a <${element.localName}>, not ${TERMINAL.expected}`);
  }

  /** True once it is defined and started, and has drawn what it had been given. */
  isReady(): boolean {
    const element = this.#inPage;
    if (!element.matches(':defined')) return false;
    if (this.#start !== 'due') return this.#start === 'done';
    this.#start = 'pending';
    void element.ready.then(() => element.write('')).then(() => (this.#start = 'done'));
    parseWithoutTimers(element[SESSION].display);
    return false;
  }

  isVisible(): boolean {
    const { width, height } = this.#inPage.getBoundingClientRect();
    return width > 0 && height > 0 && getComputedStyle(this.#element).visibility === 'visible';
  }

  takeFocus(): boolean {
    this.#inPage.focus();
    return hasFocus(this.#element);
  }

  isAtPrompt(): boolean {
    const element = this.#inPage;
    if (element.backend === null) throw new Error('run needs a backend: answer readLine with type and press');
    return element.waitsFor === 'line';
  }

  beginLine(line: string): { indents: boolean; reindents: boolean } | false {
    if (!this.isAtPrompt() || Entry.isUnderWay(this.#element)) return false;
    this.#entry = new Entry(this.#element, line);
    return { indents: this.#element.indent !== null, reindents: this.#element.reindent !== null };
  }

  result(): RunResult | undefined {
    return this.#entry?.result;
  }

  /** Call it before text is sent. False until the focus has stayed for `steadyPolls` calls. `run`'s text passes only at the prompt. */
  openGate(steadyPolls: number): boolean {
    const element = this.#element;
    this.#steadyPolls = hasFocus(element) ? this.#steadyPolls + 1 : 0;
    if (!this.takeFocus() || this.#steadyPolls < steadyPolls) return false;
    this.#steadyPolls = 0;
    const entry = this.#entry;
    const isOpen = (): boolean => hasFocus(element) && (!entry || element.waitsFor === 'line');
    this.#gate = new Gate(element, isOpen, (key) => key === 'Enter' && entry?.onEnter());
    return true;
  }

  /** Call it before one key is pressed. An earlier key may have moved the focus on purpose, as to the search bar. */
  openKeyGate(): boolean {
    const element = this.#element;
    if (isFocusElsewhere(element) && !this.takeFocus()) return false;
    this.#gate = new Gate(element, () => !isFocusElsewhere(element));
    return true;
  }

  hasMissed(): boolean {
    return this.#gate?.hasMissed === true;
  }

  closeGate(): Pick<Gate, 'passed' | 'hasSwallowed'> {
    this.#gate?.remove();
    return { passed: this.#gate?.passed ?? 0, hasSwallowed: this.#gate?.hasSwallowed === true };
  }

  /** For a character that no key has, or whose key would act. */
  insert(character: string): void {
    if (!this.#gate?.admit()) return;
    // In a line of `run` every control character is text. As a key it would edit the line.
    const wouldAct = this.#entry
      ? /\p{Cc}/u.test(character) || reindents(this.#element, character)
      : /[\t\n]/.test(character);
    if (wouldAct) this.paste(character);
    else this.#element.terminal.input(character);
  }

  paste(text: string): void {
    const event = new ClipboardEvent('paste', { bubbles: true, cancelable: true, composed: true });
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    // Firefox ignores data that is given to the constructor.
    this.#element.terminal.textarea?.dispatchEvent(
      Object.defineProperty(event, 'clipboardData', { value: clipboardData }),
    );
  }

  async snapshot(): Promise<Snapshot> {
    const element = this.#element;
    await element.write('');
    const { line } = element;
    this.#drawing ??= element.terminal.onWriteParsed(() => (this.#seen = undefined));
    this.#seen = JSON.stringify(line);
    return { screen: element.screenText(), parts: partsOf(element), line };
  }

  /** True if the last snapshot may be out of date. A masked line can change with nothing drawn. */
  hasChanged(): boolean {
    return this.#seen !== JSON.stringify(this.#inPage.line);
  }

  async seed(lines: readonly string[]): Promise<true> {
    const element = this.#element;
    await element.syncHistory();
    for (const line of lines) element.history.add(line, { time: Date.now() });
    await element.syncHistory();
    return true;
  }

  startRecording(): void {
    this.#recording = record(this.#element);
  }

  stopRecording(): Promise<string> | undefined {
    return this.#recording?.stop();
  }

  dispose(): void {
    this.#drawing?.dispose();
    this.#gate?.remove();
    this.#entry?.end();
  }

  get #inPage(): HistoryTerminal {
    if (!this.#element.isConnected) throw new Error('the element was removed');
    return this.#element;
  }
}
