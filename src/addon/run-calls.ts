import { PACE, type Pace } from '../common/pace.js';
import { pause } from '../common/pause.js';
import type { Display } from '../output/display.js';
import type { Prompter } from '../prompt/prompter.js';
import { INTERRUPTED } from '../runner/runner.js';
import type { RunResult } from '../runner/types.js';
import { BOOLEAN, SIGNAL } from '../settings/check.js';
import type { Attachments } from './attachments.js';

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

export const RUN_CHECKS = { expand: BOOLEAN, record: BOOLEAN, focus: BOOLEAN, pace: PACE, signal: SIGNAL };

export interface RunCallsHost {
  readonly display: Display;
  readonly prompter: Prompter;
  readonly attachments: Attachments;
  /** Called when it is the line's turn at the command prompt. */
  readonly enter: (call: RunCall) => void;
  /** Does what Ctrl+C does, if this call's line is the one that is running. */
  readonly interrupt: (call: RunCall) => void;
}

/** The calls of `run` whose line has not started. They wait in the prompter's queue, in order with the keys. */
export class RunCalls extends Set<RunCall> {
  readonly #host: RunCallsHost;

  constructor(host: RunCallsHost) {
    super();
    this.#host = host;
  }

  run(line: string, options: RunOptions): Promise<RunResult> {
    const { display, prompter, attachments, enter } = this.#host;
    const { signal } = options;
    const ended = new AbortController();
    return new Promise<RunResult>((resolve) => {
      const call = { ...options, line, resolve };
      this.add(call);
      if (signal?.aborted) return void pause().then(() => this.#withdraw(call));
      signal?.addEventListener('abort', () => this.#stop(call), { signal: ended.signal });
      const { refusal } = attachments;
      // A caller that tries again at once must not freeze the page.
      if (refusal !== undefined) return void pause().then(() => this.refuse(refusal, [call]));
      display.reveal();
      prompter.push([{ type: 'line', enter: () => this.has(call) && enter(call) }]);
    }).finally(() => ended.abort());
  }

  /** Fails the calls with this error. Their lines never run. */
  refuse(error: string, calls: Iterable<RunCall> = this): void {
    for (const call of calls) {
      this.delete(call);
      call.resolve({ line: call.line, output: '', exitCode: 1, error });
    }
  }

  /** The call's signal has aborted. This waits for the current key, since a hook may abort it while the line is entered. */
  #stop(call: RunCall): void {
    this.#host.prompter.betweenKeys(() => {
      this.#withdraw(call);
      this.#host.interrupt(call);
    });
  }

  #withdraw(call: RunCall): void {
    if (this.delete(call)) call.resolve({ line: call.line, output: '', ...INTERRUPTED });
  }
}
