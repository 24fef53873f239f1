import { isObject } from '../common/is-object.js';
import { timeSlicer } from '../common/time-slice.js';
import { EntryList } from '../history/list/entry-list.js';
import { identified, type StoredEntry } from '../history/entry.js';
import { ImportFilter } from '../history/files/import-filter.js';
import {
  checkFileSize,
  readHistory,
  type HistoryFormat,
  type HistorySource,
} from '../history/files/parse.js';
import type { HistoryPage } from '../history/store/store.js';
import { BATCH_SIZE } from './sync/batch-size.js';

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
  const yieldIfDue = timeSlicer();
  const { format, batches } = readHistory(source);
  // The file is cut to size first. Otherwise the lines that do not fit would be added again by every import.
  const file = new EntryList();
  file.capacity = room;
  let skipped = 0;
  for (const { entries, progress, skipped: tooLong } of batches) {
    skipped += tooLong;
    file.adopt(entries.map(identified));
    onProgress?.(progress / 2);
    await yieldIfDue();
  }

  const filter = new ImportFilter();
  await checkpoint();
  for await (const { entries } of pages ?? []) for (const entry of entries) filter.know(entry);
  for (const known of pages ? [] : [...batchesOf(list), ...batchesOf(foreign)]) {
    for (const entry of known()) filter.know(entry);
    await yieldIfDue();
  }

  let added = 0;
  const fileBatches = batchesOf(file);
  for (const [index, read] of fileBatches.entries()) {
    await checkpoint();
    const fresh = read().filter((entry) => filter.isNew(entry));
    if (fresh.length > 0) list.append(fresh);
    added += fresh.length;
    onProgress?.(0.5 + index / fileBatches.length / 2);
    await yieldIfDue();
  }
  await checkpoint();
  onProgress?.(1);
  return skipped > 0 ? { format, added, skipped } : { format, added };
}

/** Splits a list into batches. Each is read only when its function is called. */
function batchesOf(list: EntryList): (() => StoredEntry[])[] {
  const { origin } = list;
  return Array.from({ length: Math.ceil(list.length / BATCH_SIZE) }, (_, index) => () => {
    const start = origin + index * BATCH_SIZE - list.origin;
    return [...list.entries(Math.max(0, start), start + BATCH_SIZE)];
  });
}

export async function contentOf(source: Blob | HistorySource): Promise<HistorySource> {
  if (!isBlob(source)) return source;
  checkFileSize(source.size);
  return source.arrayBuffer();
}

/** Not `instanceof`, since it may come from another frame. */
function isBlob(source: unknown): source is Blob {
  return isObject(source) && 'arrayBuffer' in source;
}
