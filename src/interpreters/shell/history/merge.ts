import { identified, type StoredEntry } from '../../../history/entry.js';
import type { EntryList } from '../../../history/list/entry-list.js';
import type { Archive } from '../../../history/store/archive.js';
import type { Mirror } from './mirror.js';

/** Of so many stored entries, the time and the exit code are shown with the shell's copy of their line. */
const RECENT = 2000;
/** So many stored entries can come after the shell's, if it has not saved them. */
const MAX_UNSAVED = 100;
const SLICE = 10_000;

/**
 * The shell's lines and the stored ones as one list, in pages from the newest back. The shell's keep their order. Stored
 * lines that it lacks come before them, except the very last, which a shell that was killed has not saved.
 * `isKnown` is true for an entry that the list has got in another way.
 */
export async function* merged(
  mirror: Mirror,
  stored: EntryList,
  archive: Archive,
  isKnown: (entry: StoredEntry) => boolean,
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

  const recent = [...stored.entries(Math.max(0, stored.length - RECENT))].filter((entry) => !isKnown(entry));
  const details = new Map(recent.map((entry) => [entry.line.trimEnd(), entry]));
  const shells = new Set<string>();
  const entriesOf = (newestFirst: readonly (string | undefined)[]): StoredEntry[] =>
    newestFirst
      .filter((line) => line !== undefined)
      .map((line) => {
        // fish drops the space that Tab leaves.
        const key = line.trimEnd();
        const entry = shells.has(key) ? undefined : details.get(key);
        shells.add(key);
        return entry ?? identified({ line });
      })
      .reverse();

  let count = mirror.older.length;
  const first = entriesOf([...added, ...mirror.older]);
  const unsaved = recent
    .slice(recent.findLastIndex(({ line }) => shells.has(line.trimEnd())) + 1)
    .slice(-MAX_UNSAVED);
  for (const { line } of unsaved) details.delete(line.trimEnd());
  yield [...first, ...unsaved];

  for (await mirror.whenPast(count); count < mirror.older.length; await mirror.whenPast(count))
    yield entriesOf(mirror.older.slice(count, (count = mirror.older.length)));

  await storedUpTo(Infinity);
  const shown = new Set(unsaved.map(({ id }) => id));
  // Positions stay as they are while entries come and go at either end.
  for (let end = stored.origin + stored.length; end > stored.origin; end -= SLICE) {
    const slice = stored.entries(Math.max(0, end - SLICE - stored.origin), end - stored.origin);
    yield [...slice].filter(
      (entry) => !shells.has(entry.line.trimEnd()) && !shown.has(entry.id) && !isKnown(entry),
    );
    if (end - SLICE > stored.origin) await new Promise((resolve) => setTimeout(resolve));
  }
}
