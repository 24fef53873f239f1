import type { CommandIO, InterpreterHost } from '../../addon/index.js';
import type { Dialect } from './dialects/dialect.js';
import { dialectOf } from './dialects/index.js';
import { HookedShell } from './hooked-shell.js';
import { Keyboard } from './keyboard.js';
import { describeEnding, type Link } from './link.js';
import type { Page } from './page.js';
import { CTRL_C, KEY, randomKey, type Mark } from './protocol.js';
import { Greeting } from './setup/greeting.js';
import { install, NO_SHELL } from './setup/install.js';
import { Lookout } from './setup/lookout.js';
import type { PromptWatcher } from './setup/prompt-watcher.js';
import type { Transport } from './transports/transport.js';

/** After so long the user sees what a program has printed, and can type to it, though it may still become a shell. */
const GREETING_MS = 5000;
/** How long a shell may read its rc files in silence. Lines from `run` wait meanwhile. */
const SILENCE_MS = 30_000;
/** More than this is the output of a program that runs. */
const MAX_GREETING = 4096;

export function notice(text: string): string {
  return `\x1b[2m${text}\x1b[m\r\n`;
}

/** Takes a new connection to a shell with the hook. Until that works, if it ever does, it is a plain terminal. */
export class Start {
  shell: HookedShell | undefined;
  readonly #link: Link;
  readonly #page: Page;
  readonly #host: InterpreterHost;
  #lookout: Lookout;
  #key = randomKey();
  /** Why this is a plain terminal, once that is clear. */
  #failure: string | undefined;
  #folder: string | undefined;

  /** A new shell is sent to the `folder`. */
  constructor(link: Link, page: Page, host: InterpreterHost, folder?: string) {
    this.#folder = folder;
    this.#link = link;
    this.#page = page;
    this.#host = host;
    this.#lookout = new Lookout(link);
  }

  /** True while no shell has got to the folder. */
  get isAstray(): boolean {
    return this.#folder !== undefined && this.#folder !== this.shell?.editor.state?.cwd;
  }

  /** Resolves when the page has the line, or else the program has the terminal. */
  async connect(transport: Transport): Promise<void> {
    const [link, { stage, session }, greeting] = [this.#link, this.#page, new Greeting()];
    const saved = session.trail ? undefined : await session.savedPlace();
    const bookmark = (session.trail ?? saved)?.bookmark;
    this.#folder ??= saved?.cwd;
    link.listener = {
      onText: (text) => {
        this.#lookout.watcher.add(text);
        greeting.add(text);
        // A replay's queries have had their answers, and its marks may follow in the same message.
        queueMicrotask(() => greeting.hook ?? stage.answer(text));
      },
      onMark: (mark) => greeting.add(mark),
    };
    await link.connect(transport);
    await this.#lookout.wait(
      () => greeting.hook !== undefined || greeting.length > MAX_GREETING,
      // Keys for a shell that is known to come must wait until it is in its folder.
      this.#folder === undefined ? GREETING_MS : SILENCE_MS,
    );

    const { hook, isAtPrompt } = greeting;
    const show = (): void => {
      greeting.show(stage, bookmark);
      if (greeting.length > 0) session.trail = link.trail;
    };
    if (hook && !link.ending) {
      [link.trail.isReplay, this.#folder] = [true, undefined];
      show();
      const resuming = this.#resume(
        hook.dialect,
        hook.key,
        isAtPrompt ? hook.dialect.abandon + KEY.release + KEY.gate : '',
      );
      return isAtPrompt ? resuming : this.#haveRedrawn();
    }
    if (this.#lookout.maySetUp) await this.#setUp(show);
    else if (this.#lookout.watcher.mayBeWaiting) this.#failure = NO_SHELL;
    if (!this.shell && !link.ending && this.#failure)
      stage.write(notice(`This is a plain terminal: ${this.#failure}.`));
    show();
    stage.backlog.flush();
    if (link.ending) throw new Error(describeEnding(link.ending));
    if (this.shell) return;
    session.status.cwd = null;
    void this.#runPlain();
  }

  /** `showFirst` shows what goes before the shell's new prompt, with the old one, which that replaces. */
  async #setUp(showFirst?: () => void): Promise<void> {
    const { stage } = this.#page;
    const { isEditing } = this.#lookout.watcher;
    let beginning: Promise<unknown> | undefined;
    this.#lookout.noteAttempt();
    const failure = await install(this.#link, {
      key: this.#key,
      isEditing,
      onHidden: (text) => stage.answer(text),
      onPrompt: (dialect) => {
        stage.hidesFolder = this.#folder !== undefined;
        showFirst?.();
        stage.write('\r\n');
        stage.notePrompt();
        beginning = this.#hook(dialect).editor.begin('', 'request', { isSecond: true });
      },
    });
    this.#failure = failure ?? this.#failure;
    await beginning;
    if (this.#folder !== undefined) await this.#returnTo(this.#folder);
  }

  async #returnTo(folder: string): Promise<void> {
    const { stage } = this.#page;
    if (folder && this.isAstray) await this.shell?.lines.changeFolder(folder);
    stage.hidesFolder = false;
    const state = this.shell?.editor.state;
    if (state && !this.#link.ending) stage.noteFolder(state.cwd);
  }

  /** Takes over a shell that has its hook already, as after a reload. */
  async #resume(dialect: Dialect, key: string, keys: string, mark?: Mark): Promise<void> {
    const link = this.#link;
    link.trust((this.#key = key));
    const beginning = this.#hook(dialect).editor.begin(keys, 'resumed');
    if (mark) link.listener.onMark(mark);
    if ((await beginning) || link.ending) return;
    [this.#key, this.#failure] = [randomKey(), NO_SHELL];
    this.#unhook();
    void this.#runPlain();
  }

  /** A full-screen program draws itself again when the size changes. */
  #haveRedrawn(): void {
    const { cols, rows } = this.#host;
    for (const height of [rows + 1, rows]) this.#link.fit({ cols, rows: height });
  }

  #hook(dialect: Dialect): HookedShell {
    return (this.shell = new HookedShell(this.#link, this.#page, dialect, (watcher) =>
      this.#replace(watcher),
    ));
  }

  #unhook(): void {
    this.shell?.dispose();
    this.shell = undefined;
    this.#link.trust(undefined);
  }

  /** `exec` has put another program in the shell's place. */
  async #replace(watcher: PromptWatcher): Promise<void> {
    this.#unhook();
    [this.#lookout, this.#failure, this.#folder] = [new Lookout(this.#link, watcher), undefined, undefined];
    await this.#setUp();
    if (!this.shell) void this.#runPlain();
  }

  /** Once it is clear that this is no shell, entered lines are refused, since they might wait for ever. */
  async #runPlain(): Promise<void> {
    const [link, page] = [this.#link, this.#page];
    page.hasLine = false;
    link.listener = {
      onText: (text) => {
        this.#lookout.watcher.add(text);
        page.stage.write(text);
      },
      // The replay had none of the hook's marks left.
      onMark: (mark) => {
        const dialect = dialectOf(mark);
        if (dialect) void this.#resume(dialect, mark.key, '', mark);
      },
    };
    while (!link.ending && !this.shell) {
      const refusal = this.#failure && `this is a plain terminal: ${this.#failure}`;
      await this.#host.attach((io) => this.#pass(io), { refusal });
    }
  }

  async #pass(io: CommandIO): Promise<void> {
    const [link, page] = [this.#link, this.#page];
    const keyboard = new Keyboard((keys) => {
      page.stage.backlog.setInterrupted(keys.includes(CTRL_C));
      page.sendKeys(keys);
    });
    const lookout = this.#lookout;
    const isRefusing = this.#failure !== undefined;
    const isOver = (): boolean => this.shell !== undefined || link.ending !== undefined || io.signal.aborted;
    if (isOver()) return;
    io.signal.addEventListener('abort', () => link.wake());
    io.trap(() => keyboard.press(CTRL_C));
    lookout.isTyping = () => keyboard.isInLine;
    while (!isOver()) {
      page.giveKeys(keyboard);
      keyboard.release();
      if (isRefusing) await link.until(() => isOver() || lookout.maySetUp);
      await lookout.wait(isOver, SILENCE_MS);
      if (isOver()) return;
      if (lookout.maySetUp) await this.#takeOver(keyboard, isRefusing);
      else if (keyboard.isInLine) await link.until(() => isOver() || !keyboard.isInLine);
      else this.#failure ??= NO_SHELL;
      // Only a new program can refuse the lines that have waited.
      if (!isRefusing && this.#failure) return;
    }
  }

  /** A shell has come late, after a login or slow rc files. */
  async #takeOver(keyboard: Keyboard, isNews: boolean): Promise<void> {
    this.#page.takeKeys(keyboard.takeHeld());
    await this.#setUp();
    if (this.shell && isNews)
      void this.#host.write(notice('The shell has answered, so lines are now edited here.'));
  }
}
