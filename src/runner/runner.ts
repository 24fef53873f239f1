import { andThen, type MaybeAsync } from '../common/async.js';
import { INTERRUPTED_CODE, toError } from '../common/errors.js';
import type { Run, StoredEntry } from '../history/entry.js';
import {
  expandAtPrompt,
  mayExpand,
  needsOlderEntries,
  shellSyntax,
} from '../history/shell/prompt-expansion.js';
import { record, repeatedEntry } from '../history/shell/recording.js';
import { visible } from '../screen/glyphs.js';
import { learnSecretsIn } from '../secrets/index.js';
import type { Command } from '../session/command.js';
import type { Session } from '../session/session.js';
import type { ReplSettings } from '../session/settings.js';
import { findBuiltin, type Builtin } from './builtin.js';
import type { Job } from './job.js';
import { UserError } from './user-error.js';

export const NO_BACKEND = 'run needs a backend';

export const INTERRUPTED = { exitCode: INTERRUPTED_CODE, error: 'interrupted' };

const MAX_RERUNS = 16;

/** A line after expansion, and what to do with it: `print` is the `:p` modifier, `edit` is `historyVerify`. */
interface Expanded {
  readonly line: string;
  readonly action: 'run' | 'print' | 'edit';
}

/** Takes one entered line from the prompt to its result. */
export class Runner {
  /** Text for the next prompt to start with. */
  prefill: string | undefined;
  /** The typed line, until it has been recorded or dropped on purpose. After a failure, Up brings it back. */
  rejected: string | undefined;
  readonly #session: Session;
  readonly #job: Job;
  readonly #command: Command;
  readonly #expands: boolean;
  #entry: StoredEntry | undefined;
  /** Each tells an entry how its line ran. `fc -s` runs a second line. */
  readonly #runSetters: ((run: Run) => void)[] = [];
  #reruns = 0;

  constructor(session: Session, job: Job, command: Command, { expand = true } = {}) {
    this.#expands = expand;
    this.#session = session;
    this.#job = job;
    this.#command = command;
    this.rejected = command.typed;
  }

  /** Starts once all of `before` have resolved, and ends the command. Never rejects. */
  async run(before: readonly (Promise<void> | undefined)[]): Promise<void> {
    const { io } = this.#job;
    let error: string | undefined;
    try {
      await this.#job.run(async () => {
        for (const pending of before) if (pending) await this.#waitFor(pending);
        // Only now is the output of the line before parsed, which may have reported a folder.
        this.#command.cwd = this.#session.status.cwd ?? undefined;
        if (lacksSyntax(this.#command.typed, this.#session.settings()))
          await this.#waitFor(shellSyntax.load());
        while (this.#expands && this.#needsOlderEntries())
          await this.#waitFor(this.#session.archive().progress());
        await this.#enter(this.#command.typed, { expand: this.#expands });
      });
    } catch (thrown) {
      if (!io.signal.aborted) error = this.#fail(thrown);
    }
    if (io.signal.aborted) [io.exitCode, error] = [INTERRUPTED.exitCode, INTERRUPTED.error];

    this.#command.end({
      exitCode: Number.isFinite(io.exitCode) ? io.exitCode : 1,
      output: this.#job.output,
      error,
    });
    const { started: time, cwd, duration, exitCode } = this.#command;
    for (const setRun of this.#runSetters) setRun({ time, cwd, duration, exitCode });
  }

  /** Expand, confirm, record, dispatch. `fc -s` comes back here with a line that is already expanded. */
  async #enter(text: string, { expand }: { expand: boolean }): Promise<void> {
    const settings = this.#session.settings();

    const { line, action } = expand ? this.#expand(text, settings) : { line: text, action: 'run' };
    this.#command.line = line;
    learnSecretsIn(line, (word) => settings.history.list.find(word, 'substring', 'backward', Infinity) >= 0);
    if (action === 'edit') this.prefill = line;

    const isConfirmed = action === 'print' || (action === 'run' && this.#session.confirm(this.#command));

    const entry = isConfirmed && this.#command.isForHistory ? this.#record(line) : undefined;
    this.rejected = undefined;
    if (!isConfirmed || action === 'print' || line.trim() === '') return;
    const archive = this.#session.archive();
    this.#entry = entry;
    const current = this.#session.settings();
    const ran = entry ?? (this.#command.isForHistory && repeatedEntry(current.history, line, current));
    if (ran) this.#runSetters.push(archive.startCommand(ran.id));
    // The line's write begins before the backend runs, so that it is stored even if that closes the page.
    const writing = archive.writing();
    if (writing) await this.#waitFor(writing);

    await this.#dispatch(line);
  }

  /** Reads the settings again, since a listener of `ht-line` may have replaced the history. */
  #record(line: string): StoredEntry | undefined {
    const settings = this.#session.settings();
    const { started: time, cwd } = this.#command;
    return this.#session.archive().own(() => record(settings.history, line, settings, { time, cwd }));
  }

  #expand(typed: string, settings: ReplSettings): Expanded {
    // An entry that was not entered on this page may hand a secret on too.
    const { status, text } = expandAtPrompt(settings.history, typed, settings, { onEvent: learnSecretsIn });
    if (status === 'unchanged') return { line: typed, action: 'run' };
    if (status === 'error') {
      if (settings.historyReedit) this.prefill = typed;
      throw new UserError(text);
    }
    if (status === 'expanded' && settings.historyVerify) return { line: text, action: 'edit' };
    this.#echo(text);
    return { line: text, action: status === 'print' ? 'print' : 'run' };
  }

  async #dispatch(line: string): Promise<void> {
    const settings = this.#session.settings();
    const { io } = this.#job;
    io.signal.throwIfAborted();
    await andThen(findBuiltin(line, this.#session, io.signal), async (call) => {
      io.signal.throwIfAborted();
      if (call) await this.#runBuiltin(await call.load(), call.args);
      else if (settings.backend) await this.#job.show(await settings.backend(line, io));
      else throw new UserError(NO_BACKEND);
    });
  }

  async #runBuiltin(builtin: Builtin, args: readonly string[]): Promise<void> {
    const { archive, settings } = this.#session;
    const { io } = this.#job;
    do await this.#waitFor(archive().loaded());
    while (archive().loading);
    archive().pinNumbers();
    await builtin(args, {
      history: settings().history,
      archive: archive(),
      settings: settings(),
      ownEntry: this.#entry,
      signal: io.signal,
      write: (text) => io.write(visible(text)),
      edit: (text) => (this.prefill = text),
      rerun: (line) => this.#rerun(line),
    });
  }

  #rerun(line: string): Promise<void> {
    if (++this.#reruns > MAX_RERUNS) {
      throw new UserError(`fc: commands that run each other are limited to ${MAX_RERUNS} deep`);
    }
    this.#echo(line);
    return this.#enter(line, { expand: false });
  }

  #needsOlderEntries(): boolean {
    const settings = this.#session.settings();
    // In this order, since looking for an entry may start to load it.
    return (
      needsOlderEntries(settings.history, this.#command.typed, settings) && this.#session.archive().loading
    );
  }

  async #waitFor(pending: Promise<unknown>): Promise<void> {
    await pending;
    this.#job.io.signal.throwIfAborted();
  }

  #echo(line: string): void {
    this.#session.display.printLine(`${visible(line)}\n`);
  }

  /** Shows a failure, and returns its message. */
  #fail(thrown: unknown): string {
    const { io } = this.#job;
    const error = toError(thrown);
    if (error instanceof UserError) {
      io.exitCode = error.exitCode;
      this.#session.display.printError(error.message);
    } else {
      io.exitCode ||= 1;
      // Until the line is recorded, only the host's callbacks have run, and not the backend.
      this.#session.report(error, this.rejected === undefined ? 'backend' : 'callback');
    }
    return error.message;
  }
}

/** True if the shell's grammar must load before this text can be expanded or recorded. */
function lacksSyntax(typed: string, settings: ReplSettings): boolean {
  return (
    !shellSyntax.module &&
    typed.includes('\n') &&
    (settings.historyMultiline === 'cmdhist' || mayExpand(typed, settings))
  );
}

/** Whether Enter submits a line. The host's `isComplete` is asked only about text that its backend would get. */
export function isReadyToRun(typed: string, signal: AbortSignal, session: Session): MaybeAsync<boolean> {
  const settings = session.settings();
  const archive = session.archive();
  const { isComplete } = settings;
  if (!isComplete) return true;
  if (lacksSyntax(typed, settings))
    return shellSyntax.load().then(() => isReadyToRun(typed, signal, session));
  if (archive.loading && needsOlderEntries(settings.history, typed, settings)) {
    return archive.progress().then(() => isReadyToRun(typed, signal, session));
  }
  const { status, text } = expandAtPrompt(settings.history, typed, settings, { preview: true });
  if (status !== 'unchanged' && status !== 'expanded') return true;
  return andThen(findBuiltin(text, session, signal), (builtin) =>
    builtin ? true : isComplete(text, signal),
  );
}
