/** The commands of an example: as its page shows them, and after the reader's edits. */
import type { HistoryTerminal } from '../element/index.js';
import { languageNamed } from '../interpreters/shared/languages.js';
import { scan } from '../shell-syntax/scan.js';
import { codeBlocksIn, codeIn, withDrawnPrompts } from './code-text.js';
import { outputBlockOf } from './page-blocks.js';
import { readTranscript, type Command } from './transcript.js';

/** A row that belongs to the code above it, even if that is complete. */
const GOES_ON = /^(?:$|[\s.)\]}]|(?:else|elif|except|finally|catch)\b)/;
/** A decorator, or a row that ends in a backslash. */
const NEEDS_MORE = /(?:^|\n)@.*$|\\$/;

/** `block` is the example itself, unless it could not be put around its block. */
export function commandsIn(block: Element, example: Element): Command[] {
  const code = codeIn(block);
  const drawn = withDrawnPrompts(code, block);
  if (drawn) return readTranscript(drawn.code, drawn.prompts);
  return readTranscript(code, {
    prompt: example.getAttribute('prompt') ?? undefined,
    continuation: example.getAttribute('continuation-prompt') ?? undefined,
    language: languageNamed(example.getAttribute('language') ?? ''),
  });
}

/** Gives plain code the output that the next block shows. */
export function withOutputBlock(commands: readonly Command[], block: Element): readonly Command[] {
  const [first] = commands;
  const [pre] = codeBlocksIn(block);
  const output = first && pre && first.expected === undefined ? outputBlockOf(pre) : undefined;
  return first && output ? [{ ...first, expected: codeIn(output) }] : commands;
}

/** Divides edited code where the prompt would have run it, so that each value is shown. */
export async function splitIntoCommands(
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
