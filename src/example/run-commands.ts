import { INTERRUPTED_CODE } from '../common/exit-codes.js';
import { whenAborted } from '../common/pause.js';
import type { HistoryTerminal, RunResult } from '../element/index.js';
import type { Command } from './transcript.js';

/** How one command of an example ended. */
export interface ExampleResult extends RunResult {
  /** The output that the example shows for it. Undefined in a block without prompts. */
  readonly expected: string | undefined;
}

/** The last example that was started in each terminal. */
const latest = new WeakMap<HistoryTerminal, Promise<unknown>>();

/** Enters the commands in turn, after those of any example that was started before. */
export async function runCommands(
  terminal: HistoryTerminal,
  commands: readonly Command[],
  signal: AbortSignal,
): Promise<ExampleResult[]> {
  const before = latest.get(terminal);
  const results = Promise.race([before, whenAborted(signal)]).then(() => enter(terminal, commands, signal));
  latest.set(terminal, Promise.allSettled([before, results]));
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
