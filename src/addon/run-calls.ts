import { isObject } from '../common/is-object.js';
import { PACE, type Pace } from '../common/pace.js';
import { INTERRUPTED } from '../runner/runner.js';
import type { RunResult } from '../runner/types.js';
import { BOOLEAN, checkOptions, SIGNAL } from '../settings/check.js';

export interface RunOptions {
  /** With `false`, the line gets no history expansion. Default: `true`. */
  expand?: boolean;
  /** With `false`, the line is not added to the history. Default: `true`. */
  record?: boolean;
  /** Gives the terminal the focus. The element also scrolls into view. Default: `false`. */
  focus?: boolean;
  /** Shows the line key by key before it runs, unless the user prefers reduced motion. Default: 0. */
  pace?: Pace;
  /** Withdraws a line that waits, and is Ctrl+C to one that runs. */
  signal?: AbortSignal;
}

/** A line from `run`, and the caller who waits for its result. */
export interface RunCall extends RunOptions {
  readonly line: string;
  readonly resolve: (result: RunResult) => void;
}

const CHECKS = { expand: BOOLEAN, record: BOOLEAN, focus: BOOLEAN, pace: PACE, signal: SIGNAL };

/** Whatever else the argument holds is ignored: as a callback, `run` gets an index, an event or a result there. */
export function runOptionsIn(argument: unknown): RunOptions {
  const given = isObject(argument) ? argument : {};
  const options = Object.fromEntries(Object.keys(CHECKS).map((name) => [name, given[name]]));
  checkOptions('run', options, CHECKS);
  return options;
}

/** The calls of `run` whose line has not started. */
export class RunCalls extends Set<RunCall> {
  refuse(error: string, calls: Iterable<RunCall> = this): void {
    for (const call of calls) {
      this.delete(call);
      call.resolve({ line: call.line, output: '', exitCode: 1, error });
    }
  }

  withdraw(call: RunCall): void {
    if (this.delete(call)) call.resolve({ line: call.line, output: '', ...INTERRUPTED });
  }
}
