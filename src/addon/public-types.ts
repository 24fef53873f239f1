export type { Candidate, Completions, Hooks, KeyBinding, Line, LineChange } from '../editor/contract.js';
export type { StyledRange } from '../screen/styles.js';
export type { Completer, ReplOptions } from './settings.js';
export type {
  Backend,
  CommandIO,
  Output,
  RawHandlers,
  ReadLineOptions,
  ReplEventMap,
  RunResult,
} from '../runner/types.js';
