/** Compares the output of a Python command as doctest does. */
import { INTERRUPTED_CODE } from '../../common/errors.js';
import { withoutStringsAndComments } from '../../common/python-code.js';
import type { ExampleResult } from '../../example/running/run-commands.js';
import { matchesText, rowsOf, withEscapes, type Flags } from './text-match.js';
import { tracebackIn, typeOf, wordingsOf, type Traceback } from './traceback.js';

const NUMBERS = new Map([
  ['True', '1'],
  ['False', '0'],
]);
const STATEMENT = /^(?!(?:elif|else|except|finally)\b)\w/gm;
/** A statement that a script has for its effect, although it may have a value. */
const METHOD_CALL = /^\s*[\w.]+\.\w+\(/;
const REPR = /^(?:[-\d'"[({<]|True$|False$|b'|[\w.]+\()/;

/** How a command ended. `output` has the message of a failure too. */
type Ending = Pick<ExampleResult, 'line' | 'output' | 'stdout' | 'exitCode'>;

export function matchesPython(shown: string, ending: Ending, flags: Flags): boolean {
  // doctest passes over a command that is only a comment.
  if (ending.line.split('\n').every((row) => /^\s*(?:#|$)/.test(row))) return true;
  const code = withoutStringsAndComments(ending.line).trim();
  const isScript = (code.match(STATEMENT)?.length ?? 0) > 1;
  if (isScript) return [ending, ...withoutLastValue(ending, code)].some((one) => holds(shown, one, flags));
  // To doctest, dots directly below a command are a prompt. It would also end the output at a blank row, but Sphinx
  // turns `<BLANKLINE>` into one, so here all rows count.
  return [shown, shown.replace(/^\.{3}(?:\n|$)/, '')].some((reading) => holds(reading, ending, flags));
}

/** The prompt prints what a last call such as `file.write(text)` returns, and a script would not. */
function withoutLastValue(ending: Ending, code: string): Ending[] {
  const rows = rowsOf(ending.stdout ?? ending.output);
  const hasValue = METHOD_CALL.test(code.slice(code.lastIndexOf('\n') + 1)) && REPR.test(rows.pop() ?? '');
  return hasValue && ending.exitCode === 0 ? [{ ...ending, output: rows.join('\n'), stdout: undefined }] : [];
}

function holds(shown: string, ending: Ending, flags: Flags): boolean {
  const { output, stdout = output, exitCode } = ending;
  const expected = tracebackIn(shown);
  const raised = exitCode === 0 ? undefined : tracebackIn(output);
  if (raised && expected) return isSameFailure(expected, raised, stdout, flags);
  if (raised) return isNamedFailure(shown, raised, output, flags);
  if (exitCode === INTERRUPTED_CODE) return false;
  if (expected && typeOf(expected.exception) === 'SystemExit')
    return exitsOf(ending).some((exit) => isSameFailure(expected, exit, stdout, flags));
  // With no failure, a traceback is only text, which doctest looks for in the standard output.
  const outputs = expected?.before.trim() === '' ? [stdout] : [output, stdout];
  return outputs.some((printed) => isSameText(shown, printed, flags));
}

/** What stands above the exception counts only if the example shows any of it. */
function isSameFailure(expected: Traceback, raised: Traceback, stdout: string, flags: Flags): boolean {
  const isSameBefore =
    expected.before.trim() === '' ||
    [raised.before, stdout].some((printed) => isSameText(expected.before, printed, flags));
  const isSameException =
    wordingsOf(raised.exception).some((wording) => isSameText(expected.exception, wording, flags)) ||
    (flags.has('IGNORE_EXCEPTION_DETAIL') && typeOf(expected.exception) === typeOf(raised.exception));
  return isSameBefore && isSameException;
}

/** An example may show an exception without a traceback. But dots alone do not announce one. */
function isNamedFailure(shown: string, raised: Traceback, output: string, flags: Flags): boolean {
  const isNamed = shown.split('\n').some((row) => typeOf(row.trim()) === typeOf(raised.exception));
  const brief = wordingsOf(raised.exception).map((wording) => [...rowsOf(raised.before), wording].join('\n'));
  return isNamed && [output, ...brief].some((printed) => isSameText(shown, printed, flags));
}

/** The prompt prints no traceback for `SystemExit`, but gives its number as the exit code, or prints its text. */
function exitsOf({ line, output, exitCode }: Ending): Traceback[] {
  if (exitCode === 0 && !/exit/i.test(line)) return [];
  const details = [`: ${exitCode}`, exitCode === 0 ? '' : `: ${rowsOf(output).at(-1) ?? exitCode}`];
  return details.map((detail) => ({ before: output, exception: `SystemExit${detail}` }));
}

function isSameText(shown: string, printed: string, flags: Flags): boolean {
  return (
    matchesText(shown, printed, flags) ||
    matchesText(withEscapes(shown), withEscapes(printed), flags) ||
    (!flags.has('DONT_ACCEPT_TRUE_FOR_1') && NUMBERS.get(printed.trimEnd()) === shown)
  );
}
