/** pg_dump writes its output for a session that ends with it. Here the session goes on. */
import { identifier, literal, SET_IN_SESSION, type Connection } from '../connection.js';
import type { Context } from './context.js';
import type { Notice } from './notice.js';
import { errorIn, repliesOf } from './replies.js';
import type { PsqlState } from './state.js';
import { openingOf } from './tokens.js';

export const DUMP_HEADER = '-- PostgreSQL database dump';
export const DUMP_TRAILER = '-- PostgreSQL database dump complete';

const SESSION_SETTINGS = `select name, pg_catalog.current_setting(name) from (
  select 'session_authorization' union all select 'role'
  union all select name from ${SET_IN_SESSION}
) as names (name)`;

async function sessionSettings(connection: Connection): Promise<Map<string, string>> {
  const rows = await connection.query(SESSION_SETTINGS);
  return new Map(rows.map(([name, value]) => [name ?? '', value ?? '']));
}

export async function beginDump({ connection, state }: Context): Promise<void> {
  // In a transaction that has failed, nothing can be read or set.
  if (connection.status !== 'E')
    state.dump ??= { settings: await sessionSettings(connection), isCutShort: false };
}

/** Puts back the settings that the dump has changed, above all `search_path`, which it empties. */
export async function endDump({ connection, state, output }: Context): Promise<void> {
  const before = state.dump?.settings;
  if (!before) return;
  // The rollback that must follow puts them back.
  const now = connection.status === 'E' ? before : await sessionSettings(connection);
  const changed = [...now.keys()].filter((name) => now.get(name) !== before.get(name));
  const undo = changed.map((name) => {
    const value = before.get(name);
    return value === undefined
      ? `reset ${identifier(name)}`
      : `select pg_catalog.set_config(${literal(name)}, ${literal(value)}, false)`;
  });
  const error = undo.length > 0 ? errorIn(repliesOf(await connection.execute(undo.join(';')))) : undefined;
  state.dump = undefined;
  if (error) await output.notice(error, '');
  else if (undo.length > 0)
    await output.status("The dump's settings, such as search_path, are back as they were before it.");
}

/** A dump names the encoding of its file. By now it is text, which is always sent as UTF-8. */
export function fittedToSession({ dump }: PsqlState, sql: string): string {
  return dump && openingOf(sql).startsWith('set client_encoding ') ? "SET client_encoding = 'UTF8';" : sql;
}

/**
 * A dump names owners and grantees, but does not create them, and a script has no user who could. True if the error
 * was about such a role, which now exists.
 */
export async function addMissingRole(context: Context, error: Notice | undefined): Promise<boolean> {
  const { connection, state, isInteractive } = context;
  const role = /^role "([^]*)" does not exist$/.exec(error?.message ?? '')?.[1];
  if (role === undefined || isInteractive || !state.dump || connection.status !== 'I') return false;
  return !errorIn(repliesOf(await connection.execute(`create role ${identifier(role)}`)));
}
