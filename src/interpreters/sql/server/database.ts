import { messages } from '@electric-sql/pglite';
import { toError } from '../../../common/errors.js';
import type { WorkerHost } from '../../worker/index.js';
import type { Connection, Row } from '../connection.js';
import { openingOf } from '../psql/tokens.js';
import type { Changes } from '../stores/store.js';
import { open, type Origin } from './open.js';
import { Crash, isError, rowsOf, type Postgres } from './postgres.js';
import {
  beginSession,
  checkpoint,
  dropTemporaryObjects,
  readSession,
  restoreSession,
  usesOnCommit,
  type Session,
} from './session.js';

/** What the next PostgreSQL needs to go on where this one stops. */
export interface Handover {
  readonly session: Session;
  readonly hasUsedOnCommit: boolean;
  readonly isInTransaction: boolean;
  /** True while a statement runs that may commit by itself. Nothing is stored before it ends. */
  readonly isInProcedure?: boolean;
}

export interface DatabaseHost extends Origin, Pick<WorkerHost, 'takeInterrupt' | 'restartAfter'> {
  readonly onHandover: (handover: Handover) => void;
  /** Saves the changes, and takes the handover if that succeeds. The worker may be gone by then. */
  readonly commit: (changes: Changes, handover: Handover) => Promise<void>;
}

/** A statement that has not noticed its timeout by then never will. */
const TIMEOUT_GRACE_MS = 2000;
/** These take effect at once, whatever becomes of their transaction. */
const PREPARING = /^(PREPARE|DEALLOCATE)/;
const PROCEDURE = /^(?:call|do) /;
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
    const before = this.#handover;
    if (before && postgres.status === 'I' && PROCEDURE.test(openingOf(sql)))
      this.#hand({ ...before, isInProcedure: true });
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
    const before = this.#handover;
    if (!before) throw new Error('PostgreSQL has not started');
    const isInTransaction = postgres.status !== 'I';
    const hasUsedOnCommit = before.hasUsedOnCommit || usesOnCommit(sql);
    const kept = { session: before.session, hasUsedOnCommit, isInTransaction };
    const hasCommitted = tags.includes('COMMIT');
    // As in `commit and chain`, a transaction may begin as another commits.
    if (isInTransaction && !hasCommitted) {
      if (postgres.status === 'E' || !tags.some((tag) => PREPARING.test(tag))) return this.#hand(kept);
      const { preparedStatements } = await postgres.aside(() => readSession(postgres));
      return this.#hand({ ...kept, session: { ...kept.session, preparedStatements } });
    }

    let session: Session | undefined;
    try {
      session = await postgres.aside(() => checkpoint(postgres));
      const handover = { ...kept, session };
      if (postgres.folder.hasChanges) await this.#host.commit(postgres.folder.takeChanges(), handover);
      this.#hand(handover);
    } catch (error) {
      // A read also changes files, with hints that PostgreSQL can do without, and so does a rollback.
      const hasAborted = !hasCommitted && (replies.some(isError) || tags.includes('ROLLBACK'));
      const hasWritten = session?.progress !== kept.session.progress || tags.includes('ALTER SYSTEM');
      this.#hand(session && !hasWritten ? { ...kept, session } : kept);
      await this.#start();
      if (hasAborted || !hasWritten) return;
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
      hasUsedOnCommit = usesOnCommit(this.#host.startup),
      isInTransaction = false,
      isInProcedure,
    } = this.#handover ?? {};
    const lost = session ? await restoreSession(postgres, session, hasUsedOnCommit) : [];
    if (!session && !isNew) await dropTemporaryObjects(postgres);
    if (!session) await beginSession(postgres, this.#host.warn);
    this.#hand({ session: await readSession(postgres), hasUsedOnCommit, isInTransaction });
    if (isInTransaction) {
      // Statements that were meant for the transaction must not take effect at once.
      await postgres.beginFailed();
      lost.unshift('the open transaction with its savepoints (enter rollback to go on)');
    }
    if (isInProcedure) lost.unshift('anything that the unfinished procedure had committed');
    if (lost.length > 0) this.#host.warn(`The restart could not restore: ${lost.join(', ')}.`);
    return (this.#postgres = postgres);
  }

  #hand(handover: Handover): void {
    this.#host.onHandover((this.#handover = handover));
  }
}
