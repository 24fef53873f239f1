/** A page may close before IndexedDB has taken a deletion. So each is noted first, and whoever finds a note finishes it. */
import type { StoredEntry } from '../../history/entry.js';
import { deleteRecord, keysFrom, recordAt, saveRecord } from '../local-storage.js';
import { deletionPrefixOf } from '../unsaved.js';

/** The keys of the notes whose deletion this page is still making. */
const underWay = new Set<string>();

/** Notes the deletion of these ids, or else of everything, until `remove` has succeeded. */
export async function withNote(
  name: string,
  ids: readonly number[] | undefined,
  remove: () => Promise<void>,
): Promise<void> {
  // A retry takes the place of the try before it.
  const key = deletionPrefixOf(name) + (ids ? `${ids[0] ?? ''}+${ids.length}` : 'all');
  saveRecord(key, { time: Date.now(), ids });
  underWay.add(key);
  await remove().finally(() => underWay.delete(key));
  deleteRecord(key);
}

/** The keys of a history's unfinished deletions that are at least this many milliseconds old. */
export function notesOf(name: string, age: number): string[] {
  const isOld = (key: string): boolean => Math.abs(Date.now() - Number(recordAt(key)?.time)) >= age;
  return keysFrom(deletionPrefixOf(name)).filter((key) => !underWay.has(key) && isOld(key));
}

/** A test for the entries that a note deletes. A clear spares the lines that were entered after it. */
export function testOf(key: string): (entry: StoredEntry) => boolean {
  const note = recordAt(key);
  // Its own page may have finished it by now.
  if (!note) return () => false;
  const ids = Array.isArray(note.ids) ? new Set<unknown>(note.ids) : undefined;
  return ({ id, time = 0 }) => ids?.has(id) ?? !(time > Number(note.time) && time <= Date.now());
}
