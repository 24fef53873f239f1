import type { StoredEntry } from '../../history/entry.js';
import type { EntryList, ListChange } from '../../history/list/entry-list.js';
import { holdsSecret, unlearnWordsIn } from '../../secrets/index.js';

export interface WithholdingOptions {
  readonly list: EntryList;
  /** The entries of the list that are not stored. */
  readonly localIds: Set<number>;
  /** Returns a test for the entries that must join those. */
  readonly secretTest: () => (entry: StoredEntry) => boolean;
}

/** Keeps secrets out of the changes that go to a store, unless the user chooses to keep a line. */
export class Withholding {
  readonly #options: WithholdingOptions;
  /** The lines that were kept before they had an entry. */
  readonly #keptLines = new Set<string>();
  #lastWithheld: number | undefined;

  constructor(options: WithholdingOptions) {
    this.#options = options;
  }

  /** The part of a change that is for the store. */
  forStore(change: ListChange): ListChange {
    if (change.type === 'remove') return change;
    const entries = this.#storable(change.type === 'update' ? [change.entry] : change.entries);
    const [entry] = entries;
    if (change.type === 'write') return { ...change, entries };
    if (change.type === 'update') return entry ? { ...change, entry } : { type: 'remove', ids: [] };
    // A line that is not stored must not erase its duplicates that are.
    return { ...change, entries, erased: entry ? change.erased : [] };
  }

  /** See `Archive`. */
  withheld(text: string): string | undefined {
    const { list } = this.#options;
    if (text !== '') return holdsSecret(text) && !this.#isKept(text) ? text : undefined;
    const last = list.get(list.length - 1);
    return last && last.id === this.#lastWithheld && !last.isKept ? last.line : undefined;
  }

  /** Lets this line through from now on. If the list has it, returns the change that stores its newest entry. */
  keep(line: string): ListChange | undefined {
    const { list, localIds } = this.#options;
    this.#keptLines.add(line);
    unlearnWordsIn(line);
    const newest = list.get(list.find(line, 'whole', 'backward', Infinity));
    if (!newest) return undefined;
    const entry = this.#markKept(newest);
    return localIds.delete(entry.id)
      ? { type: 'append', entries: [entry], erased: [] }
      : { type: 'update', entry };
  }

  #storable(entries: readonly StoredEntry[]): StoredEntry[] {
    const { localIds, secretTest } = this.#options;
    const isSecret = secretTest();
    return entries.flatMap((entry) => {
      if (localIds.has(entry.id)) return [];
      if (!isSecret(entry)) return entry;
      if (this.#isKept(entry.line)) return this.#markKept(entry);
      localIds.add((this.#lastWithheld = entry.id));
      return [];
    });
  }

  #isKept(line: string): boolean {
    const { list } = this.#options;
    if (this.#keptLines.has(line)) return true;
    for (let offset = Infinity; (offset = list.find(line, 'whole', 'backward', offset - 1)) >= 0;) {
      if (list.get(offset)?.isKept) return true;
    }
    return false;
  }

  #markKept(entry: StoredEntry): StoredEntry {
    const kept = { ...entry, isKept: true } as const;
    // From here on the entry holds the choice, which so ends when it is deleted.
    this.#keptLines.delete(entry.line);
    this.#options.list.refresh(kept);
    return kept;
  }
}
