import type { RunResult } from '../runner/types.js';

/** A line from `run`, and the caller who waits for its result. */
export interface RunCall {
  readonly line: string;
  /** True if it gets no history expansion. */
  readonly verbatim: boolean;
  readonly resolve: (result: RunResult) => void;
}

/** The calls of `run` whose line has not started. */
export class RunCalls extends Set<RunCall> {
  refuse(error: string, calls: Iterable<RunCall> = this): void {
    for (const call of calls) {
      this.delete(call);
      call.resolve({ line: call.line, output: '', exitCode: 1, error });
    }
  }
}
