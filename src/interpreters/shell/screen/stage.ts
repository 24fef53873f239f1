import type { IMarker, Terminal } from '@xterm/xterm';
import { Condition } from '../../../common/async.js';
import { MODE_CHANGES, moveTo, QUERIES, RESET_STYLE } from '../../../escapes/output.js';
import { rowInUse } from '../../../output/region.js';
import { RIGHT_PROMPT } from '../../../screen/prompt.js';
import type { Command } from '../../../session/command.js';
import type { Session } from '../../../session/session.js';
import { Backlog } from './backlog.js';
import {
  cursorRow,
  hasTextBelow,
  linesBelow,
  readPrompt,
  redrawn,
  rowAbove,
  textFrom,
  type DrawnPrompt,
} from './read-prompt.js';

/** More lines than this above the cursor are output, though a shell has printed them with its prompt. */
const MAX_PROMPT_LINES = 8;

/** Reads the terminal when all that is before it has been parsed, and gives the bytes to write next. */
type Step = (terminal: Terminal) => string | void;

const eraseFrom = ({ buffer }: Terminal, row: number): string =>
  `${RESET_STYLE}${moveTo(row - buffer.active.baseY, 0)}\x1b[J`;

/**
 * Shares the screen between the shell and the page's prompt. The page takes the shell's prompt off the screen, and draws
 * it as its own. Before the shell writes again it gives the prompt back, so that the shell finds all as it left it.
 */
export class Stage {
  readonly backlog = new Backlog(
    (text) => this.#draw(text),
    () => this.settled(),
  );
  /** False while the screen shows the shell's line, and not the page's. */
  showsPage = true;
  /** True if the shell has asked the terminal something since this was reset. */
  hasAsked = false;
  readonly #session: Session;
  readonly #opened = new Condition();
  /** Those from before there was a terminal. */
  #earlySteps: Step[] | undefined = [];
  /** True while the prompt is taken again after each of the shell's writes. */
  #keepsPrompt = false;

  // The steps alone use these.
  #prompt: DrawnPrompt | undefined;
  #isTaken = false;
  #linesAbove = 0;
  /** True if other output has come since the prompt. */
  #isDisplaced = false;
  /** Where the prompt begins: its row, and after how many columns of output. It is new until it has been taken. */
  #start:
    | {
        readonly marker: IMarker | undefined;
        readonly indent: number;
        readonly keepsRow: boolean;
        isNew: boolean;
      }
    | undefined;
  /** The page's line as it was left on the screen: its first row, and how far below that the cursor was. */
  #entered: { readonly marker: IMarker; readonly rows: number } | undefined;
  /** What becomes of the shell's echo of that line: it is `awaited`, and then either `shown` in its place or `dropped`. */
  #echo: 'awaited' | 'shown' | 'dropped' | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  /** The shell's prompt as a prompt string, once it has drawn one. */
  get prompt(): string | undefined {
    return this.#prompt && this.#prompt.text + RIGHT_PROMPT + this.#prompt.right;
  }

  get isOpen(): boolean {
    return this.#earlySteps === undefined;
  }

  /** Call it when there is a terminal. */
  open(): void {
    const steps = this.#earlySteps ?? [];
    this.#earlySteps = undefined;
    for (const step of steps) this.#queue(step);
    this.#opened.notify();
  }

  /** Resolves when the screen has taken all that it was given. */
  settled(): Promise<void> {
    return this.#earlySteps ? this.#opened.wait() : this.#session.display.settled();
  }

  write(text: string): void {
    this.hasAsked ||= text.includes('\x1b') && text.search(QUERIES) >= 0;
    if (text !== '') this.backlog.add(text);
  }

  /** Has the terminal answer the queries in text that is not shown. */
  answer(text: string): void {
    const queries = text.match(QUERIES)?.join('');
    if (!queries) return;
    this.hasAsked = true;
    this.#queue(() => queries);
  }

  /** Call it where the shell's prompt begins. With `keepsRow`, output that is in that row stays, whatever the editor draws. */
  notePrompt(keepsRow = false): void {
    this.#then((terminal) => {
      this.#start?.marker?.dispose();
      this.#start = {
        marker: terminal.registerMarker(0),
        indent: keepsRow ? terminal.buffer.active.cursorX : 0,
        isNew: true,
        keepsRow,
      };
    });
  }

  /** Call it where a command's output begins. */
  noteOutput(): void {
    this.#then(() => void (this.#start &&= { ...this.#start, indent: 0 }));
  }

  /** Takes the prompt for the page. With `isSecond`, it replaces one that the shell drew just above it. */
  take({ isSecond = false } = {}): void {
    this.backlog.flush();
    this.#keepsPrompt = true;
    this.#queue((terminal) => (this.#isTaken ? undefined : this.#take(terminal, isSecond)));
    this.showsPage = true;
  }

  /** Leaves the screen to the shell. The page's line stays until the shell writes. */
  lend(): void {
    this.backlog.flush();
    this.#keepsPrompt = false;
  }

  /** Call it when the connection has ended. */
  forgetPrompt(): void {
    this.lend();
    this.#queue(() => void ([this.#isTaken, this.#echo] = [false, undefined]));
  }

  /** Call it from the display's queue, right after the page has left a line on the screen. */
  noteEntered(marker: IMarker | undefined): void {
    const { buffer } = this.#session.display.terminal;
    this.#entered = marker && { marker, rows: cursorRow(buffer.active) - marker.line };
  }

  /** The shell is about to echo the line that the page has left. Its echo replaces that if it may, and else is dropped. */
  awaitEcho(mayReplace: boolean): void {
    this.lend();
    this.showsPage = false;
    this.#queue(() => void (this.#echo = mayReplace ? 'awaited' : 'dropped'));
  }

  /** The shell may have shortened its prompt, so this tells the command where its text now is. */
  endEcho(command?: Command): void {
    this.#then((terminal) => {
      const [marker, isShown] = [this.#entered?.marker, this.#echo === 'shown'];
      if (this.#echo) this.#isTaken = false;
      this.#entered = this.#echo = undefined;
      const echo = this.#session.display.marks.echoes.findLast((one) => one.marker === marker);
      if (!isShown || !echo || !command) return;
      const text = textFrom(terminal, echo.marker.line);
      const start = text.lastIndexOf(command.line.trimEnd());
      if (start < 0 || text.startsWith(echo.prompt + command.line.trimEnd())) return;
      echo.prompt = text.slice(0, start);
      command.linesAbove = echo.prompt.split('\n').length - 1;
    });
  }

  /** True if the shell shows something below its line, such as a list. */
  async showsMore(): Promise<boolean> {
    this.backlog.flush();
    await this.settled();
    return hasTextBelow(this.#session.display.terminal.buffer.active);
  }

  #draw(text: string): void {
    this.showsPage = false;
    this.#queue((terminal) => this.#giveBack(terminal));
    this.#queue((terminal) =>
      this.#echo === 'dropped' ? text.match(MODE_CHANGES)?.join('') : this.#indented(text, terminal),
    );
    if (!this.#keepsPrompt) return;
    this.#queue((terminal) => this.#take(terminal, false));
    this.showsPage = true;
    this.#queue(() => undefined);
  }

  /** Readline takes its prompt to begin a row, and would draw over output that has not ended its line. */
  #indented(text: string, { buffer }: Terminal): string {
    const { marker, indent = 0 } = this.#start ?? {};
    if (indent === 0 || marker?.line !== cursorRow(buffer.active)) return text;
    return text.replace(/^[^\n]*?(?=\r*\n|$)/, (row) => row.replaceAll('\r', `\r\x1b[${indent}C`));
  }

  #giveBack(terminal: Terminal): string | undefined {
    const buffer = terminal.buffer.active;
    const top = this.#entered?.marker.line ?? -1;
    // Readline's echo counts its columns from the start of the row.
    const isIndented =
      this.#start?.keepsRow === true &&
      (this.#isDisplaced || (this.#start.indent > 0 && this.#linesAbove === 0));
    const isAsLeft = !isIndented && top >= buffer.baseY && cursorRow(buffer) - top === this.#entered?.rows;
    if (this.#echo === 'awaited') this.#echo = isAsLeft && !rowInUse(terminal) ? 'shown' : 'dropped';
    if (!this.#isTaken || !this.#prompt || this.#echo === 'dropped') return undefined;
    this.#isTaken = false;
    const start = this.#echo ? eraseFrom(terminal, top) : rowInUse(terminal) ? '\r\n' : '';
    return start + redrawn(this.#prompt, terminal.cols);
  }

  #take(terminal: Terminal, isSecond: boolean): string {
    const buffer = terminal.buffer.active;
    const [row, start] = [cursorRow(buffer), this.#start?.marker?.line ?? -1];
    const isFresh = this.#start?.isNew === true && start >= 0 && start <= row;
    if (this.#start) this.#start.isNew = false;
    if (isFresh) this.#linesAbove = Math.min(linesBelow(buffer, start), MAX_PROMPT_LINES);
    // A background job has ended its line, and left the prompt behind.
    const top = rowAbove(buffer, row, isFresh || rowInUse(terminal) ? this.#linesAbove : 0);
    const before = this.prompt;
    [this.#prompt, this.#isTaken] = [readPrompt(terminal, top), true];
    this.#isDisplaced = !isFresh && (this.#isDisplaced || this.prompt !== before);
    if (this.prompt !== before) this.#session.prompter.reload(true);
    return eraseFrom(
      terminal,
      isSecond && top > buffer.baseY ? rowAbove(buffer, top - 1, this.#linesAbove) : top,
    );
  }

  /** Takes a step after all the output so far. */
  #then(step: Step): void {
    this.backlog.flush();
    this.#queue(step);
  }

  #queue(step: Step): void {
    if (this.#earlySteps) return void this.#earlySteps.push(step);
    const { display } = this.#session;
    const steps = [step];
    display.stream(() => steps.pop()?.(display.terminal) ?? '', true);
  }
}
