import { messages } from '@electric-sql/pglite';
import { toError } from '../../common/errors.js';
import { INTERRUPTED_CODE } from '../../common/exit-codes.js';
import type { WorkerHost, WorkerIO } from '../worker/index.js';
import { CommandError, runCommand, type CommandContext } from './commands.js';
import { Crash } from './database.js';
import type { MirroredFS } from './mirror.js';
import { formatNotice } from './notice.js';
import { outputOf } from './replies.js';
import { END_OF_DATA, stepsOf, type Statement } from './script.js';
import { formatTable, spelledOut, type Expanded, type Table } from './table.js';

const COPY_HELP =
  'Enter data to be copied followed by a newline.\nEnd with a backslash and a period on a line by itself, or an EOF signal.\n';
const CANCELED = '\x1b[1;31mERROR:\x1b[m  canceling statement due to user request\n';
/** Output is written in pieces of about this length. */
const PIECE_LENGTH = 16_384;

/** Runs one entry as psql would: each statement by itself, going on after an error. */
export class EntryRunner {
  readonly #context: CommandContext;
  readonly #files: MirroredFS;
  readonly #host: WorkerHost;
  readonly #io: WorkerIO;
  #isInterrupted = false;

  constructor(context: CommandContext, files: MirroredFS, host: WorkerHost, io: WorkerIO) {
    this.#context = context;
    this.#files = files;
    this.#host = host;
    this.#io = io;
    const interrupt = (): void => void (this.#isInterrupted = true);
    io.trap(interrupt);
    io.signal.addEventListener('abort', interrupt);
  }

  async run(entry: string): Promise<void> {
    for (const step of stepsOf(entry)) {
      if (this.#isInterrupted) break;
      await (step.type === 'command' ? this.#runCommand(step.text) : this.#runStatement(step));
    }
    if (this.#isInterrupted) this.#io.exitCode = INTERRUPTED_CODE;
  }

  async #runCommand(text: string): Promise<void> {
    try {
      const answer = await runCommand(text, this.#context);
      await this.#show(typeof answer === 'string' ? [answer] : answer, 'off');
    } catch (error) {
      if (!(error instanceof CommandError || error instanceof messages.DatabaseError)) throw error;
      this.#io.exitCode = 1;
      await this.#io.write(
        error instanceof CommandError ? `${spelledOut(error.message)}\n` : formatNotice(error, ''),
      );
    }
  }

  async #runStatement({ sql, input, isExpanded }: Statement): Promise<void> {
    const { database, options } = this.#context;
    const data = input && (await this.#readData(input));
    const wasIdle = database.status === 'I';
    const start = performance.now();
    const replies = await database.execute(sql, data);
    const elapsed = performance.now() - start;

    if (this.#host.takeInterrupt() || (this.#isInterrupted && !input)) {
      // It ended before its worker could be. What it did is undone only by a restart, unless it wrote nothing.
      if (this.#files.hasChanges || database.status !== 'I') throw new Crash('the statement was canceled');
      return this.#io.write(CANCELED);
    }
    // A commit is reported only once it would outlive this worker.
    const hasChained = replies.some(
      (reply) => reply instanceof messages.CommandCompleteMessage && reply.text === 'COMMIT',
    );
    if ((database.status === 'I' || hasChained) && this.#files.hasChanges) await this.#save();
    if (wasIdle !== (database.status === 'I')) await this.#host.call('noteTransaction', wasIdle);
    if (replies.some((reply) => reply instanceof messages.DatabaseError)) this.#io.exitCode = 1;
    await this.#show(outputOf(replies, sql), isExpanded ? 'on' : options.expanded);
    if (options.timing) await this.#io.write(`Time: ${elapsed.toFixed(3)} ms\n`);
  }

  async #save(): Promise<void> {
    try {
      await this.#files.save();
    } catch (error) {
      this.#io.exitCode = 1;
      await this.#io.write(
        `\x1b[1;33mWARNING:\x1b[m  the database could not be saved: ${spelledOut(toError(error).message)}\n`,
      );
    }
  }

  /** Undefined after Ctrl+C, which makes the copy fail. */
  async #readData(input: NonNullable<Statement['input']>): Promise<string | undefined> {
    const rows = [...input.rows];
    if (!input.isEnded) await this.#io.write(COPY_HELP);
    for (let isEnded = input.isEnded; !isEnded;) {
      const answer = this.#isInterrupted ? undefined : await this.#io.readLine('>> ').catch(() => undefined);
      if (answer === undefined) return undefined;
      // A paste can bring several rows.
      for (const row of answer?.replace(/\n$/, '').split('\n') ?? [END_OF_DATA]) {
        if (!(isEnded ||= row === END_OF_DATA)) rows.push(row);
      }
    }
    return rows.map((row) => `${row}\n`).join('');
  }

  async #show(output: Iterable<string | Table>, expanded: Expanded): Promise<void> {
    let piece = '';
    for (const item of output) {
      for (const text of typeof item === 'string' ? [item] : formatTable(item, expanded, this.#io.cols)) {
        piece += typeof item === 'string' ? text : `${text}\n`;
        if (piece.length < PIECE_LENGTH) continue;
        await this.#io.write(piece);
        if (this.#isInterrupted) return;
        piece = '';
      }
    }
    await this.#io.write(piece);
  }
}
