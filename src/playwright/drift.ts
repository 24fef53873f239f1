/** Compares a command's output with what its example shows. */
import { INTERRUPTED_CODE } from '../common/exit-codes.js';
import type { ExampleResult } from '../example/run-commands.js';

/** Dots on a row of their own also stand for no row at all. */
const WILDCARD = /^\.{3}\n|\.{3}/m;
/** How Python's doctest writes a blank row. */
const BLANK_LINE = /^<BLANKLINE>$/gm;
const TAB_STOP = 8;

/** The command and a diff of its output. Undefined if the example holds. */
export function driftOf({ line, expected, output, exitCode, error }: ExampleResult): string | undefined {
  const printed = rowsOf([output.trimEnd(), error ?? ''].filter(Boolean).join('\n'));
  const command = line.split('\n').map((row, index) => `${index === 0 ? '$' : ' '} ${row}`);
  // The commands after an interrupted one have not run.
  if (exitCode === INTERRUPTED_CODE || (expected === undefined && exitCode !== 0)) {
    return [...command, ...marked('+', printed), `(exit code ${exitCode})`].join('\n');
  }
  if (expected === undefined) return undefined;
  const shown = rowsOf(expected.replace(BLANK_LINE, ''));
  return matches(shown, printed) ? undefined : [...command, ...diff(shown, printed)].join('\n');
}

/** Nobody can see spaces at the end of a row or blank rows around the output, or tell a tab from spaces. */
function rowsOf(text: string): string[] {
  const rows = text.split('\n').map((row) => row.trimEnd().replace(/[^\t]*\t/g, toTabStop));
  return rows.slice(Math.max(0, rows.findIndex(Boolean)), rows.findLastIndex(Boolean) + 1);
}

function toTabStop(cell: string): string {
  return cell.slice(0, -1).padEnd(Math.ceil(cell.length / TAB_STOP) * TAB_STOP);
}

function matches(shown: readonly string[], printed: readonly string[]): boolean {
  const [pattern = '', text = ''] = [shown, printed].map((rows) => rows.map((row) => `${row}\n`).join(''));
  const [first = '', ...parts] = pattern.split(WILDCARD);
  const last = parts.pop();
  if (last === undefined) return text === first;
  // Taking the first place for each part leaves the most room for the rest.
  let index = text.startsWith(first) ? first.length : Infinity;
  for (const part of parts) {
    const found = index <= text.length ? text.indexOf(part, index) : -1;
    index = found < 0 ? Infinity : found + part.length;
  }
  return text.endsWith(last) && index <= text.length - last.length;
}

/** The rows that agree at both ends are context. */
function diff(shown: readonly string[], printed: readonly string[]): string[] {
  const agree = (index: number): boolean => {
    const [one, other] = [shown.at(index), printed.at(index)];
    return one !== undefined && other !== undefined && one !== '...' && matches([one], [other]);
  };
  let start = 0;
  while (agree(start)) start++;
  let end = 0;
  while (start + end < Math.min(shown.length, printed.length) && agree(-end - 1)) end++;
  return [
    ...marked(' ', shown.slice(0, start)),
    ...marked('-', shown.slice(start, shown.length - end)),
    ...marked('+', printed.slice(start, printed.length - end)),
    ...marked(' ', shown.slice(shown.length - end)),
  ];
}

function marked(mark: string, rows: readonly string[]): string[] {
  return rows.map((row) => `${mark} ${row}`);
}
