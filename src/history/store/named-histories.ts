import { identified, idsFromNow, type Run, type StoredEntry } from '../entry.js';
import { EntryList } from '../list/entry-list.js';
import type { Archive } from './archive.js';
import { Copies } from './copies.js';
import type { HistoryStore } from './store.js';

interface Options {
  readonly copies?: Copies;
  readonly own?: Archive['own'];
  /** True for the entries that `append` copies. Default: those made from now on. */
  readonly isOfSession?: (id: number) => boolean;
  /** Returns a test for the entries that are never copied to a store. */
  readonly secretTest?: () => (entry: StoredEntry) => boolean;
  /** The ids that the list's history uses outside the list: in its store, and in the lines of other tabs. */
  readonly usedIds?: () => Promise<Set<number>>;
  /** Moves those lines of other tabs that have one of these ids into the list. */
  readonly mergeForeign?: (ids: ReadonlySet<number>) => void;
}

export function idsOf(entries: Iterable<StoredEntry>): Set<number> {
  const ids = new Set<number>();
  for (const { id } of entries) ids.add(id);
  return ids;
}

/** The archive of a history that is not persisted. It can still be copied to and from named histories. */
export class NamedHistories implements Archive {
  readonly foreign = new EntryList();
  readonly loading = false;
  readonly own: Archive['own'];
  readonly #list: EntryList;
  readonly #store: HistoryStore;
  readonly #secretTest: Options['secretTest'];
  readonly #usedIds: Options['usedIds'];
  readonly #mergeForeign: Options['mergeForeign'];
  readonly #copies: Copies;
  readonly #isOfSession: (id: number) => boolean;

  constructor(
    list: EntryList,
    store: HistoryStore,
    {
      own = (add) => add(),
      copies = new Copies(),
      isOfSession = idsFromNow(),
      secretTest,
      usedIds,
      mergeForeign,
    }: Options = {},
  ) {
    this.#list = list;
    this.#store = store;
    this.own = own;
    this.#copies = copies;
    this.#isOfSession = isOfSession;
    this.#secretTest = secretTest;
    this.#usedIds = usedIds;
    this.#mergeForeign = mergeForeign;
  }

  progress(): Promise<void> {
    return Promise.resolve();
  }

  loaded(): Promise<void> {
    return Promise.resolve();
  }

  writing(): undefined {
    return undefined;
  }

  pinNumbers(): void {
    // Nothing to do: no entries are loading, so the numbers cannot change.
  }

  startCommand(id: number): (run: Run) => void {
    return (run) => {
      const entry = this.#list.get(this.#list.offsetOfId(id));
      if (entry) this.#list.update(identified({ ...entry, ...run }));
    };
  }

  forget(line: string): void {
    this.#list.discard(this.#list.idsOfLine(line));
    // Without a link the store is in memory, and cannot fail.
    void this.removeFromCopies((entry) => entry.line === line);
  }

  /** Deletes entries that `append` and `write` have copied to other histories. */
  async removeFromCopies(isForgotten: (entry: StoredEntry) => boolean): Promise<void> {
    for (const [name, isCopy] of this.#copies) {
      const ids = idsOf(
        (await this.#store.read(name)).filter((entry) => isForgotten(entry) && isCopy(entry)),
      );
      if (ids.size > 0) await this.#store.remove(name, [...ids]);
    }
  }

  withheld(): undefined {
    return undefined;
  }

  keep(): void {
    // Nothing to do: no line is stored, so none is withheld.
  }

  commit(): Promise<void> {
    return Promise.resolve();
  }

  async append(name?: string): Promise<void> {
    if (name === undefined) return;
    const stored = idsOf(await this.#store.read(name));
    const fresh = this.#storable().filter(({ id }) => this.#isOfSession(id) && !stored.has(id));
    await this.#store.append(name, fresh);
    this.#copies.add(name, fresh);
  }

  async readNew(name?: string): Promise<void> {
    if (name === undefined) return;
    const entries = await this.#store.read(name);
    const known = await this.#knownIds();
    this.own(() => {
      this.#mergeForeign?.(idsOf(entries));
      this.#list.append(entries.filter(({ id }) => !known.has(id)));
    });
  }

  async read(name?: string): Promise<void> {
    if (name === undefined) return;
    const entries = await this.#store.read(name);
    if (entries.length === 0) throw new Error(`${name}: no such history, or an empty one`);
    const used = await this.#knownIds();
    const copies = entries.map((entry) =>
      used.has(entry.id) ? identified({ ...entry, id: undefined }) : entry,
    );
    this.own(() => this.#list.append(copies));
  }

  async write(name?: string): Promise<void> {
    if (name === undefined) return;
    const entries = this.#storable();
    await this.#store.write(name, entries);
    this.#copies.add(name, entries);
  }

  /** No entry may be added with one of these, since two entries with one id would be deleted together. */
  async #knownIds(): Promise<Set<number>> {
    const ids = (await this.#usedIds?.()) ?? new Set<number>();
    this.#list.forEachId((id) => ids.add(id));
    return ids;
  }

  #storable(): StoredEntry[] {
    const isSecret = this.#secretTest?.();
    return [...this.#list.entries()].filter((entry) => !isSecret?.(entry));
  }
}
