/** Rows as psql's aligned and expanded formats show them. */
import { padding, widthOf } from '../../shared/width.js';
import type { Row } from '../connection.js';

export interface Table {
  readonly title?: string;
  readonly columns: readonly { readonly name: string; readonly isNumeric?: boolean }[];
  readonly rows: readonly Row[];
  /** Default: the number of rows. */
  readonly footer?: readonly string[];
}

export type Expanded = 'on' | 'off' | 'auto';

const TAB_COLUMNS = 8;

/** Data cannot drive the terminal: control characters other than tabs and line breaks are spelled out. */
export function spelledOut(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control) => {
    const code = control.charCodeAt(0).toString(16).toUpperCase();
    if (control === '\r') return '\\r';
    return control < '\x80' ? `\\x${code.padStart(2, '0')}` : `\\u${code.padStart(4, '0')}`;
  });
}

/** A value's rows of text. */
function linesOf(value: string | null): string[] {
  return spelledOut(value ?? '')
    .split('\n')
    .map((line) =>
      line
        .split('\t')
        .reduce((done, next) => done + ' '.repeat(TAB_COLUMNS - (widthOf(done) % TAB_COLUMNS)) + next),
    );
}

const widest = (lines: readonly string[], least = 0): number =>
  lines.reduce((most, line) => Math.max(most, widthOf(line)), least);

function centered(text: string, width: number): string {
  const spaces = padding(text, width);
  return spaces.slice(0, spaces.length >> 1) + text + spaces.slice(spaces.length >> 1);
}

/** `columns` is the width of the screen, which `auto` needs. Gives rows of text. */
export function* formatTable(table: Table, expanded: Expanded, columns: number): Generator<string> {
  const headings = table.columns.map(({ name }) => linesOf(name));
  const rows = table.rows.map((row) => row.map(linesOf));
  const widths = headings.map((heading, column) =>
    rows.reduce((most, row) => widest(row[column] ?? [], most), widest(heading)),
  );
  const total = widths.reduce((sum, width) => sum + width + 3, -1);
  const { title, footer = [`(${rows.length} ${rows.length === 1 ? 'row' : 'rows'})`] } = table;

  if (expanded === 'on' || (expanded === 'auto' && total > columns && widths.length > 1 && rows.length > 0)) {
    if (title && rows.length > 0) yield spelledOut(title);
    yield* records(headings, rows, columns);
    if (rows.length === 0 || widths.length === 0) yield* footer;
  } else {
    if (title) yield centered(spelledOut(title), total).trimEnd();
    for (const line of sideBySide(headings, (text, column) => centered(text, widths[column] ?? 0)))
      yield `\x1b[1m${line}\x1b[m`;
    yield widths.map((width) => '-'.repeat(width + 2)).join('+') || '--';
    const align = (text: string, column: number): string => {
      const spaces = padding(text, widths[column] ?? 0);
      return table.columns[column]?.isNumeric ? spaces + text : text + spaces;
    };
    for (const row of rows) yield* sideBySide(row, align);
    yield* footer.map(spelledOut);
  }
  yield '';
}

/** A `+` after a cell says that its value goes on in the next row. */
function* sideBySide(
  cells: readonly string[][],
  align: (text: string, column: number) => string,
): Generator<string> {
  const height = cells.reduce((most, lines) => Math.max(most, lines.length), 0);
  for (let line = 0; line < height; line++) {
    const parts = cells.map(
      (lines, column) => ` ${align(lines[line] ?? '', column)}${line < lines.length - 1 ? '+' : ' '}`,
    );
    yield parts.join('|').trimEnd();
  }
}

function* records(
  headings: readonly string[][],
  rows: readonly string[][][],
  columns: number,
): Generator<string> {
  const nameWidth = widest(headings.flat());
  const valueWidth = rows.reduce((most, row) => widest(row.flat(), most), 0);
  const rule = `${'-'.repeat(nameWidth + 1)}+${'-'.repeat(valueWidth + 1)}`.slice(0, columns);
  for (const [index, row] of rows.entries()) {
    const label = `-[ RECORD ${index + 1} ]`;
    if (row.length > 0) yield label + rule.slice(label.length);
    for (const [column, lines] of row.entries()) {
      const align = (text: string, side: number): string =>
        text + padding(text, side === 0 ? nameWidth : valueWidth);
      for (const line of sideBySide([headings[column] ?? [], lines], align)) yield line.slice(1);
    }
  }
}
