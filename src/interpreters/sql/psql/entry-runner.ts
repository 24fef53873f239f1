import { messages } from '@electric-sql/pglite';
import { INTERRUPTED_CODE } from '../../../common/exit-codes.js';
import type { WorkerIO } from '../../worker/index.js';
import { CommandError, runCommand, warningsFor, type CommandContext } from './commands.js';
import { formatNotice } from './notice.js';
import { outputOf } from './replies.js';
import { END_OF_DATA, stepsOf, type Statement, type Step } from './script.js';
import { formatTable, spelledOut, type Expanded, type Table } from './table.js';

const COPY_HELP =
  'Enter data to be copied followed by a newline.\nEnd with a backslash and a period on a line by itself, or an EOF signal.\n';
/** Output is written in pieces of about this length. */
const PIECE_LENGTH = 16_384;

/** Runs one entry as psql would: each statement by itself, going on after an error. */
export class EntryRunner {
  readonly #context: CommandContext;
  readonly #onChange: () => void;
  readonly #io: WorkerIO;
  /** Rows that were entered at a `copy`'s prompt, and are yet to be used. A paste can go on after the data. */
  #unread: string[] = [];
  #isInterrupted = false;

  constructor(context: CommandContext, io: WorkerIO, onChange: () => void) {
    this.#context = context;
    this.#onChange = onChange;
    this.#io = io;
    const interrupt = (): void => void (this.#isInterrupted = true);
    io.trap(interrupt);
    io.signal.addEventListener('abort', interrupt);
  }

  async run(entry: string): Promise<void> {
    for (const step of stepsOf(entry)) await this.#runStep(step);
    while (this.#unread.length > 0) {
      for (const step of stepsOf(this.#unread.splice(0).join('\n'))) {
        // Half a statement, such as a `delete` without its `where`, must not run.
        if (step.type === 'command' || step.isEnded) await this.#runStep(step);
        else await this.#warn(`an unfinished statement was not run: ${step.sql}`);
      }
    }
    if (this.#isInterrupted) this.#io.exitCode = INTERRUPTED_CODE;
  }

  async #runStep(step: Step): Promise<void> {
    if (this.#isInterrupted) return;
    await (step.type === 'command' ? this.#runCommand(step.text) : this.#runStatement(step));
  }

  async #runCommand(text: string): Promise<void> {
    try {
      const answer = await runCommand(text, this.#context);
      this.#onChange();
      await this.#show(typeof answer === 'string' ? [answer] : answer, 'off');
    } catch (error) {
      if (!(error instanceof CommandError || error instanceof messages.DatabaseError)) throw error;
      this.#io.exitCode = 1;
      await this.#io.write(
        error instanceof CommandError ? `${spelledOut(error.message)}\n` : formatNotice(error, ''),
      );
    }
    for (const warning of warningsFor(text)) await this.#io.write(`${spelledOut(warning)}\n`);
  }

  async #runStatement({ sql, input, isExpanded }: Statement): Promise<void> {
    const { database, options } = this.#context;
    const data = input && (await this.#readData(input));
    const start = performance.now();
    const replies = await database.execute(sql, data);
    const elapsed = performance.now() - start;

    if (replies.some((reply) => reply instanceof messages.DatabaseError)) this.#io.exitCode = 1;
    await this.#show(outputOf(replies, sql), isExpanded ? 'on' : options.expanded);
    if (options.timing) await this.#io.write(`Time: ${elapsed.toFixed(3)} ms\n`);
  }

  async #warn(message: string): Promise<void> {
    this.#io.exitCode = 1;
    await this.#io.write(`\x1b[1;33mWARNING:\x1b[m  ${spelledOut(message)}\n`);
  }

  /** Undefined after Ctrl+C, which makes the copy fail. */
  async #readData(input: NonNullable<Statement['input']>): Promise<string | undefined> {
    let { rows } = input;
    if (!input.isEnded) {
      await this.#io.write(COPY_HELP);
      const typed = await this.#readRows();
      if (!typed) return undefined;
      rows = rows.concat(typed);
    }
    return rows.map((row) => `${row}\n`).join('');
  }

  /** The rows up to the end of the data. */
  async #readRows(): Promise<string[] | undefined> {
    while (!this.#unread.includes(END_OF_DATA)) {
      const answer = this.#isInterrupted ? undefined : await this.#io.readLine('>> ').catch(() => undefined);
      if (answer === undefined) return void (this.#unread = []);
      for (const row of answer?.replace(/\n$/, '').split('\n') ?? [END_OF_DATA]) this.#unread.push(row);
    }
    return this.#unread.splice(0, this.#unread.indexOf(END_OF_DATA) + 1).slice(0, -1);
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
