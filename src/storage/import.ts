import { EntryList } from '../history/list/entry-list.js';
import { identified, type StoredEntry } from '../history/entry.js';
import { ImportFilter } from '../history/files/import-filter.js';
import { readHistory, type HistoryFormat, type HistorySource } from '../history/files/parse.js';
import type { HistoryPage } from '../history/store/store.js';
import { breather } from './indexeddb/watchdog.js';
import { CHUNK_ENTRIES } from './indexeddb/format.js';

export interface ImportOptions {
  /** Called now and then with how much is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface ImportResult {
  readonly format: HistoryFormat;
  /** How many entries were new. */
  readonly added: number;
  /** Only if there were any: how many entries were left out for being longer than a line may be. */
  readonly skipped?: number;
}

export interface ImportTarget {
  readonly list: EntryList;
  /** Entries that are stored, but not in the list. */
  readonly foreign: EntryList;
  /** The stored history, if it may hold more than those two. */
  readonly pages: AsyncIterable<HistoryPage> | undefined;
  /** How many of the file's newest entries there is room for. */
  readonly room: number;
  /** Resolves when the store has caught up, and rejects if the list is no longer the one that was meant. */
  readonly checkpoint: () => Promise<void>;
}

/** Adds a file's entries that the history lacks, in short steps. Nothing changes before all is read. */
export async function importInto(
  { list, foreign, pages, room, checkpoint }: ImportTarget,
  source: HistorySource,
  { onProgress }: ImportOptions,
): Promise<ImportResult> {
  const breathe = breather();
  const { format, batches } = readHistory(source);
  // Cut to size first: the lines that did not fit would be new to each import.
  const file = new EntryList();
  file.capacity = room;
  let skipped = 0;
  for (const { entries, progress, skipped: tooLong } of batches) {
    skipped += tooLong;
    file.adopt(entries.map(identified));
    onProgress?.(progress / 2);
    await breathe();
  }

  const filter = new ImportFilter();
  await checkpoint();
  for await (const { entries } of pages ?? []) for (const entry of entries) filter.know(entry);
  for (const known of pages ? [] : [...runsOf(list), ...runsOf(foreign)]) {
    for (const entry of known()) filter.know(entry);
    await breathe();
  }

  let added = 0;
  const runs = runsOf(file);
  for (const [index, run] of runs.entries()) {
    await checkpoint();
    const fresh = run().filter((entry) => filter.isNew(entry));
    if (fresh.length > 0) list.append(fresh);
    added += fresh.length;
    onProgress?.(0.5 + index / runs.length / 2);
    await breathe();
  }
  await checkpoint();
  onProgress?.(1);
  return skipped > 0 ? { format, added, skipped } : { format, added };
}

/** A list in runs, each read when it is wanted. */
function runsOf(list: EntryList): (() => StoredEntry[])[] {
  const { origin } = list;
  return Array.from({ length: Math.ceil(list.length / CHUNK_ENTRIES) }, (_, index) => () => {
    const start = origin + index * CHUNK_ENTRIES - list.origin;
    return [...list.entries(Math.max(0, start), start + CHUNK_ENTRIES)];
  });
}
