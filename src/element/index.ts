export { HistoryTerminal } from './history-terminal.js';
export type { ImportOptions, ImportResult } from '../storage/import.js';
export type * from '../repl/public-types.js';
