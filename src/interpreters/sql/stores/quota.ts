/**
 * Even `drop table` has to write, so a full quota would be full for good. A reserve is therefore kept, which only
 * such writes may use. It is in a cache, since IndexedDB takes its time to give room back.
 */
import { clearStartCaches, emptyCache } from '../../shared/start-cache.js';
import type { Changes } from './store.js';

const RESERVE = 'history-terminal-sql-reserve';
/** A cache's keys are addresses. This one is never requested. */
const KEY = 'https://history-terminal.invalid/reserve';
const TRIAL_KEY = `${KEY}/trial`;
const RESERVE_PIECES = 64;
/** The most that `getRandomValues` gives at a time. */
const PIECE_SIZE = 65_536;
/** This much may be written without a trial. It is well within the reserve. */
const UNTRIED_BYTES = 1_000_000;

let hasReserve = false;
let untriedBytes = 0;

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

/** Chromium's IndexedDB goes by an earlier look at the quota, and can overshoot it by more than the reserve. */
async function tryRoomFor({ files, pages }: Changes): Promise<void> {
  const parts = [...files.values(), ...pages.map(({ contents }) => contents)];
  const bytes = parts.reduce((total, part) => total + (part?.length ?? 0), 0);
  untriedBytes += bytes;
  if (untriedBytes < UNTRIED_BYTES) return;
  const cache = await caches.open(RESERVE);
  await cache.put(TRIAL_KEY, new Response(new Uint8Array(bytes)));
  await cache.delete(TRIAL_KEY);
  untriedBytes = 0;
}

async function releaseReserve(): Promise<void> {
  hasReserve = false;
  await emptyCache(RESERVE);
}

/** Writes, and if the quota is full makes what room it can. */
export async function withinQuota(changes: Changes, write: () => Promise<void>): Promise<void> {
  const { freesRoom } = changes;
  for (const makeRoom of [undefined, clearStartCaches, ...(freesRoom ? [releaseReserve] : [])]) {
    try {
      await makeRoom?.();
      if (!freesRoom) {
        await keepReserve();
        await tryRoomFor(changes);
      }
      await write();
      return;
    } catch (error) {
      if (!isOverQuota(error)) throw error;
    }
  }
  throw new Error("the browser's storage quota for this site is full. Drop or truncate a table to make room");
}
