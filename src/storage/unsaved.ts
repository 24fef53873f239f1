/** What a page did to a history before the code that stores it had loaded. The next page that opens the history finishes it. */
import { isObject } from '../common/values.js';
import { identified, type StoredEntry } from '../history/entry.js';
import type { ListChange } from '../history/list/entry-list.js';
import { deleteRecord, keysFrom, recordAt, saveRecord } from './local-storage.js';

const prefixOf = (kind: string, name: string): string => `history-terminal:${kind}:${JSON.stringify(name)}`;

export const deletionPrefixOf = (name: string): string => prefixOf('deletion', name);

/** The store finds this note, as it does those of `indexeddb/pending-deletions.ts`. */
export function noteClear(name: string): void {
  saveRecord(`${deletionPrefixOf(name)}all`, { time: Date.now() });
}

/** Until the signal aborts, the entries that the changes leave are saved when the page goes away. */
export function saveAtExit(name: string, changes: () => readonly ListChange[], signal: AbortSignal): void {
  const key = `${prefixOf('unsaved', name)}${Date.now()}:${Math.random()}`;
  const save = (): void => {
    const entries = new Map<number, StoredEntry>();
    for (const change of changes()) {
      if (change.type === 'write') entries.clear();
      if (change.type === 'remove') for (const id of change.ids) entries.delete(id);
      else
        for (const entry of change.type === 'update' ? [change.entry] : change.entries)
          entries.set(entry.id, entry);
    }
    saveRecord(key, { entries: [...entries.values()] });
  };
  addEventListener('pagehide', save, { signal });
  addEventListener('pageshow', () => deleteRecord(key), { signal });
}

/** Removes and returns the entries that earlier pages have left. */
export function takeUnsaved(name: string): StoredEntry[] {
  return keysFrom(prefixOf('unsaved', name))
    .sort()
    .flatMap((key) => {
      const entries = recordAt(key)?.entries;
      if (!Array.isArray(entries)) return [];
      deleteRecord(key);
      return entries.filter(isEntry).map(identified);
    });
}

function isEntry(value: unknown): value is StoredEntry {
  return isObject(value) && typeof value.line === 'string';
}
