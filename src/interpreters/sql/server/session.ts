/** What a session holds beside the data, so that a new PostgreSQL can carry it on. */
import { literal } from '../connection.js';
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
  /** It grows with each transaction that writes. */
  readonly nextTransaction: string;
}

/** What PostgreSQL lists nowhere, so that only the statements' text tells. */
export interface Traces {
  /** Names such as `app.user_id`. */
  readonly customSettings: readonly string[];
  readonly hasOnCommitAction: boolean;
}

export const NO_TRACES: Traces = { customSettings: [], hasOnCommitAction: false };

const CUSTOM_SETTING = /(?:\bset\s+(?:session\s+)?|\bset_config\s*\(\s*')([\w$"]+(?:\.[\w$"]+)+)/gi;

export function withTracesOf(sql: string, traces: Traces): Traces {
  const names = [...sql.matchAll(CUSTOM_SETTING)].map(([, name = '']) => name.replaceAll('"', ''));
  return {
    customSettings: [...new Set([...traces.customSettings, ...names])],
    hasOnCommitAction: traces.hasOnCommitAction || /\bon\s+commit\s+delete\b/i.test(sql),
  };
}

/** Goes before other statements in one text, and lasts until its end. */
const AS_SUPERUSER = 'set local session authorization default;';

const pairs = (value: string, from: string): string =>
  `array(select pg_catalog.json_build_array(name, ${value}) from ${from})`;

export async function readSession(postgres: Postgres, { customSettings }: Traces): Promise<Session> {
  const custom = `pg_catalog.unnest(array[${customSettings.map(literal).join()}]::text[]) name`;
  const [[user, role] = [], [json] = []] = await postgres.query(`
    select session_user, pg_catalog.current_setting('role');
    ${AS_SUPERUSER}
    select pg_catalog.to_json(session) from (select
      ${pairs('setting', `pg_catalog.pg_settings where source = 'session' and name !~ '^transaction_(iso|read|def)'`)}
        || ${pairs('value', `${custom}, pg_catalog.current_setting(name, true) value where value is not null`)}
        as settings,
      ${pairs('statement', 'pg_catalog.pg_prepared_statements where from_sql')} as "preparedStatements",
      array(select pg_catalog.pg_listening_channels()) as channels,
      array(select name from pg_catalog.pg_cursors) as cursors,
      array(select oid::bigint from pg_catalog.pg_class
        where pg_catalog.pg_my_temp_schema() <> 0 and relpersistence = 't' and relfilenode <> 0) as "temporaryOids",
      pg_catalog.pg_my_temp_schema() <> 0 as "hasTemporarySchema",
      pg_catalog.pg_snapshot_xmax(pg_catalog.pg_current_snapshot())::text as "nextTransaction") session`);
  // The query's columns are the rest of a `Session`.
  return { ...(JSON.parse(json ?? '') as Session), user: user ?? '', role: role ?? '' };
}

/** After it, the files alone hold all that was committed, sequences and unlogged and temporary tables too. */
export async function checkpoint(postgres: Postgres, traces: Traces): Promise<Session> {
  const session = await readSession(postgres, traces);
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
    where refclassid = 'pg_catalog.pg_namespace'::regclass and refobjid in ${TEMPORARY_SCHEMAS};
  ${TAKE_TEMPORARY_SCHEMA}
  update pg_catalog.pg_depend set refclassid = 'pg_catalog.pg_namespace'::regclass where refclassid = 0`;

/** Drops the temporary objects that an earlier session has left, and gives the names of its tables. */
export async function dropTemporaryObjects(postgres: Postgres): Promise<string[]> {
  const left = await postgres.query(`
    select relname from pg_catalog.pg_depend left join pg_catalog.pg_class on oid = objid and relkind in ('r', 'p', 'v')
    where refclassid = 'pg_catalog.pg_namespace'::regclass and refobjid in ${TEMPORARY_SCHEMAS} order by 1`);
  if (left.length > 0) await postgres.query(`set transaction read write; ${TAKE_TEMPORARY_SCHEMA}`);
  return left.flatMap(([name]) => name ?? []);
}

/** Gives what could not be restored, in words. */
export async function restoreSession(
  postgres: Postgres,
  session: Session,
  traces: Traces,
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
  if (session.hasTemporarySchema && !traces.hasOnCommitAction) await postgres.query(KEEP_TEMPORARY_OBJECTS);
  else lost.push(...(await dropTemporaryObjects(postgres)).map((name) => `the temporary table ${name}`));
  for (const channel of session.channels) await postgres.query(`listen "${channel.replaceAll('"', '""')}"`);
  await set('session_authorization', session.user);
  await set('role', session.role);
  for (const [name, statement] of session.preparedStatements) {
    await restore(`the prepared statement ${name}`, postgres.queryOne(statement));
  }
  return lost;
}
