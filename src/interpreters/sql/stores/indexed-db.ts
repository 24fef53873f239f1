import { promisifyRequest } from 'idb-keyval';
import { whenAborted } from '../../../common/async.js';
import { withinQuota } from './quota.js';
import type { Changes, Page, Store, Stored } from './store.js';

/** The format's version is that of the IndexedDB database. Format 1 had no pages, and no checkpoint before a save. */
const FORMAT = 2;
/** By path: a file of the data folder as it was last stored whole, or `null` for a folder. */
const FILES = 'files';
/** By `[path, index]`: each `Page` that has changed in that file since. */
const PAGES = 'pages';
/** After a reload, the old page may hold the lock a moment longer. */
const LOCK_WAIT_MS = 2000;

/** Holds the database until the signal aborts. Two servers on one set of files would corrupt it. */
export async function inIndexedDB(name: string, signal: AbortSignal): Promise<Store> {
  const key = `history-terminal-sql:${name}`;
  await lock(key, signal).catch((error: unknown) => {
    const isHeld = error instanceof DOMException && error.name === 'TimeoutError';
    throw isHeld ? new Error(`The database '${name}' is open in another tab or terminal.`) : error;
  });
  const opening = indexedDB.open(key, FORMAT);
  opening.onupgradeneeded = ({ oldVersion }) => {
    if (oldVersion < 1) opening.result.createObjectStore(FILES);
    if (oldVersion < 2) opening.result.createObjectStore(PAGES, { keyPath: ['path', 'index'] });
  };
  const database = await promisifyRequest(opening);
  database.onversionchange = () => database.close();
  if (signal.aborted) database.close();
  signal.addEventListener('abort', () => database.close());

  return {
    load: () => load(database),
    save: (changes) => withinQuota(changes, () => save(database, changes)),
  };
}

async function load(database: IDBDatabase): Promise<Stored> {
  const transaction = database.transaction([FILES, PAGES]);
  const [paths, contents, pages] = await Promise.all([
    promisifyRequest(transaction.objectStore(FILES).getAllKeys()),
    promisifyRequest<(Uint8Array<ArrayBuffer> | null)[]>(transaction.objectStore(FILES).getAll()),
    promisifyRequest<Page[]>(transaction.objectStore(PAGES).getAll()),
  ]);
  const files = new Map(
    paths.flatMap((path, index) => (typeof path === 'string' ? [[path, contents[index] ?? null]] : [])),
  );
  return { files, pages };
}

function save(database: IDBDatabase, changes: Changes): Promise<void> {
  const transaction = database.transaction([FILES, PAGES], 'readwrite');
  const [files, pages] = [transaction.objectStore(FILES), transaction.objectStore(PAGES)];
  for (const path of changes.removed) files.delete(path);
  for (const path of [...changes.removed, ...changes.files.keys()]) {
    pages.delete(IDBKeyRange.bound([path, 0], [path, Infinity]));
  }
  for (const [path, contents] of changes.files) files.put(contents, path);
  for (const page of changes.pages) pages.put(page);
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve();
    // Only by now does the transaction know why it failed.
    transaction.onabort = () => reject(transaction.error ?? new Error('the browser gave up the write'));
  });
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
