import type { Terminal } from '@xterm/xterm';
import { Condition } from '../../../common/async.js';
import { FOLDER_REPORTS, QUERIES } from '../../../escapes/output.js';
import type { Command } from '../../../session/command.js';
import type { Session } from '../../../session/session.js';
import { Backlog } from './backlog.js';
import { Custody } from './custody.js';
import { hasTextBelow, textFrom } from './read-prompt.js';

/** Reads the terminal when all that is before it has been parsed, and gives the bytes to write next. */
type Step = (terminal: Terminal) => string | void;

/** Shares the screen between the shell and the page, which draws the shell's prompt as its own while it has the line. */
export class Stage {
  readonly backlog = new Backlog(
    (text) => this.#draw(text),
    () => this.settled(),
  );
  /** False while the screen shows the shell's line, and not the page's. */
  showsPage = true;
  /** True if the shell has asked the terminal something since this was reset. */
  hasAsked = false;
  /** True while a new shell is on its way to the old folder. The host is not told of the one that it starts in. */
  hidesFolder = false;
  readonly #session: Session;
  readonly #opened = new Condition();
  /** Those from before there was a terminal. */
  #earlySteps: Step[] | undefined = [];
  /** True while the prompt is taken again after each of the shell's writes. */
  #keepsPrompt = false;
  /** The steps alone use it. */
  readonly #custody = new Custody();

  constructor(session: Session) {
    this.#session = session;
  }

  /** The shell's prompt as a prompt string, once it has drawn one. */
  get prompt(): string | undefined {
    return this.#custody.prompt;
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

  write(output: string): void {
    const text = this.hidesFolder ? output.replace(FOLDER_REPORTS, '') : output;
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

  /** Call it where the shell's prompt begins. */
  notePrompt(isMidRow = false): void {
    this.#then((terminal) => this.#custody.notePrompt(terminal, isMidRow));
  }

  /** Call it where a command's output begins. */
  noteOutput(): void {
    this.#then(() => this.#custody.noteOutput());
  }

  /** Call it with the shell's own folder. It is set again after the output so far, which may report another, as ssh's does. */
  noteFolder(cwd: string): void {
    if (this.hidesFolder) return;
    const { status, remote } = this.#session;
    const set = (): void => {
      if (this.#session.remote === remote) status.cwd = cwd || null;
    };
    set();
    this.#then(set);
  }

  /** Takes the prompt for the page. With `isSecond`, it replaces one that the shell drew just above it. */
  take({ isSecond = false } = {}): void {
    this.backlog.flush();
    this.#keepsPrompt = true;
    this.#queue((terminal) => this.#take(terminal, isSecond));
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
    this.#queue(() => this.#custody.forget());
  }

  /** Call it right after the page has left a line on the screen. */
  noteEntered(): void {
    const { display } = this.#session;
    display.send(() => this.#custody.noteEntered(display.terminal, display.marks.echoes.at(-1)?.marker));
  }

  /** The shell is about to echo the line that the page has left. Its echo replaces that if it may, and else is dropped. */
  awaitEcho(mayReplace: boolean): void {
    this.lend();
    this.showsPage = false;
    this.#queue(() => this.#custody.awaitEcho(mayReplace));
  }

  /** The shell may have shortened its prompt, so this tells the command where its text now is. */
  endEcho(command?: Command): void {
    this.#then((terminal) => {
      const marker = this.#custody.endEcho();
      const echo = this.#session.display.marks.echoes.findLast((one) => one.marker === marker);
      if (!echo || !command) return;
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
    this.#queue((terminal) => this.#custody.giveBack(terminal));
    this.#queue((terminal) => this.#custody.filter(terminal, text));
    if (!this.#keepsPrompt) return;
    this.#queue((terminal) => this.#take(terminal, false));
    this.showsPage = true;
    // The display draws the prompt after its last step, which may have run at once.
    this.#queue(() => '');
  }

  #take(terminal: Terminal, isSecond: boolean): string {
    const before = this.prompt;
    const erasure = this.#custody.take(terminal, isSecond);
    if (this.prompt !== before) this.#session.prompter.reload(true);
    return erasure;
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
