import { messages } from '@electric-sql/pglite';
import type { Completions } from '../../../addon/index.js';
import type { WorkerIO } from '../../worker/index.js';
import type { Connection, Row } from '../connection.js';
import { CATALOG, complete, needsCatalog } from './complete.js';
import { EntryRunner } from './entry-runner.js';
import { formatNotice } from './notice.js';
import { promptFor } from './prompt.js';
import { stepsOf } from './script.js';
import type { Expanded } from './table.js';

/** All that psql remembers, as plain data. */
export interface PsqlState {
  expanded: Expanded;
  timing: boolean;
}

const TRANSACTION_MARKS: Record<string, string> = { T: '*', E: '!' };

export class Psql {
  readonly #connection: Connection;
  readonly #state: PsqlState;
  readonly #onChange: (state: PsqlState) => void;
  #catalog: readonly Row[] = [];

  constructor(connection: Connection, state: PsqlState | undefined, onChange: (state: PsqlState) => void) {
    this.#connection = connection;
    this.#state = state ?? { expanded: 'auto', timing: false };
    this.#onChange = onChange;
  }

  run(entry: string, io: WorkerIO): Promise<void> {
    const context = { database: this.#connection, options: this.#state };
    return new EntryRunner(context, io, () => this.#onChange({ ...this.#state })).run(entry);
  }

  async complete(text: string, cursor: number): Promise<Completions | undefined> {
    // A transaction that has failed refuses every query.
    const canQuery = this.#connection.status !== 'E';
    if (canQuery && needsCatalog(text.slice(0, cursor)))
      this.#catalog = await this.#connection.query(CATALOG);
    return complete(text, cursor, this.#catalog);
  }

  prompt(): string {
    return promptFor(`=${TRANSACTION_MARKS[this.#connection.status] ?? ''}`);
  }
}

/** Runs a script in a psql of its own, in silence. Throws at the first error. */
export async function runScript(connection: Connection, script: string): Promise<void> {
  for (const step of stepsOf(script)) {
    if (step.type === 'command') throw new Error(`its start-up code may hold only SQL, not ${step.text}`);
    const replies = await connection.execute(step.sql, step.input?.rows.map((row) => `${row}\n`).join(''));
    const error = replies.find((reply) => reply instanceof messages.DatabaseError);
    if (error)
      throw new Error(
        `its start-up code failed:\n${formatNotice(error, step.sql).replace(/\x1b\[[\d;]*m/g, '')}`,
      );
  }
}
