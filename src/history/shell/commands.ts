import { Grammar } from './grammar.js';
import { shellRows } from './rows.js';

/** Splits rows into the commands that a shell would read from them. What never ends is taken row by row. */
export function splitCommands(text: string): string[] {
  const commands: string[] = [];
  const grammar = new Grammar();
  const rows: string[] = [];
  for (const row of shellRows(text)) {
    rows.push(row.text);
    if (!row.isHereDocument) grammar.read(row.quoteBefore + row.text.slice(0, row.codeEnd));
    if (row.quoteAfter || row.isContinued || row.endsInExpression || row.awaitsDocument) continue;
    grammar.breakLine();
    if (grammar.isComplete) commands.push(rows.splice(0).join('\n'));
  }
  return commands.concat(rows);
}
