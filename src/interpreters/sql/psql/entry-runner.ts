import { messages } from '@electric-sql/pglite';
import type { Connection } from '../connection.js';
import { runCommand } from './commands/index.js';
import type { Context, Outcome } from './context.js';
import { beginDump, DUMP_HEADER, DUMP_TRAILER, endDump } from './dump.js';
import { isComplete } from './editing.js';
import { CommandError, Unsupported } from './errors.js';
import { Input } from './input.js';
import { Output, type Terminal } from './output.js';
import { noticeOf } from './replies.js';
import type { ScannerHost, Stop } from './scanner.js';
import { cutShort, isActive, type PsqlState } from './state.js';
import { runStatement } from './statement.js';
import { expand, modeOf } from './variables.js';

export interface Surroundings extends Pick<Context, 'connection' | 'state' | 'interrupt' | 'isInteractive'> {
  readonly terminal: Terminal;
  /** Gets the state that is to be restored if the entry never ends, each time before the server is asked. */
  readonly report: (state: PsqlState) => void;
}

/** Runs one entry as psql runs a file: each statement by itself, by default going on after an error. */
export class EntryRunner {
  /** Whether it ended early, and an error was the reason. */
  hasAborted = false;
  readonly #entry: string;
  readonly #context: Context;
  readonly #before: PsqlState;

  constructor(entry: string, { connection, terminal, report, ...rest }: Surroundings) {
    const { state, interrupt } = rest;
    const output = new Output(terminal, state, interrupt);
    const host: ScannerHost = {
      isActive: () => isActive(state),
      expand: (reference) => expand(state.variables, reference),
      onRecursion: (name) => void output.line(`skipping recursive expansion of variable "${name}"`),
    };
    this.#entry = entry;
    this.#before = { ...state, blocks: [...state.blocks] };
    this.#context = {
      ...rest,
      connection: announcing(connection, () => report(cutShort(state, this.#before))),
      input: new Input(entry, host, terminal, output),
      output,
    };
  }

  /** The last error that was shown. */
  get lastError(): string | undefined {
    return this.#context.output.lastError;
  }

  async run(): Promise<void> {
    const { state, input } = this.#context;
    await this.#attempt(() => this.#prepare());
    // A host may leave out the last semicolon. But an entry that looked whole may have lost its end to an error.
    let goesOn = await this.#scan(() => !isComplete(this.#entry));
    while (goesOn && input.scanUnread()) goesOn = await this.#scan(() => false);
    if (input.scanner.isAtEnd) return;
    Object.assign(state, cutShort(state, this.#before));
    await this.#attempt(() => this.#endCutDump());
  }

  async #prepare(): Promise<void> {
    const { connection, state } = this.#context;
    await this.#endCutDump();
    if (state.variables.has('SERVER_VERSION_NUM') || connection.status === 'E') return;
    const [number, name] = (await connection.query('show server_version_num; show server_version')).flat();
    state.variables.set('SERVER_VERSION_NUM', number ?? '').set('SERVER_VERSION_NAME', name ?? '');
  }

  async #endCutDump(): Promise<void> {
    if (this.#context.state.dump?.isCutShort) await endDump(this.#context);
  }

  /** False if nothing more of the entry may run. */
  async #scan(runsUnfinished: () => boolean): Promise<boolean> {
    const { state, input, output } = this.#context;
    const { scanner } = input;
    for (let stop; (stop = scanner.next());) if (!(await this.#step(stop))) return false;
    if (!scanner.hasStatement || !isActive(state)) return true;
    if (runsUnfinished()) return this.#step({ type: 'semicolon' });
    // Half a statement, such as a `delete` without its `where`, must not run.
    await output.error(`an unfinished statement was not run: ${scanner.statement}`);
    return true;
  }

  async #step(stop: Stop): Promise<boolean> {
    const { state, interrupt } = this.#context;
    const outcome = interrupt.aborted ? 'stop' : await this.#attempt(() => this.#perform(stop));
    if (outcome === 'failed' && modeOf(state.variables, 'ON_ERROR_STOP') === 'on') this.hasAborted = true;
    return outcome !== 'stop' && !this.hasAborted && !interrupt.aborted;
  }

  async #perform(stop: Stop): Promise<Outcome | void> {
    const context = this.#context;
    const { state, input } = context;
    if (stop.type === 'command') return runCommand(context, stop.name, (what) => this.#noteSkipped(what));
    if (stop.type === 'comment') {
      if (stop.text === DUMP_HEADER) await beginDump(context);
      else if (stop.text === DUMP_TRAILER) await endDump(context);
      return;
    }
    if (!isActive(state)) return this.#noteSkipped('query');
    state.lastStatement = input.scanner.takeStatement();
    return runStatement(context, state.lastStatement);
  }

  /** Whoever types into a branch that is skipped is told so. A script's own branches are skipped in silence. */
  async #noteSkipped(what: string): Promise<void> {
    const { state, output } = this.#context;
    if (!isActive(this.#before) && !isActive(cutShort(state, this.#before)))
      await output.line(`${what} ignored; use \\endif to exit current \\if block`);
  }

  /** Shows what the action throws, if that is a mistake of the user's or an error of the server's. */
  async #attempt(action: () => Promise<Outcome | void>): Promise<Outcome> {
    const { input, output } = this.#context;
    try {
      return (await action()) ?? 'done';
    } catch (error) {
      if (error instanceof messages.DatabaseError) await output.notice(noticeOf(error), '');
      else if (error instanceof Unsupported) {
        this.hasAborted = true;
        await output.error(error.message + (input.scanner.isAtEnd ? '' : '\nNothing after it was run.'));
      } else if (error instanceof CommandError) await output.error(error.message);
      else throw error;
      return 'failed';
    }
  }
}

/** A connection that calls `announce` before each request. */
function announcing(connection: Connection, announce: () => void): Connection {
  return {
    get status() {
      return connection.status;
    },
    execute(sql, input) {
      announce();
      return connection.execute(sql, input);
    },
    query(sql) {
      announce();
      return connection.query(sql);
    },
  };
}
