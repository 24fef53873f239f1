export type { Candidate, Completions, Hooks, KeyBinding, Line, LineChange } from '../editor/contract.js';
export type { DisplayBundle } from '../common/bundle.js';
export type { StyledRange } from '../screen/styles.js';
export type { Completer, ReadLineOptions } from '../prompt/types.js';
export type { ReplEventMap } from './events.js';
export type { Interpreter, InterpreterHost, RunOptions } from './types.js';
export type { ReplOptions } from './settings.js';
export type { Backend, CommandIO, Output, Program, RawHandlers, RunResult } from '../runner/types.js';
