import { timeSlicer } from '../../common/time-slice.js';
import { isObject } from '../../common/values.js';
import { identified, type StoredEntry } from '../../history/entry.js';
import type { HistoryPage, HistoryStore } from '../../history/store/store.js';
import { BATCH_SIZE } from './batch-size.js';

/** Any store's history in pages, newest first, yielding to the event loop between them. */
export function pagesOf(store: HistoryStore, name: string): AsyncIterable<HistoryPage> {
  return store.pages?.(name) ?? cutIntoPages(store, name);
}

/** Any store's whole history, oldest first. */
export async function readAll(store: HistoryStore, name: string): Promise<StoredEntry[]> {
  const pages: (readonly StoredEntry[])[] = [];
  for await (const { entries } of pagesOf(store, name)) pages.unshift(entries);
  return pages.flat();
}

async function* cutIntoPages(store: HistoryStore, name: string): AsyncGenerator<HistoryPage> {
  const all: unknown = await store.read(name);
  if (!Array.isArray(all)) throw new TypeError('HistoryStore.read must resolve to an array of entries');
  const yieldIfDue = timeSlicer();
  // A request that timed out may have landed after its retry, so an id can be there twice.
  const seen = new Set<number>();
  let end = all.length;
  do {
    const older = Math.max(0, end - BATCH_SIZE);
    const entries = all.slice(older, end).filter(hasLine).map(identified);
    const error =
      entries.length < end - older ? new Error('an entry without a line was passed over') : undefined;
    yield { entries: entries.filter(({ id }) => !seen.has(id) && seen.add(id)), older, error };
    await yieldIfDue();
    end = older;
  } while (end > 0);
}

/** A host's own store may return anything. */
function hasLine(entry: unknown): entry is StoredEntry {
  return isObject(entry) && 'line' in entry && typeof entry.line === 'string';
}
