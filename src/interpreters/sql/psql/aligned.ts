/** psql's aligned format, as a grid or as records. */
import { padding, widthOf } from '../../shared/width.js';
import type { PrintOptions } from './print-options.js';
import { spelledOut } from './spelled-out.js';
import type { Layout } from './table.js';

/** A value's rows of text. */
type Cell = readonly string[];
type Align = (text: string, column: number) => string;

/** Each rule is its left end, its crossing and its right end. `more` says that a value goes on in the next row. */
const LINE_STYLES = {
  ascii: { across: '-', down: '|', more: '+', top: '+++', middle: '+++', bottom: '+++' },
  unicode: { across: '─', down: '│', more: '↵', top: '┌┬┐', middle: '├┼┤', bottom: '└┴┘' },
};
const TAB_COLUMNS = 8;

function cellOf(value: string): Cell {
  return spelledOut(value)
    .split('\n')
    .map((line) =>
      line
        .split('\t')
        .reduce((done, next) => done + ' '.repeat(TAB_COLUMNS - (widthOf(done) % TAB_COLUMNS)) + next),
    );
}

const widest = (lines: Cell, least = 0): number =>
  lines.reduce((most, line) => Math.max(most, widthOf(line)), least);

function centered(text: string, width: number): string {
  const spaces = padding(text, width);
  return spaces.slice(0, spaces.length >> 1) + text + spaces.slice(spaces.length >> 1);
}

/** Draws columns of given widths. */
class Grid {
  readonly #widths: readonly number[];
  readonly #border: number;
  readonly #style: (typeof LINE_STYLES)['ascii'];

  constructor(widths: readonly number[], { border, linestyle }: PrintOptions) {
    this.#widths = widths;
    this.#border = border;
    this.#style = LINE_STYLES[linestyle];
  }

  get isFramed(): boolean {
    return this.#border >= 2;
  }

  rule(place: 'top' | 'middle' | 'bottom'): string {
    const { across, [place]: joints } = this.#style;
    const parts = this.#widths.map((width) => across.repeat(width));
    if (this.#border === 0) return parts.join(' ');
    const inner = across + parts.join(across + joints.charAt(1) + across) + across;
    return this.isFramed ? joints.charAt(0) + inner + joints.charAt(2) : inner;
  }

  *row(cells: readonly Cell[], align: Align): Generator<string> {
    const { down, more } = this.#style;
    const height = cells.reduce((most, lines) => Math.max(most, lines.length), 0);
    for (let line = 0; line < height; line++) {
      const parts = cells.map(
        (lines, column) => align(lines[line] ?? '', column) + (line < lines.length - 1 ? more : ' '),
      );
      const inner = this.#border === 0 ? parts.join('') : ` ${parts.join(`${down} `)}`;
      yield this.isFramed ? down + inner + down : inner.trimEnd();
    }
  }
}

export function* aligned(layout: Layout, options: PrintOptions, screenWidth: number): Generator<string> {
  const { title, columns } = layout;
  const headings = columns.map(({ name }) => cellOf(name));
  const rows = layout.rows.map((row) => row.map(cellOf));
  const widths = headings.map((heading, column) =>
    rows.reduce((most, row) => widest(row[column] ?? [], most), widest(heading)),
  );
  const grid = new Grid(widths, options);
  const total = grid.rule('middle').length + (options.border === 0 ? 1 : 0);
  const isTooWide = total > screenWidth && widths.length > 1;

  if (options.expanded === 'on' || (options.expanded === 'auto' && isTooWide)) {
    const isEmpty = rows.length === 0 || columns.length === 0;
    if (title !== undefined && !isEmpty) yield spelledOut(title);
    if (!isEmpty) yield* records(headings, rows, options, screenWidth);
    if (!isEmpty && !grid.isFramed && layout.footerOfRecords.length > 0) yield '';
    yield* (isEmpty ? layout.footer : layout.footerOfRecords).map(spelledOut);
  } else {
    if (title !== undefined)
      yield ' '.repeat(Math.max(0, total - widest(cellOf(title))) >> 1) + spelledOut(title);
    if (!options.tuples_only) {
      if (grid.isFramed) yield grid.rule('top');
      for (const line of grid.row(headings, (text, column) => centered(text, widths[column] ?? 0)))
        yield `\x1b[1m${line}\x1b[m`;
      yield grid.rule('middle');
    }
    const align: Align = (text, column) => {
      const spaces = padding(text, widths[column] ?? 0);
      return columns[column]?.isNumeric ? spaces + text : text + spaces;
    };
    for (const row of rows) yield* grid.row(row, align);
    if (grid.isFramed) yield grid.rule('bottom');
    yield* layout.footer.map(spelledOut);
  }
  yield '';
}

function* records(
  headings: readonly Cell[],
  rows: readonly (readonly Cell[])[],
  options: PrintOptions,
  screenWidth: number,
): Generator<string> {
  const { border, tuples_only } = options;
  const widths = [widest(headings.flat()), rows.reduce((most, row) => widest(row.flat(), most), 0)];
  const grid = new Grid(widths, options);
  const align: Align = (text, side) => text + padding(text, widths[side] ?? 0);
  // Without a frame, records have no margin.
  const margin = border === 1 ? 1 : 0;

  function ruleAbove(index: number): string {
    if (border === 0) return tuples_only ? '' : `* Record ${index + 1}`;
    const rule = grid.rule(index === 0 ? 'top' : 'middle');
    const label = tuples_only ? '' : `[ RECORD ${index + 1} ]`;
    const end = grid.isFramed ? 2 : 0;
    const middle = rule.slice(2 + label.length, -(end || 1));
    const whole = rule.slice(margin, 2) + label + middle + (end ? rule.slice(-end) : '');
    return grid.isFramed ? whole : whole.slice(0, Math.max(screenWidth, label.length + 1));
  }

  for (const [index, row] of rows.entries()) {
    if (!tuples_only || index > 0 || grid.isFramed) yield ruleAbove(index);
    for (const [column, cell] of row.entries())
      for (const line of grid.row([headings[column] ?? [], cell], align)) yield line.slice(margin);
  }
  if (grid.isFramed) yield grid.rule('bottom');
}
