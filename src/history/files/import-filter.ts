import type { HistoryEntry } from '../entry.js';
import { secondsOf } from './bash-stamps.js';

/**
 * Finds the entries of a file that a history lacks. Each existing entry matches at most one in the file, so a
 * line that is there three times and in the history once is imported twice. Use a new filter for each import.
 */
export class ImportFilter {
  readonly #lines = new Counts();
  /** Keyed by second and line, because files store times only to the second. */
  readonly #moments = new Counts();

  /** Call this for every entry of the history first. */
  know(entry: HistoryEntry): void {
    const moment = momentOf(entry);
    this.#lines.add(entry.line);
    if (moment !== undefined) this.#moments.add(moment);
  }

  /** Call this once for each entry of the file, in order. One without a time matches its line at any time. */
  isNew(entry: HistoryEntry): boolean {
    const moment = momentOf(entry);
    if (moment === undefined) return !this.#lines.take(entry.line);
    if (!this.#moments.take(moment)) return true;
    this.#lines.take(entry.line);
    return false;
  }
}

function momentOf(entry: HistoryEntry): string | undefined {
  const seconds = secondsOf(entry);
  return seconds === undefined ? undefined : `${seconds} ${entry.line}`;
}

class Counts {
  readonly #counts = new Map<string, number>();

  add(key: string): void {
    this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1);
  }

  /** Decrements the key's count. Returns false if it was already zero. */
  take(key: string): boolean {
    // Even an empty map hashes the key, and hashing a million lines takes longer than parsing them.
    if (this.#counts.size === 0) return false;
    const count = this.#counts.get(key) ?? 0;
    if (count > 0) this.#counts.set(key, count - 1);
    return count > 0;
  }
}
