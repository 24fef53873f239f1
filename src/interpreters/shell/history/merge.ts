import { timeSlicer } from '../../../common/time-slice.js';
import { identified, type StoredEntry } from '../../../history/entry.js';
import type { EntryList } from '../../../history/list/entry-list.js';
import type { Archive } from '../../../history/store/archive.js';
import type { Mirror } from './mirror.js';
import { keyOf, Pairing } from './pairing.js';

/** The first page waits for so many stored entries. */
const RECENT = 2000;
/** So many stored entries can come after the shell's, if it has not saved them. */
const MAX_UNSAVED = 100;
const SLICE = 10_000;

export interface MergeTarget {
  /** True for an entry that the list has got in another way. */
  readonly isKnown: (entry: StoredEntry) => boolean;
  /** Replaces an entry of the first page, whose stored copy had not loaded by then. */
  readonly refresh: (entry: StoredEntry) => void;
}

/**
 * The shell's lines and the stored ones as one list, in pages from the newest back. The shell's keep their order, and a
 * stored entry stands in for each that has one. Stored lines that the shell lacks come before them, except the very last,
 * which a shell that was killed has not saved.
 */
export async function* merged(
  mirror: Mirror,
  stored: EntryList,
  archive: Archive,
  { isKnown, refresh }: MergeTarget,
): AsyncGenerator<StoredEntry[]> {
  const added = mirror.added.toReversed();
  const storedUpTo = async (count: number): Promise<void> => {
    // The storage reports its own failure.
    try {
      while (archive.loading && stored.length < count) await archive.progress();
    } catch {
      return;
    }
  };
  await Promise.all([mirror.whenPast(0), storedUpTo(RECENT)]);

  const count = mirror.older.length;
  const newest = [...added, ...mirror.older].filter((line) => line !== undefined);
  const recent = [...stored.entries(Math.max(0, stored.length - RECENT))].filter((entry) => !isKnown(entry));
  const keys = new Set(newest.map(keyOf));
  const unsaved = recent
    .slice(recent.findLastIndex(({ line }) => keys.has(keyOf(line))) + 1)
    .slice(-MAX_UNSAVED);
  const pairing = new Pairing(unsaved);
  pairing.offer(recent.toReversed(), keys);
  const first = newest.map((line) => pairing.take(line) ?? identified({ line }));
  yield [...first.toReversed(), ...unsaved];

  await Promise.all([mirror.whenPast(Infinity), storedUpTo(Infinity)]);
  const older = mirror.older.slice(count).filter((line) => line !== undefined);
  for (const line of older) keys.add(keyOf(line));
  for await (const slice of slicesOf(stored, isKnown)) pairing.offer(slice, keys);

  for (const entry of first) {
    const copy = pairing.has(entry) || isKnown(entry) ? undefined : pairing.take(entry.line);
    if (copy) refresh({ ...copy, id: entry.id });
  }
  const yieldIfDue = timeSlicer();
  for (let start = 0; start < older.length; start += SLICE) {
    const lines = older.slice(start, start + SLICE);
    yield lines.map((line) => pairing.take(line) ?? identified({ line })).reverse();
    await yieldIfDue();
  }
  for await (const slice of slicesOf(stored, isKnown)) yield pairing.leftOver(slice, keys).reverse();
}

/** A list's entries, newest first, but for the known ones. */
async function* slicesOf(list: EntryList, isKnown: MergeTarget['isKnown']): AsyncGenerator<StoredEntry[]> {
  const yieldIfDue = timeSlicer();
  // Positions stay as they are while entries come and go at either end.
  for (let end = list.origin + list.length; end > list.origin; end -= SLICE) {
    const slice = list.entries(Math.max(0, end - SLICE - list.origin), end - list.origin);
    yield [...slice].filter((entry) => !isKnown(entry)).reverse();
    await yieldIfDue();
  }
}
