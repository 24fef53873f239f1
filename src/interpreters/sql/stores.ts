/** Where the page keeps the database's files, so that they outlive a worker. */
import { promisifyRequest } from 'idb-keyval';
import { whenAborted } from '../../common/pause.js';

/** Contents by path. A folder has `null`. */
export type Files = Map<string, Uint8Array | null>;

export interface FileStore {
  readonly load: () => Files | Promise<Files>;
  /** Applies all of it or nothing. */
  readonly save: (changed: Files, removed: readonly string[]) => unknown;
}

/** The format's version is that of the IndexedDB database. */
const FORMAT = 1;
const FILES = 'files';
/** After a reload, the old page may hold the lock a moment longer. */
const LOCK_WAIT_MS = 2000;

export function inMemory(): FileStore {
  const files: Files = new Map();
  return {
    load: () => files,
    save(changed, removed) {
      for (const path of removed) files.delete(path);
      for (const [path, contents] of changed) files.set(path, contents);
    },
  };
}

/** Holds the database until the signal aborts. Two servers on one set of files would corrupt it. */
export async function inIndexedDB(name: string, signal: AbortSignal): Promise<FileStore> {
  const key = `history-terminal-sql:${name}`;
  await lock(key, signal).catch((error: unknown) => {
    const isHeld = error instanceof DOMException && error.name === 'TimeoutError';
    throw isHeld ? new Error(`The database '${name}' is open in another tab or terminal.`) : error;
  });
  const opening = indexedDB.open(key, FORMAT);
  opening.onupgradeneeded = () => opening.result.createObjectStore(FILES);
  const database = await promisifyRequest(opening);
  database.onversionchange = () => database.close();
  if (signal.aborted) database.close();
  signal.addEventListener('abort', () => database.close());

  return {
    async load() {
      const store = database.transaction(FILES).objectStore(FILES);
      const [paths, contents] = await Promise.all([
        promisifyRequest(store.getAllKeys()),
        promisifyRequest<(Uint8Array | null)[]>(store.getAll()),
      ]);
      return new Map(
        paths.flatMap((path, index) => (typeof path === 'string' ? [[path, contents[index] ?? null]] : [])),
      );
    },
    save(changed, removed) {
      const store = database.transaction(FILES, 'readwrite').objectStore(FILES);
      for (const path of removed) store.delete(path);
      for (const [path, contents] of changed) store.put(contents, path);
      return promisifyRequest(store.transaction);
    },
  };
}

function lock(name: string, until: AbortSignal): Promise<void> {
  return new Promise((locked, reject) => {
    if (!isSecureContext) throw new Error('persist needs a page on HTTPS or localhost.');
    const hold = (): Promise<void> => {
      locked();
      return whenAborted(until);
    };
    navigator.locks.request(name, { signal: AbortSignal.timeout(LOCK_WAIT_MS) }, hold).catch(reject);
  });
}
