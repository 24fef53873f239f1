/** What the client, our psql, needs of the server. */
import type { messages } from '@electric-sql/pglite';

export type Row = readonly (string | null)[];

export interface Connection {
  /** `I` when idle, `T` in a transaction, `E` in one that has failed. */
  readonly status: string;
  /**
   * Runs the user's statements. `input` is the data for `copy … from stdin`. When it resolves, what it committed is
   * stored. Ctrl+C comes back as an error reply. It throws if the server crashed, or a commit could not be stored.
   */
  execute(sql: string, input?: string): Promise<messages.BackendMessage[]>;
  /** The rows of one of the client's own reads. Throws PostgreSQL's error. */
  query(sql: string): Promise<Row[]>;
}

/** A string as SQL. */
export const literal = (text: string): string => `E'${text.replace(/['\\]/g, '\\$&')}'`;
