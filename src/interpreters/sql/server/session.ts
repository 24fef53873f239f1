/**
 * What a session holds beside the data, so that a new PostgreSQL can carry it on. It lacks `currval`, `setseed`, a
 * sequence's cached values, advisory locks and statistics.
 */
import { toError } from '../../../common/errors.js';
import { APPLY_DEFAULTS, identifier, literal, SET_IN_SESSION } from '../connection.js';
import type { Postgres } from './postgres.js';

type Pairs = readonly (readonly [name: string, value: string])[];

/** As it was when no transaction was last open. */
export interface Session {
  readonly settings: Pairs;
  readonly user: string;
  readonly role: string;
  readonly preparedStatements: Pairs;
  readonly channels: readonly string[];
  readonly cursors: readonly string[];
  /** The temporary tables, with their indexes and sequences. */
  readonly temporaryOids: readonly number[];
  readonly hasTemporarySchema: boolean;
  /** It changes with each write: the next transaction's number, and the sequences that advance without one. */
  readonly progress: string;
}

/** PostgreSQL lists a temporary table's `on commit` nowhere, so only a statement's text tells. */
export const usesOnCommit = (sql: string): boolean => /\bon\s+commit\s+delete\b/i.test(sql);

/** Goes before other statements in one text, and lasts until its end. */
const AS_SUPERUSER = 'set local session authorization default;';

const pairs = (value: string, from: string): string =>
  `array(select pg_catalog.json_build_array(name, ${value}) from ${from})`;

export async function readSession(postgres: Postgres): Promise<Session> {
  const names = postgres.runtime.customSettings().map(literal).join();
  const custom = `pg_catalog.unnest(array[${names}]::pg_catalog.text[]) name`;
  const [[user, role] = [], [json] = []] = await postgres.query(`
    select session_user, pg_catalog.current_setting('role');
    ${AS_SUPERUSER}
    select pg_catalog.to_json(session) from (select
      ${pairs('setting', SET_IN_SESSION)}
        || ${pairs('pg_catalog.current_setting(name)', custom)}
        as settings,
      ${pairs('statement', 'pg_catalog.pg_prepared_statements where from_sql')} as "preparedStatements",
      array(select pg_catalog.pg_listening_channels()) as channels,
      array(select name from pg_catalog.pg_cursors) as cursors,
      array(select oid::bigint from pg_catalog.pg_class
        where pg_catalog.pg_my_temp_schema() <> 0 and relpersistence = 't' and relfilenode <> 0) as "temporaryOids",
      pg_catalog.pg_my_temp_schema() <> 0 as "hasTemporarySchema",
      pg_catalog.concat(pg_catalog.pg_snapshot_xmax(pg_catalog.pg_current_snapshot()), array(
        select pg_catalog.pg_sequence_last_value(oid) from pg_catalog.pg_sequence
        join pg_catalog.pg_class on oid = seqrelid where relpersistence <> 'p')) as progress) session`);
  // The query's columns are the rest of a `Session`.
  return { ...(JSON.parse(json ?? '') as Session), user: user ?? '', role: role ?? '' };
}

/** After it, the files alone hold all that was committed, sequences and unlogged and temporary tables too. */
export async function checkpoint(postgres: Postgres): Promise<Session> {
  const session = await readSession(postgres);
  postgres.runtime.flushRelations(session.temporaryOids);
  await postgres.query(`${AS_SUPERUSER} checkpoint (flush_unlogged)`);
  return session;
}

/** A session takes up its temporary schema when it first needs it, and drops whatever depends on it. */
const TAKE_TEMPORARY_SCHEMA = 'set local search_path = pg_temp; select pg_catalog.current_schema();';
const TEMPORARY_SCHEMAS = `(select oid from pg_catalog.pg_namespace where nspname ~ '^pg_temp_')`;

/** The last session's temporary objects are still in the catalog, and are kept by hiding what they depend on. */
const KEEP_TEMPORARY_OBJECTS = `
  set transaction read write;
  update pg_catalog.pg_depend set refclassid = 0
    where refclassid = 'pg_catalog.pg_namespace'::pg_catalog.regclass and refobjid in ${TEMPORARY_SCHEMAS};
  ${TAKE_TEMPORARY_SCHEMA}
  update pg_catalog.pg_depend set refclassid = 'pg_catalog.pg_namespace'::pg_catalog.regclass where refclassid = 0`;

/** Drops the temporary objects that an earlier session has left, and names them. */
export async function dropTemporaryObjects(postgres: Postgres): Promise<string[]> {
  const left = await postgres.query(`
    select pg_catalog.pg_describe_object(classid, objid, 0) from pg_catalog.pg_depend
    where refclassid = 'pg_catalog.pg_namespace'::pg_catalog.regclass and refobjid in ${TEMPORARY_SCHEMAS} order by 1`);
  if (left.length > 0) await postgres.query(`set transaction read write; ${TAKE_TEMPORARY_SCHEMA}`);
  return left.map(([object]) => `the temporary ${object?.replace(/pg_temp_\d+\./, '')}`);
}

/** Does for a new session what a server does when a client connects. */
export async function beginSession(postgres: Postgres, warn: (message: string) => void): Promise<void> {
  await postgres.query(APPLY_DEFAULTS).catch((error: unknown) => {
    warn(`The settings of alter database and alter role were not applied: ${toError(error).message}.`);
  });
}

/** Gives what could not be restored, in words. */
export async function restoreSession(
  postgres: Postgres,
  session: Session,
  hasUsedOnCommit: boolean,
): Promise<string[]> {
  const lost = session.cursors.map((name) => `the cursor ${name}`);
  const restore = (what: string, work: Promise<unknown>): Promise<unknown> =>
    work.catch(() => lost.push(what));
  const set = (name: string, value: string): Promise<unknown> =>
    restore(
      `the setting ${name}`,
      postgres.query(`select pg_catalog.set_config(${literal(name)}, ${literal(value)}, false)`),
    );

  for (const [name, value] of session.settings) await set(name, value);
  // Kept without its `on commit`, a table would hold rows that should be gone.
  if (session.hasTemporarySchema && !hasUsedOnCommit) await postgres.query(KEEP_TEMPORARY_OBJECTS);
  else lost.push(...(await dropTemporaryObjects(postgres)));
  for (const channel of session.channels) await postgres.query(`listen ${identifier(channel)}`);
  await set('session_authorization', session.user);
  await set('role', session.role);
  for (const [name, statement] of session.preparedStatements) {
    await restore(`the prepared statement ${name}`, postgres.queryOne(statement));
  }
  return lost;
}
