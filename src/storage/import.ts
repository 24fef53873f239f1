import { isObject } from '../common/is-object.js';
import { timeSlicer } from '../common/time-slice.js';
import { EntryList, type ListChange } from '../history/list/entry-list.js';
import { identified, type StoredEntry } from '../history/entry.js';
import { ImportFilter } from '../history/files/import-filter.js';
import type { ParseOptions } from '../history/files/options.js';
import {
  checkFileSize,
  readHistory,
  type HistoryFormat,
  type HistorySource,
} from '../history/files/parse.js';
import { BATCH_SIZE } from './sync/batch-size.js';

export interface ImportOptions extends Pick<ParseOptions, 'format'> {
  /** Called now and then with how much is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface ImportResult {
  readonly format: HistoryFormat;
  /** How many entries were new. */
  readonly added: number;
  /** Only if there were any: how many entries were left out for being too long, or for holding a secret. */
  readonly skipped?: number;
  /** Only if there were any: how many of the oldest new entries were left out because the history is full. */
  readonly dropped?: number;
}

export interface ImportTarget {
  readonly list: EntryList;
  /** Entries that are stored, but not in the list. */
  readonly foreign: EntryList;
  /** The stored history, in pages. It may hold entries that are in neither list. */
  readonly pages: AsyncIterable<readonly StoredEntry[]> | undefined;
  /** The most entries that the history holds. */
  readonly size: number;
  /** True for a line that must be left out. */
  readonly skips: (line: string) => boolean;
  readonly append: (entries: readonly StoredEntry[]) => void;
  /** Resolves when the store has caught up, and rejects if the list is no longer the one that was meant. */
  readonly checkpoint: () => Promise<void>;
}

/**
 * Adds a file's entries that the history lacks, in short steps. Nothing changes before all is read. The entries
 * that are there already are never pushed out: if the new ones do not fit, their oldest are left out.
 */
export async function importInto(
  target: ImportTarget,
  source: Blob | HistorySource,
  options: ImportOptions,
): Promise<ImportResult> {
  let wasCleared = false;
  const onChange = ({ type }: ListChange): void => void (wasCleared ||= type === 'write');
  const checkpoint = async (): Promise<void> => {
    await target.checkpoint();
    if (wasCleared) throw new Error('the history was cleared during the import');
  };
  target.list.listeners.add(onChange);
  try {
    return await addEntries({ ...target, checkpoint }, source, options);
  } finally {
    target.list.listeners.delete(onChange);
  }
}

async function addEntries(
  target: ImportTarget,
  source: Blob | HistorySource,
  { onProgress, format: chosen }: ImportOptions,
): Promise<ImportResult> {
  const { skips, append, checkpoint } = target;
  const yieldIfDue = timeSlicer();
  const { format, batches } = readHistory(await contentOf(source), { format: chosen, name: nameOf(source) });
  await checkpoint();
  const { filter, count } = await scanExisting(target);

  const fresh = new EntryList();
  fresh.capacity = Math.max(0, target.size - count);
  let [found, skipped] = [0, 0];
  for (const batch of batches) {
    const allowed = batch.entries.filter(({ line }) => !skips(line));
    const entries = allowed.filter((entry) => filter.isNew(entry));
    fresh.adopt(entries.map(identified));
    found += entries.length;
    skipped += batch.skipped + batch.entries.length - allowed.length;
    onProgress?.(batch.progress / 2);
    await yieldIfDue();
  }

  const freshBatches = batchesOf(fresh);
  for (const [index, read] of freshBatches.entries()) {
    // This comes before the wait, so that it overlaps with the commit of the previous batch.
    const entries = read();
    await checkpoint();
    append(entries);
    onProgress?.(0.5 + index / freshBatches.length / 2);
    await yieldIfDue();
  }
  await checkpoint();
  onProgress?.(1);
  const dropped = found - fresh.length;
  return { format, added: fresh.length, ...(skipped > 0 && { skipped }), ...(dropped > 0 && { dropped }) };
}

/** Counts the entries that the history has, in memory or in its store, and makes a filter that knows them. */
async function scanExisting({
  list,
  foreign,
  pages,
}: ImportTarget): Promise<{ filter: ImportFilter; count: number }> {
  const yieldIfDue = timeSlicer();
  const filter = new ImportFilter();
  const ids = new Set<number>();
  const know = (entries: readonly StoredEntry[]): Promise<void> => {
    for (const entry of entries) {
      if (!ids.has(entry.id)) filter.know(entry);
      ids.add(entry.id);
    }
    return yieldIfDue();
  };
  for await (const entries of pages ?? []) await know(entries);
  for (const read of [...batchesOf(list), ...batchesOf(foreign)]) await know(read());
  return { filter, count: ids.size };
}

/** Splits a list into batches. Each is read only when its function is called. */
function batchesOf(list: EntryList): (() => StoredEntry[])[] {
  const { origin } = list;
  return Array.from({ length: Math.ceil(list.length / BATCH_SIZE) }, (_, index) => () => {
    const start = origin + index * BATCH_SIZE - list.origin;
    return [...list.entries(Math.max(0, start), start + BATCH_SIZE)];
  });
}

async function contentOf(source: Blob | HistorySource): Promise<HistorySource> {
  if (!isBlob(source)) return source;
  checkFileSize(source.size);
  return source.arrayBuffer();
}

function nameOf(source: unknown): string | undefined {
  return isObject(source) && typeof source.name === 'string' ? source.name : undefined;
}

/** Not `instanceof`, since it may come from another frame. */
function isBlob(source: unknown): source is Blob {
  return isObject(source) && 'arrayBuffer' in source;
}
