export { bashExpansion } from './shell/bash-expansion.js';
export type { HistoryEntry, StoredEntry } from './entry.js';
export { formatHistory } from './files/format.js';
export { parseHistory, type HistoryFormat } from './files/parse.js';
export { History, type Expansion, type HistoryOptions, type HistoryState } from './history.js';
export { MemoryHistoryStore } from './store/memory-store.js';
export type { HistoryChange, HistoryPage, HistoryStore } from './store/store.js';
