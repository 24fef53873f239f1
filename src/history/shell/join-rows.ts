import { shellRows, type ShellRow } from './rows.js';

/** An escaped character or a string, in which operators and brackets mean nothing. */
const QUOTED = /\\.|'[^']*'?|"(?:[^"\\]+|\\.)*"?/g;

/** After these a semicolon would be a syntax error. */
const OPEN_OPERATOR = /(?:[;&|(]|\(\))$/;
const OPEN_KEYWORD =
  /(?:^|[;&|(){]\s*)(?:do|then|else|elif|if|while|until|case \S+ in|function \S+)$|(?:^|[\s;)])\{$|^case .* in$/;

/** A row that may end in the `pattern)` of a `case`. It may also just close a bracket of an earlier row. */
const PATTERN_END = /^(?!esac\b)\(?[^(]+\)$/;
/** What leads up to a pattern, in the previous row and this one, with a line break between them. */
const PATTERN_START = /\bin\n|\n.*\bcase |;[;&]/;

/** Joins the rows of a command as bash's `cmdhist` does: with semicolons, wherever these keep its meaning. */
export function joinRows(command: string): string {
  let joined = '';
  let previous: ShellRow | undefined;
  let previousCode = '';
  let isOpen = false;
  /** The brackets that are open. `=(` starts an array, whose items take no semicolons. */
  const brackets: string[] = [];
  for (const row of shellRows(command)) {
    const { quoteBefore, isHereDocument } = row;
    const text = row.isContinued && !row.quoteAfter ? row.text.slice(0, -1) : row.text;
    if (!quoteBefore && !isHereDocument && !previous?.isContinued && row.text.trim() === '') continue;
    if (previous) joined += separator(previous, row, isOpen);
    joined += text;
    previous = row;

    const code = (quoteBefore + text.slice(0, row.codeEnd)).replace(QUOTED, '_').trim();
    if (isHereDocument || !code) continue;
    for (const [bracket] of code.matchAll(/=?\(|\)/g)) {
      if (bracket === ')') brackets.pop();
      else brackets.push(bracket);
    }
    const endsInPattern = PATTERN_END.test(code) && PATTERN_START.test(`${previousCode}\n${code}`);
    isOpen = OPEN_OPERATOR.test(code) || OPEN_KEYWORD.test(code) || brackets.at(-1) === '=(' || endsInPattern;
    previousCode = code;
  }
  return previous?.isContinued && !previous.quoteAfter ? `${joined}\\` : joined;
}

/** `isOpen` is true if the command in `before` goes on in the next row. */
function separator(before: ShellRow, after: ShellRow, isOpen: boolean): string {
  const hasComment = before.codeEnd < before.text.length;
  if (before.quoteAfter || before.isHereDocument || after.isHereDocument || hasComment) return '\n';
  if (before.isContinued) return '';
  if (after.text.trimStart().startsWith('#')) return '\n';
  return isOpen || /^\s*in\b/.test(after.text) ? ' ' : '; ';
}
