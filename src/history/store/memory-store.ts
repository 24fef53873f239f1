import { identified, type HistoryEntry, type StoredEntry } from '../entry.js';
import { checkCount, readRange, type HistoryChange, type HistoryStore } from './store.js';

/** Keeps histories in memory until the page closes. Terminals that share one behave like separate tabs. */
export class MemoryHistoryStore implements HistoryStore {
  readonly #histories = new Map<string, StoredEntry[]>();
  readonly #watchers = new Set<{ name: string; listener: (change: HistoryChange) => void }>();

  read(name: string, from?: number, to?: number): Promise<StoredEntry[]> {
    return Promise.resolve(this.#entries(name).slice(...readRange(from, to)));
  }

  write(name: string, entries: Iterable<HistoryEntry>): Promise<void> {
    const stored = Array.from(entries, identified);
    this.#histories.set(name, stored);
    return this.#announce(name, { type: 'write', ids: stored.map(({ id }) => id) });
  }

  rewrite(name: string, change: (entries: readonly StoredEntry[]) => readonly StoredEntry[]): Promise<void> {
    return this.write(name, change(this.#entries(name)));
  }

  append(name: string, entries: Iterable<HistoryEntry>, superseded: readonly number[] = []): Promise<void> {
    const added = Array.from(entries, identified);
    const stored = this.#without(name, superseded);
    for (const entry of added) stored.push(entry);
    this.#histories.set(name, stored);
    return this.#announce(name, { type: 'append', entries: added });
  }

  update(name: string, entry: StoredEntry): Promise<void> {
    const stored = this.#entries(name);
    const offset = stored.findLastIndex(({ id }) => id === entry.id);
    if (offset >= 0) stored[offset] = identified(entry);
    return this.#announce(name, { type: 'update', entry });
  }

  remove(name: string, ids: readonly number[]): Promise<void> {
    this.#histories.set(name, this.#without(name, ids));
    return this.#announce(name, { type: 'remove', ids });
  }

  truncate(name: string, count: number): Promise<void> {
    return new Promise((resolve) => {
      checkCount(count);
      const stored = this.#entries(name);
      stored.splice(0, stored.length - count);
      resolve();
    });
  }

  watch(name: string, listener: (change: HistoryChange) => void): () => void {
    const watcher = { name, listener };
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  #entries(name: string): StoredEntry[] {
    return this.#histories.get(name) ?? [];
  }

  #without(name: string, ids: readonly number[]): StoredEntry[] {
    const gone = new Set(ids);
    return gone.size > 0 ? this.#entries(name).filter(({ id }) => !gone.has(id)) : this.#entries(name);
  }

  #announce(name: string, change: HistoryChange): Promise<void> {
    for (const watcher of this.#watchers) if (watcher.name === name) watcher.listener(change);
    return Promise.resolve();
  }
}
