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

/** A name as SQL. */
export const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** The settings that the session has set, without those that last only for a transaction. */
export const SET_IN_SESSION = `pg_catalog.pg_settings where source = 'session' and name !~ '^transaction_(iso|read|def)'`;

/** The one database, and its user. */
export const DATABASE = 'postgres';
export const USER = 'postgres';

/** Sets what `alter database` and `alter role` have set for new sessions, the most specific last. PGlite does not. */
export const APPLY_DEFAULTS = `select pg_catalog.set_config(option_name, option_value, false) from (
  select (pg_catalog.pg_options_to_table(setconfig)).* from pg_catalog.pg_db_role_setting
  where setrole in (0, '${USER}'::pg_catalog.regrole)
    and setdatabase in (0, (select oid from pg_catalog.pg_database where datname = '${DATABASE}'))
  order by setrole, setdatabase
) as defaults`;
