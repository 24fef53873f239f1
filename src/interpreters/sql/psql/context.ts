import type { Connection } from '../connection.js';
import type { Input } from './input.js';
import type { Output } from './output.js';
import type { PsqlState } from './state.js';

/** What the statements and commands of one entry work with. */
export interface Context {
  readonly connection: Connection;
  readonly state: PsqlState;
  readonly input: Input;
  readonly output: Output;
  /** Aborted by Ctrl+C. */
  readonly interrupt: AbortSignal;
  /** False in a script, which no one watches. */
  readonly isInteractive: boolean;
}

/** `failed` has been shown, and counts for ON_ERROR_STOP. `stop` ends the entry in any case. */
export type Outcome = 'done' | 'failed' | 'stop';
