import type { ListChange } from '../../history/list/entry-list.js';
import type { StoredEntry } from '../../history/entry.js';
import type { HistoryStore } from '../../history/store/store.js';
import { BATCH_SIZE } from './batch-size.js';

/**
 * The changes that a store has not confirmed yet. It holds their net effect and not their order, so a
 * line that was deleted meanwhile is never written, and a full store still gets its deletions.
 */
export class Outbox {
  readonly #store: HistoryStore;
  readonly #name: string;
  #mustClear = false;
  readonly #removals = new Set<number>();
  readonly #additions = new Map<number, StoredEntry>();
  readonly #superseded = new Set<number>();
  readonly #updates = new Map<number, StoredEntry>();
  /** The newest addition whose write has begun. */
  #lastSent: number | undefined;
  #lastAdded: number | undefined;

  constructor(store: HistoryStore, name: string) {
    this.#store = store;
    this.#name = name;
  }

  get isEmpty(): boolean {
    return !this.#mustClear && this.#removals.size + this.#additions.size + this.#updates.size === 0;
  }

  /** True if the newest line's write has not begun. */
  get isHoldingLine(): boolean {
    return this.#additions.size > 0 && this.#lastSent !== this.#lastAdded;
  }

  isAdding(id: number): boolean {
    return this.#additions.has(id);
  }

  isChanging(id: number): boolean {
    return this.#additions.has(id) || this.#updates.has(id) || this.#removals.has(id);
  }

  take(change: ListChange): void {
    switch (change.type) {
      case 'write':
        this.#mustClear = true;
        for (const pending of [this.#removals, this.#additions, this.#superseded, this.#updates])
          pending.clear();
        return this.#add(change.entries);
      case 'append':
        this.#drop(change.erased, this.#superseded);
        return this.#add(change.entries);
      case 'remove':
        return this.#drop(change.ids, this.#removals);
      case 'update':
        (this.isAdding(change.entry.id) ? this.#additions : this.#updates).set(change.entry.id, change.entry);
    }
  }

  /** Makes one call to the store. The changes stay here unless it succeeds. */
  async sendNext(): Promise<void> {
    const [update] = this.#updates.values();
    if (this.#mustClear) await this.#sendAll();
    else if (this.#removals.size > 0) await this.#sendRemovals();
    else if (this.#additions.size > 0) await this.#sendAdditions();
    else if (update) {
      await this.#store.update(this.#name, update);
      if (this.#updates.get(update.id) === update) this.#updates.delete(update.id);
    }
  }

  /** One call, so that the store is never left empty between the old history and the new. */
  async #sendAll(): Promise<void> {
    const entries = [...this.#additions.values()];
    this.#mustClear = false;
    this.#lastSent = this.#lastAdded;
    try {
      await this.#store.write(this.#name, entries);
    } catch (error) {
      this.#mustClear = true;
      throw error;
    }
    this.#confirm(entries);
  }

  async #sendRemovals(): Promise<void> {
    const ids = [...this.#removals];
    await this.#store.remove(this.#name, ids);
    for (const id of ids) this.#removals.delete(id);
  }

  async #sendAdditions(): Promise<void> {
    const entries: StoredEntry[] = [];
    for (const entry of this.#additions.values()) if (entries.push(entry) === BATCH_SIZE) break;
    const superseded = [...this.#superseded];
    this.#lastSent = entries.at(-1)?.id;
    try {
      await this.#store.append(this.#name, entries, superseded);
    } catch (error) {
      // The write may have succeeded despite the error. Removing before the retry prevents duplicates.
      for (const { id } of entries) this.#removals.add(id);
      throw error;
    }
    for (const id of superseded) this.#superseded.delete(id);
    this.#confirm(entries);
  }

  #confirm(sent: readonly StoredEntry[]): void {
    // The history was replaced again meanwhile, and all pending entries belong to that newer write.
    if (this.#mustClear) return;
    for (const entry of sent) {
      const latest = this.#additions.get(entry.id);
      if (this.#removals.has(entry.id)) continue;
      this.#additions.delete(entry.id);
      if (latest && latest !== entry) this.#updates.set(entry.id, latest);
    }
  }

  #add(entries: readonly StoredEntry[]): void {
    for (const entry of entries) this.#additions.set((this.#lastAdded = entry.id), entry);
  }

  #drop(ids: readonly number[], into: Set<number>): void {
    for (const id of ids) {
      this.#additions.delete(id);
      this.#updates.delete(id);
      into.add(id);
    }
  }
}
