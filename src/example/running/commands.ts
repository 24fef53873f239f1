/** What an example runs: the commands that its page shows, or the reader's edits. */
import type { HistoryTerminal } from '../../element/index.js';
import { scan } from '../../shell-syntax/scan.js';
import { codeBlocksIn, codeIn } from '../reading/code-text.js';
import type { Example } from '../example.js';
import { outputBlockOf } from '../reading/page-blocks.js';
import { showsOutput, type Command } from '../reading/transcript.js';

/** A row that belongs to the code above it, even if that is complete. */
const GOES_ON = /^(?:$|[\s.)\]}]|(?:else|elif|except|finally|catch)\b)/;
/** A decorator, or a row that ends in a backslash. */
const NEEDS_MORE = /(?:^|\n)@.*$|\\$/;

export async function commandsToRun(
  example: Example,
  edited: string | undefined,
  terminal: HistoryTerminal,
  signal: AbortSignal,
): Promise<readonly Command[]> {
  if (edited === undefined) return withOutputBlock(example);
  const isPlainCode = !showsOutput(example.commands);
  return isPlainCode ? [{ line: edited, expected: undefined }] : splitIntoCommands(edited, terminal, signal);
}

/** Gives plain code the output that the next block shows. */
export function withOutputBlock({ commands, block }: Example): readonly Command[] {
  const [first] = commands;
  const [pre] = codeBlocksIn(block);
  const output = pre && !showsOutput(commands) ? outputBlockOf(pre) : undefined;
  return first && output ? [{ ...first, expected: codeIn(output) }] : commands;
}

/** Divides edited code where the prompt would have run it, so that each value is shown. */
async function splitIntoCommands(
  code: string,
  { isComplete }: HistoryTerminal,
  signal: AbortSignal,
): Promise<Command[]> {
  const isWhole = async (line: string): Promise<boolean> =>
    !NEEDS_MORE.test(line) && (isComplete ? isComplete(`${line}\n`, signal) : !scan(line).isOpen);
  const lines: string[] = [];
  for (const row of code.split('\n')) {
    const last = lines.at(-1);
    if (last === undefined || (!GOES_ON.test(row) && (await isWhole(last)))) lines.push(row);
    else lines[lines.length - 1] = `${last}\n${row}`;
  }
  return lines.filter((line) => line.trim()).map((line) => ({ line: line.trimEnd(), expected: undefined }));
}
