import type { Archive } from '../history/store/archive.js';
import type { StoredEntry } from '../history/entry.js';
import type { Expansion } from '../history/history.js';
import { expandAtPrompt } from '../history/shell/prompt-expansion.js';
import { record } from '../history/shell/recording.js';
import { visible } from '../screen/glyphs.js';
import { BuiltinError, findBuiltin, type Builtin } from './builtins/index.js';
import type { Command } from './job.js';
import type { Context } from '../addon/context.js';
import { errorLine, NO_BACKEND, toError } from '../common/errors.js';
import type { RunResult } from './types.js';

const INTERRUPTED = 130;
const MAX_REEXECUTIONS = 16;

/** The way of one entered line: expand, record, run. */
export class Execution {
  /** Text for the next prompt to start with. */
  prefill: string | undefined;
  /** The typed line, if it failed before it could be recorded. */
  rejected: string | undefined;
  readonly #context: Context;
  readonly #command: Command;
  readonly #typed: string;
  #line: string;
  #entry: StoredEntry | undefined;
  #reexecutions = 0;

  constructor(context: Context, command: Command, typed: string) {
    this.#context = context;
    this.#command = command;
    this.#line = this.#typed = typed;
  }

  /** Starts once `previous` has resolved. */
  async run(previous: Promise<void> | undefined): Promise<RunResult> {
    const command = this.#command;
    const { io } = command;
    let error: string | undefined;
    try {
      await command.run(() => this.#enter(previous));
    } catch (thrown) {
      if (!io.signal.aborted) error = this.#fail(thrown);
    }
    if (io.signal.aborted) [io.exitCode, error] = [INTERRUPTED, 'interrupted'];

    const exitCode = Number.isFinite(io.exitCode) ? io.exitCode : 1;
    const { list } = io.history;
    const entry = this.#entry && list.get(list.offsetOfId(this.#entry.id));
    if (entry) list.update({ ...entry, exitCode });
    return { line: this.#line, output: command.output, exitCode, ...(error === undefined ? {} : { error }) };
  }

  async #enter(previous: Promise<void> | undefined): Promise<void> {
    const typed = (this.rejected = this.#typed);
    if (previous) await this.#waitFor(previous);
    while (this.#archive.loading && this.#needsOlderEntries()) await this.#waitFor(this.#archive.progress());
    const { settings, emit } = this.#context;

    const { status, text } = this.#expand(false);
    if (status === 'error') {
      if (settings.historyReedit) this.prefill = typed;
      throw new BuiltinError(text);
    }
    const line = (this.#line = status === 'unchanged' ? typed : text);
    if (status === 'expanded' && settings.historyVerify) {
      [this.prefill, this.rejected] = [line, undefined];
      return;
    }
    if (status !== 'unchanged') this.#echo(line);
    const cancelled = status !== 'print' && !emit('ht-line', { line, typed });
    const entry = cancelled ? undefined : record(settings.history, line, settings, Date.now());
    this.rejected = undefined;
    if (cancelled || status === 'print' || line.trim() === '') return;

    this.#entry = entry;
    const writing = this.#archive.writing();
    if (writing) await this.#waitFor(writing);
    await this.#dispatch(line, entry);
  }

  /** Ask again after each wait: the host may have switched to another history. */
  get #archive(): Archive {
    return this.#context.archive;
  }

  #expand(preview: boolean): Expansion {
    const { settings } = this.#context;
    return expandAtPrompt(settings.history, this.#typed, settings, { preview });
  }

  /** A search that succeeds among the newest entries is right. A miss or a number may not be. */
  #needsOlderEntries(): boolean {
    const { status } = this.#expand(true);
    const [, ...events] = this.#typed.split(this.#context.settings.histchars.charAt(0));
    return status === 'error' || (status !== 'unchanged' && events.some((event) => /^\d/.test(event)));
  }

  async #dispatch(line: string, entry: StoredEntry | undefined): Promise<void> {
    const { settings } = this.#context;
    this.#command.io.signal.throwIfAborted();
    const builtin = settings.noBuiltins ? undefined : findBuiltin(line);
    if (builtin) await this.#runBuiltin(builtin, entry);
    else if (settings.backend) await this.#command.show(await settings.backend(line, this.#command.io));
    else throw new BuiltinError(NO_BACKEND);
  }

  async #runBuiltin(builtin: Builtin, ownEntry: StoredEntry | undefined): Promise<void> {
    do await this.#waitFor(this.#archive.loaded());
    while (this.#archive.loading);
    const { settings, archive } = this.#context;
    const { io } = this.#command;
    archive.pinNumbers();
    await builtin({
      history: io.history,
      archive,
      settings,
      ownEntry,
      signal: io.signal,
      write: (text) => io.write(visible(text)),
      edit: (text) => (this.prefill = text),
      execute: (line, entry) => {
        if (++this.#reexecutions > MAX_REEXECUTIONS) {
          throw new BuiltinError(`fc: commands that run each other are limited to ${MAX_REEXECUTIONS} deep`);
        }
        this.#echo(line);
        [this.#line, this.#entry] = [line, entry];
        return this.#dispatch(line, entry);
      },
    });
  }

  async #waitFor(pending: Promise<void>): Promise<void> {
    await pending;
    this.#command.io.signal.throwIfAborted();
  }

  #echo(line: string): void {
    this.#context.display.printLine(`${visible(line)}\n`);
  }

  /** Shows a failure, and returns its message. A user's mistake is no `ht-error`. */
  #fail(thrown: unknown): string {
    const { io } = this.#command;
    const error = toError(thrown);
    if (error instanceof BuiltinError) {
      io.exitCode = error.exitCode;
      this.#context.display.printLine(errorLine(error.message));
    } else {
      io.exitCode ||= 1;
      this.#context.report(error, this.rejected === undefined ? 'backend' : 'callback');
    }
    return error.message;
  }
}
