import { Grammar } from './grammar.js';
import { shellRows, type ShellRow } from './rows.js';

/** Joins the rows of a command as bash's `cmdhist` does: with semicolons, wherever these keep its meaning. */
export function joinRows(command: string): string {
  let joined = '';
  let previous: ShellRow | undefined;
  const grammar = new Grammar();
  for (const row of shellRows(command)) {
    const { quoteBefore, isHereDocument } = row;
    const text = row.isContinued && !row.quoteAfter ? row.text.slice(0, -1) : row.text;
    const goesOn = quoteBefore !== '' || previous?.isContinued || previous?.endsInExpression;
    if (!goesOn && !isHereDocument && row.text.trim() === '') continue;
    if (previous) joined += separator(previous, row, !goesOn && grammar.breakLine());
    joined += text;
    previous = row;
    if (!isHereDocument) grammar.read(quoteBefore + text.slice(0, row.codeEnd));
  }
  // A misplaced semicolon would make another command of it, and line breaks are always safe.
  if (!grammar.isBalanced) return command;
  return previous?.isContinued && !previous.quoteAfter ? `${joined}\\` : joined;
}

function separator(before: ShellRow, after: ShellRow, endsCommand: boolean): string {
  const hasComment = before.codeEnd < before.text.length;
  if (before.quoteAfter || before.isHereDocument || after.isHereDocument || hasComment) return '\n';
  if (before.isContinued) return '';
  if (before.endsInExpression || after.text.trimStart().startsWith('#')) return '\n';
  return endsCommand && !/^\s*in(?![^\s;])/.test(after.text) ? '; ' : ' ';
}
