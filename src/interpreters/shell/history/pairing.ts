import type { StoredEntry } from '../../../history/entry.js';

/** fish drops the space that Tab leaves. */
export const keyOf = (line: string): string => line.trimEnd();

/** Two runs of a line with the same key tell the list's filters and the suggestions the same. */
const runKeyOf = ({ line, cwd = '', exitCode }: StoredEntry): string =>
  `${String(exitCode === 0)}\0${cwd}\0${keyOf(line)}`;

/** Finds the stored entry for each line of a shell's history: the newest for its newest copy, and so on back. */
export class Pairing {
  /** By key, newest first. Those before `next` were taken. */
  readonly #offers = new Map<string, { readonly entries: StoredEntry[]; next: number }>();
  readonly #offeredIds = new Set<number>();
  readonly #shownIds = new Set<number>();
  readonly #shownRuns = new Set<string>();

  /** `shown` are stored entries that have a place already. */
  constructor(shown: readonly StoredEntry[]) {
    for (const entry of shown) this.#show(entry);
  }

  /** True for a stored entry that has a place. */
  has({ id }: StoredEntry): boolean {
    return this.#shownIds.has(id);
  }

  /** Call it with stored entries, newest first, and the keys of the shell's lines. */
  offer(entries: readonly StoredEntry[], keys: ReadonlySet<string>): void {
    for (const entry of entries) {
      const key = keyOf(entry.line);
      if (!keys.has(key) || this.has(entry) || this.#offeredIds.has(entry.id)) continue;
      this.#offeredIds.add(entry.id);
      if (!this.#offers.get(key)?.entries.push(entry)) this.#offers.set(key, { entries: [entry], next: 0 });
    }
  }

  /** Call it with the shell's lines, newest first. */
  take(line: string): StoredEntry | undefined {
    const offers = this.#offers.get(keyOf(line));
    const entry = offers?.entries[offers.next];
    if (!entry) return undefined;
    offers.next++;
    return this.#show(entry);
  }

  /**
   * Those of these stored entries that still need a place: the lines that the shell lacks, and runs in other folders or
   * with another outcome, since a shell may keep one copy of a line.
   */
  leftOver(entries: readonly StoredEntry[], keys: ReadonlySet<string>): StoredEntry[] {
    return entries.filter((entry) => {
      if (this.has(entry)) return false;
      if (!keys.has(keyOf(entry.line))) return true;
      return entry.cwd !== undefined && !this.#shownRuns.has(runKeyOf(entry)) && this.#show(entry);
    });
  }

  #show(entry: StoredEntry): StoredEntry {
    this.#shownIds.add(entry.id);
    this.#shownRuns.add(runKeyOf(entry));
    return entry;
  }
}
