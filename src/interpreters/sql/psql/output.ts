import type { WorkerIO } from '../../worker/index.js';
import { formatNotice, type Detail, type Notice } from './notice.js';
import type { PrintOptions } from './print-options.js';
import { spelledOut } from './spelled-out.js';
import type { PsqlState } from './state.js';
import { formatTable, type Table } from './table.js';
import { modeOf } from './variables.js';

export type Terminal = Pick<WorkerIO, 'cols' | 'write' | 'readLine'>;

/** Output is written in pieces of about this length. */
const PIECE_LENGTH = 16_384;

/** All that one entry prints. No control character of a user's or the server's text gets through it. */
export class Output {
  /** The last error that was shown. */
  lastError: string | undefined;
  readonly #terminal: Terminal;
  readonly #state: PsqlState;
  readonly #interrupt: AbortSignal;

  constructor(terminal: Terminal, state: PsqlState, interrupt: AbortSignal) {
    this.#terminal = terminal;
    this.#state = state;
    this.#interrupt = interrupt;
  }

  get width(): number {
    return this.#terminal.cols;
  }

  write(text: string): Promise<void> {
    return this.#terminal.write(spelledOut(text));
  }

  line(text: string): Promise<void> {
    return this.write(`${text}\n`);
  }

  /** A confirmation, which QUIET turns off. */
  async status(text: string | undefined): Promise<void> {
    if (text !== undefined && modeOf(this.#state.variables, 'QUIET') === 'off') await this.line(text);
  }

  error(message: string): Promise<void> {
    this.lastError = spelledOut(`${message}\n`);
    return this.line(message);
  }

  /** `sql` is the statement that the notice is about. */
  notice(notice: Notice, sql: string, detail = this.#detail()): Promise<void> {
    const text = formatNotice(notice, sql, detail);
    if (notice.severity === 'ERROR') this.lastError = text;
    return this.#terminal.write(text);
  }

  async table(table: Table, options: PrintOptions = this.#state.print): Promise<void> {
    let piece = '';
    for (const line of formatTable(table, options, this.width)) {
      piece += `${line}\n`;
      if (piece.length < PIECE_LENGTH) continue;
      await this.#terminal.write(piece);
      if (this.#interrupt.aborted) return;
      piece = '';
    }
    await this.#terminal.write(piece);
  }

  /** Long text, which Ctrl+C can stop. */
  async stream(text: string): Promise<void> {
    for (const [piece] of text.matchAll(new RegExp(`[^]{1,${PIECE_LENGTH}}`, 'gu'))) {
      await this.write(piece);
      if (this.#interrupt.aborted) return;
    }
  }

  #detail(): Detail {
    const { variables } = this.#state;
    return { verbosity: modeOf(variables, 'VERBOSITY'), context: modeOf(variables, 'SHOW_CONTEXT') };
  }
}
