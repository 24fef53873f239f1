/** Tells SQL from psql's output where no prompt does. */

const STATEMENT =
  /^(?:\\[a-z?]|\(*(?:abort|alter|analyze|begin|call|checkpoint|close|cluster|comment|commit|copy|create|deallocate|declare|delete|discard|do|drop|end|execute|explain|fetch|grant|import|insert|listen|load|lock|merge|move|notify|prepare|reassign|refresh|reindex|release|reset|revoke|rollback|savepoint|security|select|set|show|start|table|truncate|unlisten|update|vacuum|values|with)(?![^\s;(]))/i;
/** Each runs to the end of the text if it is not closed. */
const QUOTE_OR_COMMENT =
  /--.*|\/\*[^]*?(?:\*\/|$)|(\$\w*\$)[^]*?(?:\1|$)|\be'(?:\\[^]|[^'])*'?|'[^']*'?|"[^"]*"?/gi;
const MESSAGE = /^(?:(?:ERROR|INFO|NOTICE|WARNING|Result):|-\[ RECORD)/;
const TAG = /^(?:[A-Z]+(?: \d+)+|(?:ALTER|CREATE|DROP)(?: [A-Z]+){1,2}|BEGIN|COMMIT|ROLLBACK|SET)$/;
/** Manuals put zero-width spaces in a long rule. */
const RULE = /^ ?-[-+\u200b]{2,}$/;
const BLANK_OR_COMMENT = /^\s*(?:--(?!-)|\/\*|$)/;

/** Some statements, and the rows of output below them. */
export interface Entry {
  line: string;
  readonly output: string[];
}

/** True if the code starts with a statement or one of psql's commands, and not with PL/pgSQL's block. */
export function startsWithSql(code: string): boolean {
  const bare = bareOf(code);
  const [first = '', second] = code.split('\n');
  return STATEMENT.test(bare) && !/^(?:begin|declare)\n/i.test(bare) && !isHeader(first, second);
}

/** True if a row goes on with a statement that lacks its semicolon. */
export function continuesStatement(statement: string, row: string, next = ''): boolean {
  if (/^COPY \d+$/.test(row) && awaitsData(statement)) return false;
  // A rule is also a comment, and a `delete` must not lose its `where` to one. But psql centres a header.
  const margin = row.search(/\S/);
  const isCentred = margin > 0 && Math.abs(next.length - row.trimEnd().length - margin) < 2;
  const isOutput = MESSAGE.test(row) || (isHeader(row, next) && (next.includes('+') || isCentred));
  return !isFinished(statement) && (!isOutput || endsInQuote(statement));
}

/** Reads a block without prompts. What follows a whole statement is output, unless it is more code. */
export function entriesOfSql(rows: readonly string[]): Entry[] {
  const entries: Entry[] = [];
  let statement = '';
  for (const [index, row] of rows.entries()) {
    const next = rows[index + 1] ?? '';
    const last = entries.at(-1);
    const isTag = TAG.test(row) && (BLANK_OR_COMMENT.test(next) || STATEMENT.test(next));
    const isOutput = isTag || MESSAGE.test(row) || isHeader(row, next);
    const goesOn =
      last?.output.length === 0 && (continuesStatement(statement, row, next) || awaitsData(statement));
    statement = goesOn ? `${statement}\n${row}` : row;
    if (last?.output.length === 0 && (goesOn || (!isOutput && mayBeCode(row)))) last.line += `\n${row}`;
    else if (last && (isOutput || !STATEMENT.test(row) || !hasEnded(last.output, row))) last.output.push(row);
    else entries.push({ line: row, output: [] });
  }
  return entries;
}

function mayBeCode(row: string): boolean {
  return /^\s*(?:--|\/\*|$)|;$/.test(row) || STATEMENT.test(row.trim());
}

/** A value in a table may look like a statement, and so may the second row of a message. */
function hasEnded(output: readonly string[], row: string): boolean {
  const above = output.at(-1) ?? '';
  if (BLANK_OR_COMMENT.test(above) || /^\(\d+ rows?\)/.test(above)) return true;
  return (output.length === 1 || /^[A-Z]+:/.test(above)) && /^[A-Z]{2}|;$/.test(row);
}

function isHeader(row: string, next = ''): boolean {
  return RULE.test(next.trimEnd()) && !/^\s*(?:--|$)|;/.test(row);
}

/** Ctrl+D may have ended the data of a `copy`, and leaves no trace in a transcript. */
export function withEndOfData(statement: string): string {
  return awaitsData(statement) && /;.*\n/.test(statement) ? `${statement}\n\\.` : statement;
}

function awaitsData(statement: string): boolean {
  return /^\\?copy\b[^;]*\bstdin\b/i.test(statement.trimStart()) && !statement.endsWith('\n\\.');
}

/** A backslash command ends with its row. */
function isFinished(code: string): boolean {
  const bare = bareOf(code);
  return bare === '' || bare.endsWith(';') || bare.includes('\\', bare.lastIndexOf('\n'));
}

function endsInQuote(code: string): boolean {
  return !bareOf(`${code}\n;`).endsWith(';');
}

/** The code without its comments, and with a mark for each quoted text. */
function bareOf(code: string): string {
  return code.replace(QUOTE_OR_COMMENT, (part) => (/^(?:--|\/\*[^]*\*\/$)/.test(part) ? '' : "'")).trim();
}
