import type { Completions } from '../../../addon/index.js';
import { INTERRUPTED_CODE } from '../../../common/errors.js';
import { withoutEscapes } from '../../../escapes/output.js';
import type { WorkerIO } from '../../worker/index.js';
import type { Connection, Row } from '../connection.js';
import { CATALOG, complete, needsCatalog } from './complete.js';
import { EntryRunner } from './entry-runner.js';
import type { Terminal } from './output.js';
import { promptFor } from './prompt.js';
import { initialState, isActive, type PsqlState } from './state.js';

export type { PsqlState };

const TRANSACTION_MARKS: Record<string, string> = { T: '*', E: '!' };

const NO_TERMINAL: Terminal = {
  cols: 80,
  write: () => Promise.resolve(),
  readLine: () => Promise.resolve(null),
};

export class Psql {
  readonly #connection: Connection;
  readonly #state: PsqlState;
  readonly #report: (state: PsqlState) => void;
  #catalog: readonly Row[] = [];

  /** `onChange` gets a copy of the state before each request to the server, and after each entry. */
  constructor(connection: Connection, state: PsqlState | undefined, onChange: (state: PsqlState) => void) {
    this.#connection = connection;
    this.#state = state ? structuredClone(state) : initialState();
    this.#report = (current) => onChange(structuredClone(current));
  }

  async run(entry: string, io: WorkerIO): Promise<void> {
    const interrupt = new AbortController();
    io.trap(() => interrupt.abort());
    io.signal.addEventListener('abort', () => interrupt.abort());
    const runner = new EntryRunner(entry, {
      connection: this.#connection,
      state: this.#state,
      terminal: io,
      interrupt: interrupt.signal,
      isInteractive: true,
      report: this.#report,
    });
    await runner.run();
    this.#report(this.#state);
    if (interrupt.signal.aborted) io.exitCode = INTERRUPTED_CODE;
    else if (runner.lastError !== undefined) io.exitCode = 1;
  }

  async complete(text: string, cursor: number): Promise<Completions | undefined> {
    // A transaction that has failed refuses every query.
    const canQuery = this.#connection.status !== 'E';
    if (canQuery && needsCatalog(text.slice(0, cursor)))
      this.#catalog = await this.#connection.query(CATALOG);
    return complete(text, cursor, this.#catalog, [...this.#state.variables.keys()]);
  }

  prompt(): string {
    return promptFor(
      (isActive(this.#state) ? '=' : '@') + (TRANSACTION_MARKS[this.#connection.status] ?? ''),
    );
  }
}

/**
 * Runs a script in a psql of its own, in silence. Throws at the first error, unless the script turns ON_ERROR_STOP
 * off, and if it ends in the middle of something.
 */
export async function runScript(connection: Connection, script: string): Promise<void> {
  const state = initialState();
  state.variables.set('ON_ERROR_STOP', 'on');
  const { status } = connection;
  const runner = new EntryRunner(script, {
    connection,
    state,
    terminal: NO_TERMINAL,
    interrupt: new AbortController().signal,
    isInteractive: false,
    report: () => undefined,
  });
  await runner.run();
  if (runner.hasAborted)
    throw new Error(`its start-up code failed:\n${withoutEscapes(runner.lastError ?? '')}`);

  const missing =
    (state.blocks.length > 0 && '\\endif') ||
    (state.restriction !== undefined && '\\unrestrict') ||
    (status === 'I' && connection.status !== status && 'commit');
  if (missing) throw new Error(`its start-up code ends too soon: ${missing} is missing`);
}
