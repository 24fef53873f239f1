import { MemoryFS } from '@electric-sql/pglite';
import { delay } from '../../common/pause.js';
import type { Files, FileStore } from './stores.js';

const DATA = '/pglite/data';
const WAL = `${DATA}/pg_wal`;

/** What is used of Emscripten's file system, whose own types are not installed. */
interface FileSystem {
  readdir(path: string): string[];
  stat(path: string): { mode: number; size: number; mtime: Date };
  isDir(mode: number): boolean;
  readFile(path: string): Uint8Array;
  writeFile(path: string, contents: Uint8Array): void;
  mkdirTree(path: string, mode: number): void;
}

/** The size and time of each path. A folder has `null`. */
type Listing = Map<string, { size: number; time: number } | null>;

/**
 * A file system in memory that is mirrored to a store. PGlite cannot cancel a query, so Ctrl+C ends its worker,
 * and the next one recovers from the store as PostgreSQL does after a crash.
 */
export class MirroredFS extends MemoryFS {
  /** The major version of the stored database. Undefined if there was none. */
  storedVersion: string | undefined;
  readonly #store: FileStore;
  #saved: Listing = new Map();

  constructor(store: FileStore) {
    super();
    this.#store = store;
  }

  /** Every commit writes to the log, so that folder tells whether anything needs saving. */
  get hasChanges(): boolean {
    return this.#changedIn(this.#list(WAL)).length > 0;
  }

  override async initialSyncFs(): Promise<void> {
    const files = await this.#store.load();
    for (const [path, contents] of files) {
      this.#fs.mkdirTree(contents ? path.slice(0, path.lastIndexOf('/')) : path, 0o700);
      if (contents) this.#fs.writeFile(path, contents);
    }
    if (files.size === 0) return;
    this.storedVersion = new TextDecoder().decode(this.#fs.readFile(`${DATA}/PG_VERSION`)).trim();
    this.#saved = this.#list(DATA);
    await clockTick();
  }

  async save(): Promise<void> {
    const listing = this.#list(DATA);
    const tick = clockTick();
    const changed: Files = new Map(
      this.#changedIn(listing).map((path) => [path, listing.get(path) ? this.#fs.readFile(path) : null]),
    );
    await this.#store.save(
      changed,
      [...this.#saved.keys()].filter((path) => !listing.has(path)),
    );
    this.#saved = listing;
    await tick;
  }

  get #fs(): FileSystem {
    // See `FileSystem`.
    return this.pg?.Module.FS as FileSystem;
  }

  #changedIn(listing: Listing): string[] {
    return [...listing.keys()].filter((path) => {
      const [now, before] = [listing.get(path), this.#saved.get(path)];
      return before === undefined || now?.size !== before?.size || now?.time !== before?.time;
    });
  }

  #list(folder: string, listing: Listing = new Map()): Listing {
    for (const name of this.#fs.readdir(folder)) {
      if (name === '.' || name === '..') continue;
      const path = `${folder}/${name}`;
      const { mode, size, mtime } = this.#fs.stat(path);
      listing.set(path, this.#fs.isDir(mode) ? null : { size, time: mtime.getTime() });
      if (this.#fs.isDir(mode)) this.#list(path, listing);
    }
    return listing;
  }
}

/** A change is seen by the file's time, so none may follow a listing before the clock has moved on. */
async function clockTick(): Promise<void> {
  for (const now = Date.now(); Date.now() === now;) await delay(0);
}
