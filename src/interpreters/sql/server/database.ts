import { messages } from '@electric-sql/pglite';
import { toError } from '../../../common/errors.js';
import type { WorkerHost } from '../../worker/index.js';
import type { Connection, Row } from '../connection.js';
import { open, type Origin } from './open.js';
import { Crash, isError, rowsOf, type Postgres } from './postgres.js';
import {
  checkpoint,
  dropTemporaryObjects,
  NO_TRACES,
  readSession,
  restoreSession,
  withTracesOf,
  type Session,
  type Traces,
} from './session.js';

/** What the next PostgreSQL needs to go on where this one stops. */
export interface Handover {
  readonly session: Session;
  readonly traces: Traces;
  readonly isInTransaction: boolean;
}

export interface DatabaseHost extends Origin, Pick<WorkerHost, 'takeInterrupt' | 'restartAfter'> {
  readonly onHandover: (handover: Handover) => void;
}

/** A statement that has not noticed its timeout by then never will. */
const TIMEOUT_GRACE_MS = 2000;
const ENCODING_LIBRARY = /^could not access file "[^"]*(_and_|cyrillic|euc2004)/;

/** The user's session. It stores each commit before it reports it, and outlives any one PostgreSQL. */
export class Database implements Connection {
  readonly #host: DatabaseHost;
  /** Undefined from a failure until a new one has started. */
  #postgres: Postgres | undefined;
  #handover: Handover | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  private constructor(host: DatabaseHost, handover: Handover | undefined) {
    this.#host = host;
    this.#handover = handover;
  }

  static async open(host: DatabaseHost, handover?: Handover): Promise<Database> {
    const database = new Database(host, handover);
    await database.#start();
    return database;
  }

  get status(): string {
    return this.#postgres?.status ?? 'I';
  }

  execute(sql: string, input?: string): Promise<messages.BackendMessage[]> {
    // Completion may ask while a commit is being stored.
    const replies = this.#turn.then(() => this.#execute(sql, input));
    this.#turn = replies.catch(() => undefined);
    return replies;
  }

  async query(sql: string): Promise<Row[]> {
    return rowsOf(await this.execute(sql));
  }

  async #execute(sql: string, input: string | undefined): Promise<messages.BackendMessage[]> {
    const postgres = this.#postgres ?? (await this.#start());
    try {
      const replies = await this.#run(postgres, sql, input);
      await this.#settle(postgres, sql, replies);
      return replies;
    } catch (error) {
      if (!(error instanceof Crash)) throw error;
      await this.#start();
      throw new Error(`PostgreSQL was restarted: ${error.message}. What was committed is kept.`, {
        cause: error,
      });
    }
  }

  async #run(postgres: Postgres, sql: string, input: string | undefined): Promise<messages.BackendMessage[]> {
    const { takeInterrupt, restartAfter } = this.#host;
    const timeout = Number(postgres.runtime.setting('statement_timeout'));
    const callOff =
      timeout > 0
        ? restartAfter(timeout + TIMEOUT_GRACE_MS, 'it did not stop at its statement_timeout')
        : undefined;
    const replies = await postgres.execute(sql, input, takeInterrupt).finally(callOff);
    for (const error of replies.filter(isError)) {
      if (ENCODING_LIBRARY.test(error.message)) error.hint = 'PGlite cannot convert text between encodings.';
    }
    return replies;
  }

  /** Stores what a statement has left. If that fails, PostgreSQL goes back to what is stored. */
  async #settle(postgres: Postgres, sql: string, replies: readonly messages.BackendMessage[]): Promise<void> {
    const tags = replies.flatMap((reply) =>
      reply instanceof messages.CommandCompleteMessage ? reply.text : [],
    );
    const { session: before, traces: known = NO_TRACES } = this.#handover ?? {};
    const traces = withTracesOf(sql, known);
    const isInTransaction = postgres.status !== 'I';
    // As in `commit and chain`, a transaction may begin as another commits.
    if (before && isInTransaction && !tags.includes('COMMIT')) {
      return this.#hand({ session: before, traces, isInTransaction });
    }

    const session = await postgres.aside(() => checkpoint(postgres, traces));
    try {
      if (postgres.folder.hasChanges) await this.#host.store.save(postgres.folder.takeChanges());
      this.#hand({ session, traces, isInTransaction });
    } catch (error) {
      // A read also changes files, with hints that PostgreSQL can do without.
      const hasWritten = session.nextTransaction !== before?.nextTransaction || tags.includes('ALTER SYSTEM');
      this.#hand({ session: before && hasWritten ? before : session, traces, isInTransaction });
      await this.#start();
      if (!hasWritten) return;
      throw new Error(`The change could not be stored, and was undone: ${toError(error).message}.`, {
        cause: error,
      });
    }
  }

  async #start(): Promise<Postgres> {
    this.#postgres = undefined;
    const { postgres, isNew } = await open(this.#host);
    const {
      session,
      traces = withTracesOf(this.#host.startup, NO_TRACES),
      isInTransaction = false,
    } = this.#handover ?? {};
    const lost = session ? await restoreSession(postgres, session, traces) : [];
    if (!session && !isNew) await dropTemporaryObjects(postgres);
    this.#hand({ session: await readSession(postgres, traces), traces, isInTransaction });
    if (isInTransaction) {
      // Statements that were meant for the transaction must not take effect at once.
      await postgres.beginFailed();
      lost.unshift('the open transaction with its savepoints (enter rollback to go on)');
    }
    if (lost.length > 0) this.#host.warn(`The restart could not restore: ${lost.join(', ')}.`);
    return (this.#postgres = postgres);
  }

  #hand(handover: Handover): void {
    this.#host.onHandover((this.#handover = handover));
  }
}
