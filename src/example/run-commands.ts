import { whenAborted } from '../common/async.js';
import { INTERRUPTED_CODE } from '../common/errors.js';
import type { HistoryTerminal, RunResult } from '../element/index.js';
import type { Language } from '../interpreters/shared/scratch.js';
import type { Command } from './transcript.js';

/** How one command of an example ended. */
export interface ExampleResult extends RunResult {
  /** The output that the example shows for it. Undefined in a block without prompts. */
  readonly expected: string | undefined;
  /** @internal The standard output alone, if a Python command also wrote to the standard error. */
  readonly stdout?: string;
  /** @internal */
  readonly language?: Language;
}

/** Resolves when all examples that were started in a terminal have ended. It has no value, so that it keeps no output. */
const latest = new WeakMap<HistoryTerminal, Promise<void>>();

/** Enters the commands in turn, after those of any example that was started before. */
export async function runCommands(
  terminal: HistoryTerminal,
  commands: readonly Command[],
  signal: AbortSignal,
): Promise<ExampleResult[]> {
  const before = latest.get(terminal);
  const results = Promise.race([before, whenAborted(signal)]).then(() => enter(terminal, commands, signal));
  const ended = Promise.allSettled([before, results]).then(() => undefined);
  latest.set(terminal, ended);
  return results;
}

async function enter(
  terminal: HistoryTerminal,
  commands: readonly Command[],
  signal: AbortSignal,
): Promise<ExampleResult[]> {
  const results: ExampleResult[] = [];
  for (const { line, expected } of commands) {
    if (signal.aborted) break;
    const result = await terminal.run(line, { expand: false, signal });
    results.push({ ...result, expected });
    // A transcript may well show a command that fails. But after a failure of the terminal, nothing is as it shows.
    const hasFailed = result.error !== undefined && !expected;
    if (hasFailed || result.exitCode === INTERRUPTED_CODE) break;
  }
  return results;
}
