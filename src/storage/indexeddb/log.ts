import { get, getMany, promisifyRequest, type UseStore } from 'idb-keyval';
import type { StoredEntry } from '../../history/entry.js';
import { Details, keysAroundDetails } from './details.js';
import { CHUNK_ENTRIES, chunkRecord, chunksOf, entriesIn, entryRecord, whyUnreadable } from './format.js';

/** The count is in the key, so that the keys alone tell how long the history is. */
type ChunkKey = [sequence: number, count: number];

/** The entries of some records, and a message for each record that could not be read. */
export interface ReadResult {
  readonly entries: StoredEntry[];
  readonly faults: string[];
}

/** Changes a record's entries, or returns undefined to leave them. They come without their details. */
type Edit = (entries: StoredEntry[]) => StoredEntry[] | undefined;

/**
 * A stored history, within one transaction: chunks under array keys, then a short tail of single
 * entries under numbers. Only `clear` touches a record that cannot be read.
 */
export class Log {
  readonly details: Details;
  readonly #store: IDBObjectStore;
  readonly #onUnreadable: () => void;
  /** Makes idb-keyval read within this transaction. */
  readonly #within: UseStore = async (_mode, work) => work(this.#store);

  constructor(store: IDBObjectStore, onUnreadable: () => void) {
    this.#store = store;
    this.details = new Details(store);
    this.#onUnreadable = onUnreadable;
  }

  /** The keys, oldest first. `unknown` are those that this format does not use. */
  async listKeys(): Promise<{ chunks: ChunkKey[]; tail: number[]; unknown: IDBValidKey[] }> {
    const lists = keysAroundDetails().map((range) => promisifyRequest(this.#store.getAllKeys(range)));
    const all = (await Promise.all(lists)).flat();
    return {
      chunks: all.filter(isChunkKey),
      tail: all.filter(isTailKey),
      unknown: all.filter((key) => !isChunkKey(key) && !isTailKey(key)),
    };
  }

  async read(recordKeys: IDBValidKey[]): Promise<ReadResult> {
    const result = await this.readBare(recordKeys);
    await this.details.readInto(result.entries);
    return result;
  }

  /** Leaves out the details. */
  async readBare(recordKeys: IDBValidKey[]): Promise<ReadResult> {
    const values = await getMany<unknown>(recordKeys, this.#within);
    const faults: string[] = [];
    const entries = recordKeys.flatMap((key, index) => {
      const found = entriesIn(values[index]);
      if (!found) faults.push(whyUnreadable(key, values[index]));
      return found ?? [];
    });
    if (faults.length > 0) this.#onUnreadable();
    return { entries, faults };
  }

  /** The key of the chunk before the one with this sequence number. */
  async chunkBefore(sequence: number): Promise<ChunkKey | undefined> {
    const request = this.#store.openKeyCursor(IDBKeyRange.bound([], [sequence]), 'prev');
    for (let cursor; (cursor = await promisifyRequest(request)); cursor.continue()) {
      if (isChunkKey(cursor.key)) return cursor.key;
    }
    return undefined;
  }

  /** Adds to the tail without reading, and commits at once, so that the write completes even if the page closes. */
  async push(entries: readonly StoredEntry[]): Promise<number[]> {
    const requests = entries.map((entry) => promisifyRequest(this.#store.add(entryRecord(entry))));
    const added = Promise.all(requests);
    added.catch(() => undefined);
    this.details.add(entries);
    this.#store.transaction.commit();
    return (await added).filter(isTailKey);
  }

  /** One request that reads nothing, so that it too can be committed at once. */
  clear(): void {
    this.#store.clear();
    this.#store.transaction.commit();
  }

  /** Moves the tail into chunks, and after it any further entries. */
  async seal(further: readonly StoredEntry[] = []): Promise<void> {
    const { chunks, tail } = await this.listKeys();
    const runs: StoredEntry[][] = [];
    const last = chunks.at(-1);
    // A chunk that would overflow is left as it is, to save rewriting it.
    const hasRoom = last && last[1] + tail.length + further.length <= CHUNK_ENTRIES;
    const reopened = hasRoom && (await this.#take([last], runs));
    if (tail.length > 0) await this.#take(tail, runs);
    this.details.add(further);

    // The last chunk keeps its sequence number as it fills. A tab that is loading has read it already, and goes on to lower numbers.
    let sequence = reopened ? last[0] : undefined;
    for (const entries of chunksOf(runs.flat().concat(further))) {
      this.#store.put(chunkRecord(entries), [sequence ?? (await this.#newSequence()), entries.length]);
      sequence = undefined;
    }
  }

  /** Takes all entries out of the database, a record at a time, so that the page has turns meanwhile. */
  async takeAll(): Promise<StoredEntry[]> {
    const { chunks, tail } = await this.listKeys();
    const runs: StoredEntry[][] = [];
    for (const key of chunks) await this.#take([key], runs);
    if (tail.length > 0) await this.#take(tail, runs);
    const entries = runs.flat();
    await this.details.readInto(entries);
    this.details.clear();
    return entries;
  }

  /** Offers `edit` each record, newest first, until `isDone`. */
  async editBackward(edit: Edit, isDone: () => boolean): Promise<void> {
    for (const range of [IDBKeyRange.upperBound(Infinity), IDBKeyRange.lowerBound([])]) {
      const request = this.#store.openCursor(range, 'prev');
      for (let cursor; (cursor = await promisifyRequest(request)); cursor.continue()) {
        const entries = entriesIn(cursor.value);
        const edited = entries && edit(entries);
        if (edited) this.#replace(cursor.key, edited);
        if (isDone()) return;
      }
    }
  }

  async truncate(count: number): Promise<void> {
    if (count === 0) this.details.clear();
    const { chunks, tail } = await this.listKeys();
    if (sizeOf(chunks) + tail.length <= count) return;
    let excess = sizeOf(chunks) + (await this.readBare(tail)).entries.length - count;
    const gone: number[] = [];
    for (const key of [...chunks, ...tail]) {
      if (excess <= 0) break;
      const entries = entriesIn(await get<unknown>(key, this.#within));
      if (entries) this.#replace(key, entries.slice(excess));
      for (const { id } of entries?.slice(0, excess) ?? []) gone.push(id);
      excess -= entries?.length ?? (isChunkKey(key) ? key[1] : 0);
    }
    if (count > 0) await this.details.delete(gone);
  }

  /** Deletes the details whose entries are gone. A tab of an earlier release leaves them behind. */
  async sweep(): Promise<void> {
    const ids = new Set<number>();
    const note: Edit = (entries) => {
      for (const { id } of entries) ids.add(id);
      return undefined;
    };
    await this.editBackward(note, () => false);
    await this.details.keepOnly(ids);
  }

  /** Moves the readable records' entries out of the database, into `runs`. True if there were any. */
  async #take(recordKeys: IDBValidKey[], runs: StoredEntry[][]): Promise<boolean> {
    const before = runs.length;
    const values = await getMany<unknown>(recordKeys, this.#within);
    for (const [index, key] of recordKeys.entries()) {
      const entries = entriesIn(values[index]);
      if (!entries) continue;
      runs.push(entries);
      this.#store.delete(key);
    }
    return runs.length > before;
  }

  #replace(key: IDBValidKey, entries: readonly StoredEntry[]): void {
    const [first] = entries;
    this.#store.delete(key);
    if (!first) return;
    if (isChunkKey(key)) this.#store.put(chunkRecord(entries), [key[0], entries.length]);
    else this.#store.put(entryRecord(first), key);
  }

  /** From the key generator, so that no number is used twice, not even after everything was deleted. */
  async #newSequence(): Promise<IDBValidKey> {
    const key = await promisifyRequest(this.#store.add(null));
    this.#store.delete(key);
    return key;
  }
}

export function sizeOf(chunks: readonly ChunkKey[]): number {
  return chunks.reduce((sum, [, count]) => sum + count, 0);
}

function isTailKey(key: IDBValidKey): key is number {
  return typeof key === 'number';
}

function isChunkKey(key: IDBValidKey): key is ChunkKey {
  return Array.isArray(key) && key.length === 2 && key.every(isTailKey);
}
