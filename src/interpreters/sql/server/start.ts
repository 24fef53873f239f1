import { MemoryFS, PGlite } from '@electric-sql/pglite';
import { toError } from '../../../common/errors.js';
import { USER } from '../connection.js';
import type { Files, Stored } from '../stores/store.js';
import { DATA, DataFolder } from './data-folder.js';
import { Postgres } from './postgres.js';
import { Runtime, type ModuleOptions } from './runtime.js';
import { INITDB_OPTIONS, Template } from './template.js';

/** As options of the server, these override `alter system`. */
const SETTINGS = [
  // The WebAssembly stack ends long before PostgreSQL's default limit, and PGlite does not survive that.
  'max_stack_depth=160kB',
  // The store takes all of a save or nothing, so no page is ever torn.
  'full_page_writes=off',
  // Otherwise the store would have to keep segments of the log that hold nothing.
  'wal_recycle=off',
  // A tablespace's link is stored as the folder that it leads to.
  'allow_in_place_tablespaces=on',
  // PGlite departs from PostgreSQL's defaults here. One `truncate` of a catalog would be the end of a database.
  'allow_system_table_mods=off',
  'search_path="$user", public',
];

/** Present if every save of this folder has followed a checkpoint, which format 1 did not see to. */
const CHECKPOINTED = `${DATA}/checkpointed`;
const CATALOG_SOURCE = '/pglite/share/postgresql/postgres.bki';

/** The stored files are those of another major version of PostgreSQL. */
export class OtherVersion extends Error {
  constructor(
    readonly version: number,
    readonly ownVersion: number,
    /** The data folder, as PGlite's `loadDataDir` takes it. */
    readonly archive: Blob,
  ) {
    super(`the stored database is one of PostgreSQL ${version}, and this is PostgreSQL ${ownVersion}`);
  }
}

const versionIn = (text: Uint8Array): number =>
  Number(/\d+/.exec(new TextDecoder().decode(text.subarray(0, 80)))?.[0]);

/** Takes part in PGlite's start, to fill its data folder. */
class Starter extends MemoryFS {
  readonly runtime = new Runtime();
  readonly folder = new DataFolder(this.runtime);
  /** What `initdb` has made, if it had to run. */
  made: Files | undefined;
  readonly #stored: Stored;
  readonly #hidden: readonly string[];

  constructor(stored: Stored) {
    super();
    this.#stored = stored;
    // A start after a crash, as each of ours is, empties the unlogged tables. It finds them by these files.
    const paths = stored.files.has(CHECKPOINTED) ? [...stored.files.keys()] : [];
    this.#hidden = paths.filter((path) => path.endsWith('_init'));
  }

  override init(server: PGlite, options: ModuleOptions): ReturnType<MemoryFS['init']> {
    return super.init(server, this.runtime.hookInto(options));
  }

  override async initialSyncFs(): Promise<void> {
    const { runtime, folder } = this;
    runtime.prepare();
    folder.watch();
    if (this.#stored.files.size === 0) {
      const files = await new Template(runtime.build).read();
      if (files) folder.write({ files, pages: [] });
      return;
    }
    folder.write(this.#stored);
    folder.markSaved();
    for (const path of this.#hidden) runtime.fs.rename(path, `${path}.hidden`);
    const version = versionIn(runtime.fs.readFile(`${DATA}/PG_VERSION`));
    const ownVersion = versionIn(runtime.fs.readFile(CATALOG_SOURCE));
    if (version !== ownVersion)
      throw new OtherVersion(version, ownVersion, await this.dumpTar('data', 'none'));
  }

  /** PGlite calls this after `initdb`, and after its own queries. */
  override syncToFs(): Promise<void> {
    if (!this.pg?.ready) this.made = this.folder.read();
    return Promise.resolve();
  }

  finish(): void {
    const { fs } = this.runtime;
    this.runtime.connectAs(USER);
    for (const path of this.#hidden) fs.rename(`${path}.hidden`, path);
    if (!this.#stored.files.has(CHECKPOINTED)) fs.writeFile(CHECKPOINTED, new Uint8Array());
  }
}

/** Starts PostgreSQL on the stored files. If there are none, it makes a new database. */
export async function startPostgres(stored: Stored): Promise<Postgres> {
  const starter = new Starter(stored);
  let complaint: string | undefined;
  const server = await PGlite.create({
    fs: starter,
    initDbStartParams: INITDB_OPTIONS,
    startParams: [...PGlite.defaultStartParams, ...SETTINGS.flatMap((setting) => ['-c', setting])],
    onStderr: (row) => {
      complaint ??= /(?:FATAL|PANIC): +(.*)/.exec(row)?.[1];
      return true;
    },
  }).catch((error: unknown) => {
    throw error instanceof OtherVersion
      ? error
      : new Error(complaint ?? toError(error).message, { cause: error });
  });
  starter.finish();
  const { runtime, folder, made } = starter;
  if (made) void new Template(runtime.build).write(made);
  starter.made = undefined;
  return new Postgres(server, runtime, folder);
}
