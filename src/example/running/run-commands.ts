import { delay, whenAborted } from '../../common/async.js';
import { INTERRUPTED_CODE } from '../../common/errors.js';
import type { HistoryTerminal, RunResult } from '../../element/index.js';
import { withoutEscapes } from '../../escapes/output.js';
import type { Language } from '../../interpreters/shared/languages.js';
import { scratchOf } from '../../interpreters/shared/scratch.js';
import type { Example } from '../example.js';
import type { Command } from '../reading/transcript.js';
import { Ledger } from './ledger.js';
import { patienceFor } from './patience.js';
import type { Turn } from './turns.js';

/** How one command of an example ended. */
export interface ExampleResult extends RunResult {
  /** The output that the example shows for it. Undefined for plain code with no output block. */
  readonly expected: string | undefined;
  /** @internal The standard output alone, if a Python command also wrote to the standard error. */
  readonly stdout?: string;
  /** @internal */
  readonly language?: Language;
}

/** Enters an example's commands one after another. */
export async function runCommands(
  example: Example,
  commands: readonly Command[],
  terminal: HistoryTerminal,
  { isCheck, ...turn }: Turn & { isCheck: boolean },
): Promise<ExampleResult[]> {
  const { signal } = turn.stopper;
  const scratch = scratchOf(terminal.backend);
  const ledger = scratch && Ledger.of(scratch);
  const generation = scratch?.generation;
  const results: ExampleResult[] = [];
  for (const [index, { line, expected, isSkipped }] of commands.entries()) {
    if (signal.aborted) break;
    if (isCheck && isSkipped) continue;
    const ended = new AbortController();
    if (ledger) void giveUpIfHurried(line, terminal, ledger, turn, ended.signal);
    const result = await terminal.run(line, { expand: false, signal }).finally(() => ended.abort());
    const stdout = scratch?.stdout && withoutEscapes(scratch.stdout);
    results.push({ ...result, expected, ...(scratch && { language: scratch.language, stdout }) });
    ledger?.unseen.delete(example);
    if (result.error === undefined) ledger?.countLine();
    if (endsExample(result, expected)) break;
    if (scratch?.generation === generation) ledger?.setDone({ example, commands }, index);
  }
  return results;
}

/** Once the reader waits for another example, a command gets the time that an earlier one would. */
async function giveUpIfHurried(
  line: string,
  terminal: HistoryTerminal,
  ledger: Ledger,
  { hurrier, stopper }: Turn,
  ended: AbortSignal,
): Promise<void> {
  await Promise.race([whenAborted(hurrier.signal), whenAborted(ended)]);
  // Whatever it defines, the other example may need.
  const patience = patienceFor(line, () => true);
  if (terminal.waitsFor !== 'answer') await delay(patience, ended);
  if (ended.aborted) return;
  // A question is asked again unseen, and then gets the transcript's answer.
  if (terminal.waitsFor !== 'answer') ledger.givenUp.add(line);
  stopper.abort();
}

/** A transcript may well show a command that fails. But after Ctrl+C or a failure of the terminal, nothing is as it shows. */
function endsExample({ exitCode, error }: RunResult, expected = ''): boolean {
  if (exitCode === INTERRUPTED_CODE) return error !== undefined || !expected.includes('KeyboardInterrupt');
  return error !== undefined && !expected;
}
