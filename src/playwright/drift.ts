/** Compares a command's output with what its example shows. */
import { diffArrays } from 'diff';
import { INTERRUPTED_CODE } from '../common/errors.js';
import type { ExampleResult } from '../example/run-commands.js';

/** Dots on a row of their own also stand for no row at all. */
const WILDCARD = /^\.{3}\n|\.{3}/m;
/** How Python's doctest writes a blank row. */
const BLANK_LINE = /^<BLANKLINE>$/gm;
const TAB_STOP = 8;

/** The names of doctest's flags that a check can turn on. */
export const DOCTEST_FLAGS: readonly string[] = [
  'DONT_ACCEPT_BLANKLINE',
  'DONT_ACCEPT_TRUE_FOR_1',
  'ELLIPSIS',
  'IGNORE_EXCEPTION_DETAIL',
  'NORMALIZE_WHITESPACE',
];

/** The command and a diff of its output. Undefined if the example holds. */
export function driftOf(
  { line, expected, output, exitCode, error }: ExampleResult,
  flags: readonly string[] = [],
): string | undefined {
  const printed = rowsOf([output.trimEnd(), error ?? ''].filter(Boolean).join('\n'));
  const command = line.split('\n').map((row, index) => `${index === 0 ? '$' : ' '} ${row}`);
  // The commands after an interrupted one have not run.
  if (exitCode === INTERRUPTED_CODE || (expected === undefined && exitCode !== 0)) {
    return [...command, ...marked('+', printed), `(exit code ${exitCode})`].join('\n');
  }
  if (expected === undefined) return undefined;
  const shown = rowsOf(flags.includes('DONT_ACCEPT_BLANKLINE') ? expected : expected.replace(BLANK_LINE, ''));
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

function diff(shown: string[], printed: string[]): string[] {
  const comparator = (one: string, other: string): boolean => one !== '...' && matches([one], [other]);
  // Where the two agree, the example's row is given, with its dots.
  const unlisted = [...shown];
  return diffArrays(shown, printed, { comparator }).flatMap(({ added, removed, value }) =>
    added ? marked('+', value) : marked(removed ? '-' : ' ', unlisted.splice(0, value.length)),
  );
}

function marked(mark: string, rows: readonly string[]): string[] {
  return rows.map((row) => `${mark} ${row}`);
}
