import type { StoredEntry } from '../entry.js';

/** A stretch of a stored history. */
export interface HistoryPage {
  /** Oldest first. */
  readonly entries: readonly StoredEntry[];
  /** How many entries come before these. */
  readonly older: number;
  /** Set if a record could not be read, and was passed over. */
  readonly error?: Error;
}

/** A committed change, as the other users of a history hear of it. */
export type HistoryChange =
  | { readonly type: 'append'; readonly entries: readonly StoredEntry[] }
  | { readonly type: 'update'; readonly entry: StoredEntry }
  | { readonly type: 'remove'; readonly ids: readonly number[] }
  /** The history was replaced, and holds only these. */
  | { readonly type: 'write'; readonly ids: readonly number[] };

/**
 * Keeps histories by name, as a disk keeps history files. Each method resolves once its change is
 * safe, and rejects if it is not. A terminal repeats a change that failed.
 */
export interface HistoryStore {
  /** `read_history_range`: the entries from offset `from` up to `to`, oldest first. Default: all. */
  read(name: string, from?: number, to?: number): Promise<StoredEntry[]>;
  /** `write_history`: replaces the whole history. */
  write(name: string, entries: readonly StoredEntry[]): Promise<void>;
  /** `append_history`. `superseded` names older duplicates to drop, which open terminals keep. */
  append(name: string, entries: readonly StoredEntry[], superseded?: readonly number[]): Promise<void>;
  /** Replaces the entry with the same id. If there is none, it does nothing. */
  update(name: string, entry: StoredEntry): Promise<void>;
  /** Deletes the entries with these ids, as far as they exist. */
  remove(name: string, ids: readonly number[]): Promise<void>;
  /** `history_truncate_file`: keeps only the newest `count` entries. */
  truncate(name: string, count: number): Promise<void>;
  /** The history in pages, newest first, for a quick start. Without it, `read` is used. */
  pages?(name: string): AsyncIterable<HistoryPage>;
  /** Reports changes, the listener's own included, until the returned function is called. */
  watch?(name: string, listener: (change: HistoryChange) => void): () => void;
}

/** The bounds of `read` for `slice`. As in GNU, a `to` below `from` means the end. */
export function readRange(from = 0, to = Infinity): [number, number] {
  return [Math.max(0, from), to < from ? Infinity : to];
}

export function checkCount(count: number): void {
  if (!(count >= 0)) throw new RangeError(`cannot keep ${count} entries: the count must be 0 or more`);
}
