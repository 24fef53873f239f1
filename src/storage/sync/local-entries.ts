/** Keeps the entries that are never stored out of the changes that go to a store. */
import type { StoredEntry } from '../../history/entry.js';
import type { ListChange } from '../../history/list/entry-list.js';

export interface LocalEntries {
  /** The entries of the list that are never stored. */
  readonly localIds: Set<number>;
  /** Returns a test for the entries that must join those. */
  readonly secretTest: () => (entry: StoredEntry) => boolean;
}

/** Adds a change's secrets to the local entries, and returns the part of it that is for the store. */
export function keepLocal(change: ListChange, { localIds, secretTest }: LocalEntries): ListChange {
  const isSecret = secretTest();
  for (const entry of entriesOf(change)) if (isSecret(entry)) localIds.add(entry.id);
  return withoutIds(change, localIds);
}

function entriesOf(change: ListChange): readonly StoredEntry[] {
  return change.type === 'remove' ? [] : change.type === 'update' ? [change.entry] : change.entries;
}

/** The part of a change that is not about these entries. */
function withoutIds(change: ListChange, ids: ReadonlySet<number>): ListChange {
  if (change.type === 'update') return ids.has(change.entry.id) ? { type: 'remove', ids: [] } : change;
  if (change.type === 'remove' || ids.size === 0) return change;
  return { ...change, entries: change.entries.filter(({ id }) => !ids.has(id)) };
}
