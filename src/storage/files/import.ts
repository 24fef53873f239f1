import { timeSlicer } from '../../common/time-slice.js';
import { isObject } from '../../common/values.js';
import { identified, withoutId, type StoredEntry } from '../../history/entry.js';
import { ImportFilter } from '../../history/files/import-filter.js';
import { PARSE_CHECKS, type ParseOptions } from '../../history/files/options.js';
import {
  checkFileSize,
  decodeFile,
  readHistory,
  type HistoryFormat,
  type HistorySource,
} from '../../history/files/parse.js';
import { EntryList } from '../../history/list/entry-list.js';
import { mergedByTime, timeOf } from '../../history/list/merge.js';
import { checkOptions, FUNCTION } from '../../settings/check.js';
import { BATCH_SIZE } from '../sync/batch-size.js';
import type { HistoryLink } from '../sync/link.js';
import { loadedSize, type FileTarget } from './target.js';

export interface ImportOptions extends Pick<ParseOptions, 'format' | 'encoding'> {
  /** Called now and then with how much is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** The counts of entries that were left out are there only if they are not 0. */
export interface ImportResult {
  readonly format: HistoryFormat;
  /** How many entries were new. */
  readonly added: number;
  /** Left out for being too long. */
  readonly skipped?: number;
  /** Left out for bytes that are not valid in the encoding. */
  readonly unreadable?: number;
  /** Left out for holding a secret. */
  readonly secrets?: number;
  /** The oldest new entries, left out because the history is full. */
  readonly dropped?: number;
}

export interface ImportTarget extends FileTarget {
  readonly isSecret: (line: string) => boolean;
}

/** A clear that is reported this long after an import may have come before its last entries. */
const LATE_REPORT_MS = 10_000;

/** The import of one file. It works in short steps, and changes nothing before all is read. */
export class Import {
  readonly #target: ImportTarget;
  readonly #list: EntryList;
  readonly #options: ImportOptions;
  readonly #yieldIfDue = timeSlicer();
  /** The ids of the entries that were handed to the store. */
  #ids: number[] = [];

  constructor(target: ImportTarget, options: ImportOptions) {
    const { format, encoding } = PARSE_CHECKS;
    checkOptions('importHistory', options, { format, encoding, onProgress: FUNCTION });
    this.#target = target;
    this.#list = target.shared.list;
    this.#options = options;
  }

  get hasStored(): boolean {
    return this.#ids.length > 0;
  }

  /** Adds the entries that the history lacks. If they do not fit, their oldest are left out: none is pushed out. */
  async run(source: Blob | HistorySource): Promise<ImportResult> {
    const { link } = this.#target;
    let endedAt = Infinity;
    link?.onClearElsewhere(() => {
      // Some may have reached the store after the clear.
      if (Date.now() < endedAt + LATE_REPORT_MS) link.discard(this.#ids.splice(0));
    });
    try {
      const { fresh, result, isNewest } = await this.#read(source);
      const stored = await (isNewest || !link?.canRewrite ? this.#append(fresh) : this.#insert(fresh, link));
      if (stored.length > 0) await this.#merge(stored);
      this.#options.onProgress?.(0.99);
      await this.#checkpoint();
      this.#options.onProgress?.(1);
      return result;
    } finally {
      endedAt = Date.now();
    }
  }

  /** `isNewest` is true if no entry of the history belongs after a new one. */
  async #read(
    source: Blob | HistorySource,
  ): Promise<{ fresh: EntryList; result: ImportResult; isNewest: boolean }> {
    const size = await loadedSize(this.#target);
    const { format: chosen, encoding, onProgress } = this.#options;
    const file = decodeFile(await contentOf(source), { encoding });
    await this.#yieldIfDue();
    const { format, batches } = readHistory(file, { format: chosen, name: nameOf(source) });
    await this.#checkpoint();
    const { filter, count, newestTime } = await this.#scanHistory();

    const fresh = new EntryList();
    fresh.capacity = Math.max(0, size - count);
    const leftOut = { skipped: 0, unreadable: 0, secrets: 0, dropped: 0 };
    for (const { entries, skipped, unreadable, progress } of batches) {
      const lacking = entries.filter((entry) => filter.isNew(entry));
      const allowed = lacking.filter(({ line }) => !this.#target.isSecret(line));
      leftOut.skipped += skipped;
      leftOut.unreadable += unreadable;
      leftOut.secrets += lacking.length - allowed.length;
      leftOut.dropped += Math.max(0, fresh.length + allowed.length - fresh.capacity);
      fresh.adopt(allowed.map(identified));
      onProgress?.(progress / 2);
      await this.#yieldIfDue();
    }
    if (leftOut.unreadable > 0) warnOfUnreadable(leftOut.unreadable, encoding);
    const counts = Object.entries(leftOut).filter(([, number]) => number > 0);
    const result = { format, added: fresh.length, ...Object.fromEntries(counts) };
    return { fresh, result, isNewest: fresh.length === 0 || newestTime <= timeOf(fresh.get(0)) };
  }

  /** Goes through the entries that the history has, in memory or in its store. */
  async #scanHistory(): Promise<{ filter: ImportFilter; count: number; newestTime: number }> {
    const [list, { link }] = [this.#list, this.#target];
    const filter = new ImportFilter();
    const ids = new Set<number>();
    let newestTime = -Infinity;
    const know = (entries: readonly StoredEntry[]): Promise<void> => {
      for (const entry of entries) {
        if (!ids.has(entry.id)) filter.know(entry);
        ids.add(entry.id);
        newestTime = Math.max(newestTime, timeOf(entry));
      }
      return this.#yieldIfDue();
    };
    for await (const entries of link?.storedPages() ?? []) await know(entries);
    for (const read of [list, link?.foreign ?? []].flat().flatMap(batchesOf)) await know(read());
    return { filter, count: ids.size, newestTime };
  }

  /** Stores the new entries in their places, in one change that a reload cannot cut short. Resolves to them as stored. */
  async #insert(fresh: EntryList, link: HistoryLink): Promise<EntryList> {
    const batches: StoredEntry[][] = [];
    for (const read of batchesOf(fresh)) {
      batches.push(read());
      await this.#yieldIfDue();
    }
    await this.#checkpoint();
    const entries = batches.flat();
    this.#ids = entries.map(({ id }) => id);
    const merge = (stored: readonly StoredEntry[]): StoredEntry[] => {
      // A clear may have come while this waited for its turn.
      this.#target.checkTarget();
      return [...mergedByTime(stored, entries)];
    };
    if (await link.rewrite(merge)) return fresh;
    // It may have landed in spite of the error. The second try has new ids, which no late report of this removal names.
    link.discard(this.#ids.splice(0));
    return this.#append(await this.#listOf(entries.map((entry) => identified(withoutId(entry)))));
  }

  /** Stores the new entries at the end, in batches. Resolves to them. */
  async #append(fresh: EntryList): Promise<EntryList> {
    const { link, shared } = this.#target;
    const batches = batchesOf(fresh);
    for (const [index, read] of batches.entries()) {
      // This comes before the wait, so that it overlaps with the commit of the previous batch.
      const entries = read();
      await this.#checkpoint();
      for (const { id } of entries) this.#ids.push(id);
      if (link) link.store(entries);
      else shared.notePrivate(entries);
      this.#options.onProgress?.(0.5 + (index / batches.length) * 0.45);
      await this.#yieldIfDue();
    }
    return fresh;
  }

  /** Puts the new entries into the list in one step, so that Up and `!!` never meet a part of the file. */
  async #merge(fresh: EntryList): Promise<void> {
    const [list, { link }] = [this.#list, this.#target];
    await this.#checkpoint();
    let merged: EntryList;
    let version: number;
    // A line that is entered meanwhile starts it again.
    do {
      ({ version } = list);
      merged = list.length > 0 ? await this.#listOf(mergedByTime(list.entries(), fresh.entries())) : fresh;
      this.#target.checkTarget();
    } while (version !== list.version);
    const haveMoved = merged.get(list.length - 1)?.id !== list.get(list.length - 1)?.id;
    list.takeOver(merged, { haveMoved });
    // A late report of the store may have made them look like another tab's.
    const ids = new Set(link?.foreign.length ? this.#ids : []);
    link?.foreign.retire((id) => ids.has(id));
  }

  async #listOf(entries: Iterable<StoredEntry>): Promise<EntryList> {
    const list = new EntryList();
    const batch: StoredEntry[] = [];
    for (const entry of entries) {
      if (batch.push(entry) < BATCH_SIZE) continue;
      list.adopt(batch.splice(0));
      await this.#yieldIfDue();
    }
    list.adopt(batch);
    return list;
  }

  /** Resolves when the store has caught up. */
  async #checkpoint(): Promise<void> {
    await this.#target.link?.tryToCommit();
    this.#target.checkTarget();
  }
}

/** A program that ignores the count would lose these lines without a word. */
function warnOfUnreadable(count: number, encoding = 'UTF-8'): void {
  console.warn(
    `history-terminal: the import left out ${count} of the file's entries, whose bytes are not valid ${encoding}. ` +
      "Name the file's encoding in the option `encoding`, such as 'windows-1252' or 'gbk'",
  );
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
