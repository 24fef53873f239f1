import type { StoredEntry } from '../entry.js';

/** Consecutive entries of a stored history. */
export interface HistoryPage {
  /** Oldest first. */
  readonly entries: readonly StoredEntry[];
  /** How many entries come before these. */
  readonly older: number;
  /** Set if an unreadable record was skipped. */
  readonly error?: Error;
}

/** A committed change, as reported to the watchers of a history. */
export type HistoryChange =
  | { readonly type: 'append'; readonly entries: readonly StoredEntry[] }
  | { readonly type: 'update'; readonly entry: StoredEntry }
  | { readonly type: 'remove'; readonly ids: readonly number[] }
  /** The history was replaced, and now contains only the entries with these ids. */
  | { readonly type: 'write'; readonly ids: readonly number[] };

/**
 * Stores histories by name, like history files on a disk. Each method resolves once its change is committed,
 * and rejects otherwise. A terminal retries a change that failed. If the page closes first, only the IndexedDB
 * store has its removals finished by the next page. With another store, await `syncHistory()`.
 */
export interface HistoryStore {
  /** `read_history_range`: the entries from offset `from` up to `to`, oldest first. Default: all. */
  read(name: string, from?: number, to?: number): Promise<StoredEntry[]>;
  /** `write_history`: replaces the whole history. */
  write(name: string, entries: readonly StoredEntry[]): Promise<void>;
  /**
   * `append_history`. `superseded` lists older duplicates to delete. Other open terminals keep their copies.
   */
  append(name: string, entries: readonly StoredEntry[], superseded?: readonly number[]): Promise<void>;
  /** Replaces the entry with the same id. If there is none, it does nothing. */
  update(name: string, entry: StoredEntry): Promise<void>;
  /** Deletes the entries with these ids. Unknown ids are ignored. */
  remove(name: string, ids: readonly number[]): Promise<void>;
  /** `history_truncate_file`: keeps only the newest `count` entries. */
  truncate(name: string, count: number): Promise<void>;
  /** The history in pages, newest first, for a quick start. Without it, `read` is used. */
  pages?(name: string): AsyncIterable<HistoryPage>;
  /** Replaces the history by what `change` makes of it, with no other change in between. An import inserts with it. */
  rewrite?(name: string, change: (entries: readonly StoredEntry[]) => readonly StoredEntry[]): Promise<void>;
  /** Reports changes, the listener's own included, until the returned function is called. */
  watch?(name: string, listener: (change: HistoryChange) => void): () => void;
}

/** Converts the bounds of `read` to arguments for `slice`. As in GNU, a `to` below `from` means the end. */
export function readRange(from = 0, to = Infinity): [number, number] {
  return [Math.max(0, from), to < from ? Infinity : to];
}

export function checkCount(count: number): void {
  if (!(count >= 0)) throw new RangeError(`cannot keep ${count} entries: the count must be 0 or more`);
}
