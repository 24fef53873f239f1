import { MemoryHistoryStore } from '../../history/store/memory-store.js';
import type { HistoryStore } from '../../history/store/store.js';

/** Where a history is stored. A `store` of `null` is IndexedDB. */
export interface Place {
  readonly name: string;
  readonly store: HistoryStore | null;
}

/** The store, if no other object can reach its histories. Any two others may be the same server or database. */
export function privateStoreOf({ store }: Place): HistoryStore | undefined {
  return store instanceof MemoryHistoryStore ? store : undefined;
}

/** Web Locks exist only in secure contexts. */
export function webLocks(): LockManager | undefined {
  return typeof navigator === 'object' && 'locks' in navigator ? navigator.locks : undefined;
}
