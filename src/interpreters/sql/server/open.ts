/** Gets from what is stored, be it nothing, old or badly set up, to a running PostgreSQL. */
import { toError } from '../../../common/errors.js';
import type { Connection } from '../connection.js';
import { runScript } from '../psql/psql.js';
import type { Store, Stored } from '../stores/store.js';
import { DATA } from './data-folder.js';
import { rowsOf, type Postgres } from './postgres.js';
import { checkpoint } from './session.js';
import { OtherVersion, startPostgres } from './start.js';

export interface Origin {
  readonly store: Store;
  /** Statements for a new database. */
  readonly startup: string;
  /** Gives a dump of a data folder of another major version, or undefined if it cannot. */
  readonly upgrade: (archive: Blob, version: number) => Promise<string | undefined>;
  readonly warn: (message: string) => void;
}

const NOTHING: Stored = { files: new Map(), pages: [] };
const SYSTEM_SETTINGS = `${DATA}/postgresql.auto.conf`;

export async function open(origin: Origin): Promise<{ postgres: Postgres; isNew: boolean }> {
  const stored = await origin.store.load();
  if (stored.files.size === 0) return { postgres: await create(origin.store, origin.startup), isNew: true };
  try {
    return { postgres: await startPostgres(stored), isNew: false };
  } catch (error) {
    const postgres = await (error instanceof OtherVersion
      ? upgrade(origin, stored, error)
      : withoutSystemSettings(origin, stored, toError(error)));
    return { postgres, isNew: false };
  }
}

/** Nothing is stored, and nothing replaced, unless the whole script has run. */
async function create(store: Store, script: string, replaced = NOTHING): Promise<Postgres> {
  const postgres = await startPostgres(NOTHING);
  const execute: Connection['execute'] = (sql, input) => postgres.execute(sql, input, () => false);
  await runScript(
    {
      get status() {
        return postgres.status;
      },
      execute,
      query: async (sql) => rowsOf(await execute(sql)),
    },
    script,
  );
  await checkpoint(postgres);
  await store.save({ ...postgres.folder.takeChanges(), removed: [...replaced.files.keys()] });
  return postgres;
}

async function upgrade(origin: Origin, stored: Stored, mismatch: OtherVersion): Promise<Postgres> {
  try {
    const dump = await origin.upgrade(mismatch.archive, mismatch.version);
    if (dump === undefined) throw new Error('The upgrade option of sql() can convert it');
    return await create(origin.store, dump, stored);
  } catch (error) {
    throw new Error(`${mismatch.message}. It is left as it was. ${toError(error).message}`, { cause: error });
  }
}

/** `alter system` accepts settings with which the server cannot start, and there is no other way to the file. */
async function withoutSystemSettings(origin: Origin, stored: Stored, failure: Error): Promise<Postgres> {
  const text = new TextDecoder().decode(stored.files.get(SYSTEM_SETTINGS) ?? undefined);
  const settings = text.split('\n').filter((row) => /^\w/.test(row));
  if (settings.length === 0) throw failure;
  const files = new Map(stored.files).set(SYSTEM_SETTINGS, new Uint8Array());
  const postgres = await startPostgres({ ...stored, files });
  // Written again, the file counts as changed, and is stored with the next commit.
  postgres.runtime.fs.writeFile(SYSTEM_SETTINGS, new TextEncoder().encode(text.replace(/^(?=\w)/gm, '# ')));
  origin.warn(
    `PostgreSQL could not start: ${failure.message}. It now runs without these settings of alter system: ${settings.join(', ')}.`,
  );
  return postgres;
}
