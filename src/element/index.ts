export { HistoryTerminal } from './history-terminal.js';
export type { HistoryEntry, StoredEntry } from '../history/entry.js';
export type { HistoryChange, HistoryPage, HistoryStore } from '../history/store/store.js';
export type { ImportOptions, ImportResult } from '../storage/files/import.js';
export type * from '../session/public-types.js';
