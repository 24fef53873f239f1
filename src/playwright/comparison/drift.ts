/** Compares a command's output with what its example shows. */
import { diffArrays } from 'diff';
import { INTERRUPTED_CODE } from '../../common/errors.js';
import { directivesOf } from '../../common/python-code.js';
import type { ExampleResult } from '../../example/running/run-commands.js';
import type { Language } from '../../interpreters/shared/languages.js';
import { matchesPython } from './python-match.js';
import { matchesSql } from './sql-match.js';
import { matchesRow, matchesText, rowsOf, withBlankRows, type Flags } from './text-match.js';

/** The names of doctest's flags that a check can turn on. */
export const DOCTEST_FLAGS: readonly string[] = [
  'DONT_ACCEPT_BLANKLINE',
  'DONT_ACCEPT_TRUE_FOR_1',
  'ELLIPSIS',
  'IGNORE_EXCEPTION_DETAIL',
  'NORMALIZE_WHITESPACE',
];

const COMMENTS: Readonly<Record<Language | 'unknown', RegExp>> = {
  python: /^\s*#/,
  javascript: /^\s*\/\//,
  sql: /^(?:--(?!-)|\/\*)/,
  unknown: /^(?:#|\/\/|-- )/,
};
/** How the Python prompt names an entry in a traceback. */
const PYTHON_ENTRY = 'File "<python-input-';

/** The command and a diff of its output. Undefined if the example holds. */
export function driftOf(result: ExampleResult, flagNames: readonly string[] = []): string | undefined {
  const { line, expected, output, exitCode, error } = result;
  const flags = flagsOf(line, flagNames);
  const printed = error ? `${output.trimEnd()}\n${error}` : output;
  const isTrue =
    expected === undefined ? exitCode === 0 : holds(expected, { ...result, output: printed }, flags);
  if (isTrue || flags.has('SKIP')) return undefined;

  const [prompt, continuation] = result.language === 'python' ? ['>>>', '...'] : ['$', ' '];
  const command = line.split('\n').map((row, index) => `${index === 0 ? prompt : continuation} ${row}`);
  if (expected === undefined || exitCode === INTERRUPTED_CODE)
    return [...command, ...marked('+', rowsOf(printed)), `(exit code ${exitCode})`].join('\n');
  return [...command, ...diff(rowsOf(withBlankRows(expected, flags)), rowsOf(printed))].join('\n');
}

/** A command's own directives override the flags of the check. */
function flagsOf(line: string, names: readonly string[]): Flags {
  const flags = new Set(['ELLIPSIS', ...names]);
  for (const directive of directivesOf(line)) {
    if (directive.startsWith('+')) flags.add(directive.slice(1));
    else flags.delete(directive.slice(1));
  }
  return flags;
}

function holds(expected: string, result: ExampleResult, flags: Flags): boolean {
  const { output, stdout = output, exitCode, error } = result;
  const language = result.language ?? (output.includes(PYTHON_ENTRY) ? 'python' : undefined);
  // The commands after an interrupted one have not run. But Python code may raise `KeyboardInterrupt` itself.
  if (exitCode === INTERRUPTED_CODE && (language !== 'python' || error !== undefined)) return false;
  // A failure of the terminal is no warning, so the standard output alone cannot make up for it.
  const ending = { ...result, stdout: error === undefined ? stdout : output };
  return readingsOf(expected, ending.stdout, COMMENTS[language ?? 'unknown']).some((shown) => {
    if (language === 'python') return matchesPython(shown, ending, flags);
    if (language === 'sql' && matchesSql(shown, output, flags)) return true;
    return matchesText(shown, output, flags) || matchesText(shown, ending.stdout, flags);
  });
}

/** Comments at the end may be output, or be about the next command, or first the one and then the other. */
function readingsOf(expected: string, printed: string, comment: RegExp): string[] {
  const rows = expected.split('\n');
  const certain = rows.findLastIndex((row) => row.trim() !== '' && !comment.test(row)) + 1;
  const lengths = new Set([rows.length, certain, Math.max(certain, rowsOf(printed).length)]);
  return [...lengths].map((length) => rows.slice(0, length).join('\n'));
}

function diff(shown: string[], printed: string[]): string[] {
  const comparator = (one: string, other: string): boolean => one !== '...' && matchesRow(one, other);
  // Where the two agree, the example's row is given, with its dots.
  const unlisted = [...shown];
  return diffArrays(shown, printed, { comparator }).flatMap(({ added, removed, value }) =>
    added ? marked('+', value) : marked(removed ? '-' : ' ', unlisted.splice(0, value.length)),
  );
}

function marked(mark: string, rows: readonly string[]): string[] {
  return rows.map((row) => `${mark} ${row}`);
}
