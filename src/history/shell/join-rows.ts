import { shellRows, type ShellRow } from './rows.js';

/** After these a semicolon would be a syntax error. */
const OPEN_OPERATOR = /(?:(?<!\\)[;&|(]|\(\))$/;
const OPEN_KEYWORD = /(?:^|[;&|(){] ?)(?:do|then|else|elif|if|while|until)$|(?:^|[\s;)])\{$|^case .* in$/;

/** Joins the rows of a command as bash's `cmdhist` does: with semicolons, wherever these keep its meaning. */
export function joinRows(command: string): string {
  let joined = '';
  let previous: ShellRow | undefined;
  const nesting = new Nesting();
  for (const row of shellRows(command)) {
    const isCode = !row.quoteBefore && !row.isHereDocument;
    if (isCode && row.text.trim() === '') continue;
    if (previous) joined += separator(previous, row, nesting);
    if (isCode) nesting.follow(row.text.slice(0, row.codeEnd).trim());
    joined += row.isContinued && !row.quoteAfter ? row.text.slice(0, -1) : row.text;
    previous = row;
  }
  return previous?.isContinued && !previous.quoteAfter ? `${joined}\\` : joined;
}

function separator(before: ShellRow, after: ShellRow, nesting: Nesting): string {
  const hasComment = before.codeEnd < before.text.length;
  if (before.quoteAfter || before.isHereDocument || after.isHereDocument || hasComment) return '\n';
  if (before.isContinued) return '';
  if (after.text.trimStart().startsWith('#')) return '\n';
  const code = before.text.trim();
  const isOpen =
    OPEN_OPERATOR.test(code) || OPEN_KEYWORD.test(code) || nesting.inArray || nesting.afterPattern;
  return isOpen || /^\s*in\b/.test(after.text) ? ' ' : '; ';
}

/** Tracks the two cases in which a command continues although its row ends in no operator or keyword. */
class Nesting {
  /** Inside `name=( … )`. */
  inArray = false;
  /** Just after the `pattern)` of a `case`. */
  afterPattern = false;

  follow(code: string): void {
    const open = code.lastIndexOf('(');
    const close = code.lastIndexOf(')');
    this.afterPattern = !this.inArray && open < 0 && close > 0 && close === code.length - 1;
    if (open !== close) this.inArray = open > close && code[open - 1] === '=';
  }
}
