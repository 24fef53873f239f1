import type { ListChange } from '../../history/list/entry-list.js';
import type { StoredEntry } from '../../history/entry.js';

/**
 * The changes that a store has not confirmed yet. It holds their net effect and not their order, so a
 * line that was deleted meanwhile is never written, and a full store still gets its deletions.
 */
export class Outbox {
  mustClear = false;
  /** True if the last `write` was a clear. That is sent alone, so that the store and other tabs see it as one. */
  wasEmptied = false;
  readonly removals = new Set<number>();
  readonly additions = new Map<number, StoredEntry>();
  readonly superseded = new Set<number>();
  readonly updates = new Map<number, StoredEntry>();
  /** The additions and updates that the store refuses. They wait for a later try, and count as done. */
  readonly refused = new Set<number>();
  /** The additions that were removed from the store only to be sent again. */
  readonly resent = new Set<number>();
  lastAdded: number | undefined;

  get isEmpty(): boolean {
    const count = this.removals.size + this.superseded.size + this.additions.size + this.updates.size;
    return !this.mustClear && count === this.refused.size;
  }

  isAdding(id: number): boolean {
    return this.additions.has(id);
  }

  isChanging(id: number): boolean {
    return this.additions.has(id) || this.updates.has(id) || this.removals.has(id) || this.superseded.has(id);
  }

  changingIds(): Set<number> {
    return new Set(this.#changes.flatMap((ids) => [...ids.keys()]));
  }

  /** The first `count` additions or updates that are not refused. */
  due(kind: 'additions' | 'updates', count: number): StoredEntry[] {
    const entries: StoredEntry[] = [];
    for (const entry of this[kind].values()) {
      if (entries.length >= count) break;
      if (!this.refused.has(entry.id)) entries.push(entry);
    }
    return entries;
  }

  take(change: ListChange): void {
    switch (change.type) {
      case 'write':
        this.mustClear = true;
        this.wasEmptied = change.entries.length === 0;
        for (const pending of [...this.#changes, this.refused]) pending.clear();
        return this.#add(change.entries);
      case 'append':
        this.#drop(change.erased, this.superseded);
        return this.#add(change.entries);
      case 'remove':
        return this.#drop(change.ids, this.removals);
      case 'update':
        this.refused.delete(change.entry.id);
        (this.isAdding(change.entry.id) ? this.additions : this.updates).set(change.entry.id, change.entry);
    }
  }

  /** Call it when the store has these additions. One that has changed since becomes an update. */
  confirm(sent: readonly StoredEntry[]): void {
    // The history was replaced again meanwhile, and all pending entries belong to that newer write.
    if (this.mustClear) return;
    for (const entry of sent) {
      const latest = this.additions.get(entry.id);
      if (this.removals.has(entry.id)) continue;
      this.additions.delete(entry.id);
      if (latest && latest !== entry) this.updates.set(entry.id, latest);
    }
  }

  get #changes(): (Set<number> | Map<number, StoredEntry>)[] {
    return [this.additions, this.updates, this.removals, this.superseded];
  }

  #add(entries: readonly StoredEntry[]): void {
    for (const entry of entries) this.additions.set((this.lastAdded = entry.id), entry);
  }

  #drop(ids: readonly number[], into: Set<number>): void {
    for (const id of ids) {
      for (const pending of [this.additions, this.updates, this.refused]) pending.delete(id);
      into.add(id);
    }
  }
}
