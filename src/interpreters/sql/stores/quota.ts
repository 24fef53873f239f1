/**
 * Even `drop table` has to write, so a full quota would be full for good. A reserve is therefore kept, which only
 * such writes may use. It is in a cache, since IndexedDB takes its time to give room back.
 */
import { clearStartCaches } from '../../shared/start-cache.js';

const RESERVE = 'history-terminal-sql-reserve';
/** A cache's keys are addresses. This one is never requested. */
const KEY = 'https://history-terminal.invalid/reserve';
const RESERVE_PIECES = 64;
/** The most that `getRandomValues` gives at a time. */
const PIECE_SIZE = 65_536;

let hasReserve = false;

const isOverQuota = (error: unknown): boolean =>
  error instanceof DOMException && error.name === 'QuotaExceededError';

async function keepReserve(): Promise<void> {
  if (hasReserve) return;
  const cache = await caches.open(RESERVE);
  // Random, or a browser would compress it.
  const piece = (): BlobPart => crypto.getRandomValues(new Uint8Array(PIECE_SIZE));
  if (!(await cache.match(KEY))) {
    await cache.put(KEY, new Response(new Blob(Array.from({ length: RESERVE_PIECES }, piece))));
  }
  hasReserve = true;
}

async function releaseReserve(): Promise<void> {
  hasReserve = false;
  await (await caches.open(RESERVE)).delete(KEY);
}

/** Writes, and if the quota is full makes what room it can. */
export async function withinQuota(write: () => Promise<void>, freesRoom: boolean): Promise<void> {
  for (const makeRoom of [undefined, clearStartCaches, ...(freesRoom ? [releaseReserve] : [])]) {
    try {
      await makeRoom?.();
      if (!freesRoom) await keepReserve();
      await write();
      return;
    } catch (error) {
      if (!isOverQuota(error)) throw error;
    }
  }
  throw new Error("the browser's storage quota for this site is full. Drop or truncate a table to make room");
}
