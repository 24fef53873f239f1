import type { CommandIO, InterpreterHost } from '../../addon/index.js';
import type { Keyboard } from './keyboard.js';
import { describeEnding, type Link } from './link.js';
import { handOver, Session, typeAheadOf } from './session.js';
import { Greeting } from './setup/greeting.js';
import { adopt, install, NO_SHELL, quiet } from './setup/install.js';
import { PromptWatcher } from './setup/prompt-watcher.js';
import type { Transport } from './transports/transport.js';

/** How long a shell may read its rc files in silence. */
const SILENCE_MS = 5000;
/** After this much silence, an unfinished row is taken for another program's question, such as a login. */
const QUESTION_MS = 500;
/** How long a line editor may take to draw its prompt. After that, the prompt is taken to be empty. */
const PROMPT_MS = 2000;
const MAX_GREETING = 65_536;

export function notice(text: string): string {
  return `\x1b[2m${text}\x1b[m\r\n`;
}

/** Some servers replay a terminal's earlier output to a new connection. This is how much of that the screen lacks. */
export type Missed = 'all' | 'last-output' | 'nothing';

/** Takes a new connection to a `Session`. Until that works, if it ever does, it is a plain terminal. */
export class Start {
  session: Session | undefined;
  readonly #link: Link;
  readonly #host: InterpreterHost;
  readonly #watcher = new PromptWatcher();
  readonly #greeting = new Greeting();
  /** Set-up is tried once at what looks like a prompt, and once at a line editor's. */
  #tried: 'nothing' | 'prompt' | 'editor' = 'nothing';
  #failure = NO_SHELL;

  constructor(link: Link, host: InterpreterHost) {
    this.#link = link;
    this.#host = host;
  }

  /** Resolves when there is a session, or else a plain terminal. */
  async connect(transport: Transport, missed: Missed): Promise<void> {
    const link = this.#link;
    const greeting = this.#greeting;
    link.listener = {
      onText: (text) => [this.#watcher, greeting].forEach((reader) => reader.add(text)),
      onMark: (mark) => greeting.addMark(mark),
    };
    await link.connect(transport);
    await this.#settle();
    const wasRunning = greeting.isReplay && !link.ready;
    const session = await this.#setUp();

    if (link.ending) {
      link.output.add(greeting.whole());
      throw new Error(describeEnding(link.ending));
    }
    if (greeting.isReplay) {
      if (missed === 'all') link.output.add(greeting.whole());
      else if (missed === 'last-output' || wasRunning) link.output.add(greeting.lastOutput());
    } else if (session) link.output.add(greeting.before(session.state.prompt));
    else link.output.add(notice(`This is a plain terminal: ${this.#failure}.`) + greeting.whole());
    link.output.redirect(this.#host.write);
    if (!session) void this.#runPlain(wasRunning);
  }

  /** Waits until the program seems to wait for us. */
  async #settle(): Promise<void> {
    const link = this.#link;
    const watcher = this.#watcher;
    const isKnown = (): boolean =>
      watcher.mayBeShell || this.#greeting.isReplay || this.#greeting.length > MAX_GREETING;
    const end = performance.now() + SILENCE_MS;
    while (!isKnown() && !link.ending && performance.now() < end) {
      const { lastOutputAt } = link;
      const waitMs = watcher.mayBeWaiting ? QUESTION_MS : end - performance.now();
      if (!(await link.until(() => link.lastOutputAt > lastOutputAt, waitMs))) return;
    }
    await this.#waitForPrompt();
  }

  /** Set-up hides all output, so a prompt that came during it would be lost. */
  async #waitForPrompt(): Promise<void> {
    const link = this.#link;
    await link.until(() => !this.#maySetUp || this.#watcher.hasPrompt, PROMPT_MS);
    await quiet(link);
  }

  get #maySetUp(): boolean {
    const { isEditing, mayBeShell } = this.#watcher;
    const isNew = this.#tried === 'nothing' || (this.#tried === 'prompt' && isEditing);
    return mayBeShell && isNew && !this.#greeting.isReplay;
  }

  async #setUp(): Promise<Session | undefined> {
    const link = this.#link;
    if (link.ready) await adopt(link);
    else if (this.#maySetUp) {
      const { isEditing } = this.#watcher;
      this.#tried = isEditing ? 'editor' : 'prompt';
      this.#failure = (await install(link, isEditing)) ?? this.#failure;
    }
    return (this.session = link.ready && new Session(link, this.#host, link.ready));
  }

  /** Entered lines are refused, since they might wait for ever. If a shell's program was resumed, they wait for its end. */
  async #runPlain(isResumed: boolean): Promise<void> {
    const link = this.#link;
    link.listener = {
      onText: (text) => {
        this.#watcher.add(text);
        link.output.add(text);
      },
    };
    const refusal = isResumed ? undefined : `this is a plain terminal: ${this.#failure}`;
    while (!link.ending && !this.session) await this.#host.attach((io) => this.#pass(io), { refusal });
  }

  async #pass(io: CommandIO): Promise<void> {
    const link = this.#link;
    const keyboard = handOver(link, io);
    keyboard.release();
    // A full-screen program draws itself again when the size changes.
    if (this.#greeting.isReplay) for (const rows of [io.rows + 1, io.rows]) link.fit({ cols: io.cols, rows });
    while (!this.session && (await link.until(() => link.ready ?? this.#isAtPrompt(keyboard), io.signal))) {
      await this.#waitForPrompt();
      if (link.ready ?? this.#isAtPrompt(keyboard)) await this.#takeOver(keyboard, io);
    }
    link.output.redirect(this.#host.write);
  }

  #isAtPrompt({ isInLine }: Keyboard): boolean {
    return this.#maySetUp && !isInLine;
  }

  /** A shell has come late: after a login, slow rc files, or the end of the program that a replay showed. */
  async #takeOver(keyboard: Keyboard, io: CommandIO): Promise<void> {
    const link = this.#link;
    const hasHook = link.ready !== undefined;
    keyboard.hold();
    const session = await this.#setUp();
    if (!session) return keyboard.release();
    if (!hasHook) {
      const upToPrompt = '\x1b[A'.repeat(session.state.prompt.split('\n').length - 1);
      link.output.add(
        `\r${upToPrompt}\x1b[J${notice('The shell has answered, so lines are now edited here.')}`,
      );
    }
    const unread = hasHook && keyboard.mayBeUnread ? typeAheadOf(session.state) : '';
    io.unread(unread + keyboard.takeHeld());
  }
}
