import type { Archive } from './archive.js';
import { EntryList } from '../list/entry-list.js';
import { identified, withoutId, type StoredEntry } from '../entry.js';
import type { HistoryStore } from './store.js';

export function idsOf(entries: Iterable<StoredEntry>): Set<number> {
  const ids = new Set<number>();
  for (const { id } of entries) ids.add(id);
  return ids;
}

/** The archive of a history that is not persisted. It can still be copied to and from named histories. */
export class NamedHistories implements Archive {
  readonly foreign = new EntryList();
  readonly loading = false;
  readonly #list: EntryList;
  readonly #store: HistoryStore;
  /** The position of this session's first line. */
  readonly #sessionStart: number;

  constructor(list: EntryList, store: HistoryStore) {
    this.#list = list;
    this.#store = store;
    this.#sessionStart = list.origin + list.length;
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

  async append(name?: string): Promise<void> {
    if (name === undefined) return;
    const stored = idsOf(await this.#store.read(name));
    const session = [...this.#list.entries(Math.max(0, this.#sessionStart - this.#list.origin))];
    await this.#store.append(
      name,
      session.filter(({ id }) => !stored.has(id)),
    );
  }

  async readNew(name?: string): Promise<void> {
    if (name === undefined) return;
    const entries = await this.#store.read(name);
    const known = idsOf(this.#list.entries());
    this.#list.append(entries.filter(({ id }) => !known.has(id)));
  }

  async read(name?: string): Promise<void> {
    if (name === undefined) return;
    const entries = await this.#store.read(name);
    if (entries.length === 0) throw new Error(`${name}: no such history, or an empty one`);
    const known = idsOf(this.#list.entries());
    this.#list.append(entries.map((entry) => (known.has(entry.id) ? identified(withoutId(entry)) : entry)));
  }

  async write(name?: string): Promise<void> {
    if (name !== undefined) await this.#store.write(name, [...this.#list.entries()]);
  }
}
