import { identified, type StoredEntry } from '../../history/entry.js';
import type { HistoryPage, HistoryStore } from '../../history/store/store.js';
import { breather } from '../indexeddb/watchdog.js';
import { CHUNK_ENTRIES } from '../indexeddb/format.js';

/** Any store's history in pages, newest first, with pauses for the page in between. */
export function pagesOf(store: HistoryStore, name: string): AsyncIterable<HistoryPage> {
  return store.pages?.(name) ?? cutIntoPages(store, name);
}

async function* cutIntoPages(store: HistoryStore, name: string): AsyncGenerator<HistoryPage> {
  const all: unknown = await store.read(name);
  if (!Array.isArray(all)) throw new TypeError('HistoryStore.read must resolve to an array of entries');
  const breathe = breather();
  let end = all.length;
  do {
    const older = Math.max(0, end - CHUNK_ENTRIES);
    const entries = all.slice(older, end).filter(hasLine).map(identified);
    const error =
      entries.length < end - older ? new Error('an entry without a line was passed over') : undefined;
    yield { entries, older, error };
    await breathe();
    end = older;
  } while (end > 0);
}

/** A server's answer is not checked by any compiler. */
function hasLine(entry: unknown): entry is StoredEntry {
  return typeof entry === 'object' && entry !== null && 'line' in entry && typeof entry.line === 'string';
}
