import { isSimple, type Measure } from '../../screen/glyphs.js';
import { TAB_STOP } from '../../screen/text-rows.js';
import type { TerminalSize } from '../types.js';
import type { KeptText } from './kept-text.js';

interface Row {
  /** One for each column. A wide character or a tab is followed by `''`; an erased cell is a hole. */
  cells: (string | undefined)[];
  /** True if it continues the row above. */
  isWrapped: boolean;
  /** True once text in it was overwritten. Spaces at its end are then taken for erasing. */
  isRedrawn?: boolean;
}

/**
 * The last rows of a transcript as cells, for output that moves the cursor. It takes lines from the end of the
 * kept text only as far as the cursor goes, and gives rows back when they scroll off the screen.
 */
export class Grid {
  readonly #kept: KeptText;
  readonly #size: TerminalSize;
  readonly #measure: Measure;
  #rows: Row[];
  #row: Row = { cells: [], isWrapped: false };
  /** Equals the width when the row is full, and the next character wraps. */
  #column = 0;
  /** The columns in use in the last row that was given back, if any was. */
  #widthAbove: number | undefined;
  #saved: { row: Row; column: number } | undefined;

  constructor(kept: KeptText, { cols, rows }: TerminalSize, measure: Measure) {
    this.#kept = kept;
    this.#size = { cols, rows };
    this.#measure = measure;
    this.#rows = [this.#row];
    this.print(kept.takeLastLine());
  }

  /** True if the cursor is on a new row at the end, and has no saved place to go back to. */
  get isAtEnd(): boolean {
    const isFresh = this.#row === this.#rows.at(-1) && this.#row.cells.length === 0 && this.#column === 0;
    return isFresh && !(this.#saved && this.#rows.includes(this.#saved.row));
  }

  /** The text has no line breaks. */
  print(text: string): void {
    const { cols } = this.#size;
    for (let start = 0; start < text.length;) {
      const isTab = text[start] === '\t';
      const { end, width } =
        isTab || isSimple(text, start) ? { end: start + 1, width: 1 } : this.#measure(text, start);
      if (isTab) this.#tab();
      else if (width === 0) this.#attach(text.slice(start, end));
      else {
        if (this.#column + width > cols) this.#wrap();
        this.#put(text.slice(start, end), width);
      }
      start = end;
    }
  }

  newRow(): void {
    this.#column = 0;
    this.#row = this.#rows[this.#rows.indexOf(this.#row) + 1] ?? this.#addRow();
    this.#row.isWrapped = false;
    this.#scroll();
  }

  moveToColumn(column: number): void {
    this.#column = Math.max(0, Math.min(column, this.#size.cols - 1));
  }

  moveBy(rows: number, columns: number): void {
    const height = this.#size.rows;
    const wanted = (): number => this.#rows.indexOf(this.#row) + rows;
    // Only the lines above tell where the screen's edges are.
    while (!this.#rows[wanted()] && this.#rows.length < height && !this.#kept.isEmpty) this.#takeLine();
    const target = Math.max(0, Math.min(wanted(), height - 1));
    while (this.#rows.length <= target) this.#addRow();
    this.#row = this.#rows[target] ?? this.#row;
    this.moveToColumn(Math.min(this.#column, this.#size.cols - 1) + columns);
  }

  saveCursor(): void {
    this.#saved = { row: this.#row, column: this.#column };
  }

  restoreCursor(): void {
    if (!this.#saved || !this.#rows.includes(this.#saved.row)) return;
    this.#row = this.#saved.row;
    this.moveToColumn(this.#saved.column);
  }

  /** `part` is 0 from the cursor on, 1 up to the cursor, or 2 for all. */
  eraseInRow(part: number): void {
    this.#erase(part === 0 ? this.#column : 0, part === 1 ? this.#column + 1 : Infinity);
    if (part === 2 || (part === 0 && this.#column === 0)) this.#row.isWrapped = false;
  }

  /** Deletes cells at the cursor, and inserts blank ones. */
  spliceCells(deleted: number, inserted: number): void {
    const { cols } = this.#size;
    this.moveToColumn(this.#column);
    this.#erase(this.#column, this.#column + deleted);
    this.#row.cells.splice(this.#column, deleted, ...Array<undefined>(Math.min(inserted, cols)));
    this.#erase(cols, Infinity);
  }

  eraseInScreen(part: number): void {
    const [row, column] = [this.#row, this.#column];
    if (part !== 0) this.moveBy(-Infinity, 0);
    [this.#row, this.#column] = [row, column];
    const cursor = this.#rows.indexOf(row);
    for (const other of this.#rows.slice(part === 0 ? cursor : 0, part === 1 ? cursor : Infinity)) {
      if (other !== row) Object.assign(other, { cells: [], isWrapped: false });
    }
    this.eraseInRow(part);
  }

  /** Gives all rows back to the kept text, except empty ones below the cursor. */
  close(): void {
    const last = this.#rows.findLastIndex((row) => row === this.#row || row.cells.some(Boolean));
    this.#rows.length = last + 1;
    while (this.#rows.length > 0) this.#giveBack();
  }

  #wrap(): void {
    this.#erase(this.#column, Infinity);
    this.newRow();
    this.#row.isWrapped = true;
  }

  #put(text: string, width: number): void {
    this.#row.isRedrawn ||= this.#column < this.#row.cells.length;
    this.#erase(this.#column, this.#column + width);
    for (let cell = 0; cell < width; cell++) this.#row.cells[this.#column++] = cell === 0 ? text : '';
  }

  /** A tab stays a tab at the end of a row. Elsewhere it only moves the cursor. */
  #tab(): void {
    const stop = Math.min(this.#column - (this.#column % TAB_STOP) + TAB_STOP, this.#size.cols - 1);
    if (stop <= this.#column) this.#attach('\t');
    else if (this.#column >= this.#row.cells.length) this.#put('\t', stop - this.#column);
    else this.#column = stop;
  }

  /** Adds what takes no room to the character before the cursor. */
  #attach(text: string): void {
    const { cells } = this.#row;
    let column = Math.max(0, this.#column - 1);
    while (cells[column] === '') column--;
    if (cells[column] === undefined) this.#put(text, 1);
    else cells[column] = `${cells[column]}${text}`;
  }

  /** What is left of a wide character or a tab is erased too. */
  #erase(from: number, to: number): void {
    const { cells } = this.#row;
    while (cells[from] === '') from--;
    while (cells[to] === '') to++;
    if (to < cells.length) cells.fill(undefined, from, to);
    else if (from < cells.length) cells.length = from;
  }

  #addRow(): Row {
    const row: Row = { cells: [], isWrapped: false };
    this.#rows.push(row);
    return row;
  }

  #takeLine(): void {
    this.#kept.dropLineBreak();
    const line = new Grid(this.#kept, this.#size, this.#measure);
    this.#rows = [...line.#rows, ...this.#rows];
    this.#widthAbove = line.#widthAbove;
    this.#scroll();
  }

  #scroll(): void {
    while (this.#rows.length > this.#size.rows) this.#giveBack();
  }

  /** The line break before a row is added only now, because erasing a row ends its wrapping. */
  #giveBack(): void {
    const { cells = [], isWrapped, isRedrawn } = this.#rows.shift() ?? {};
    const used = cells.slice(0, cells.findLastIndex((cell) => cell !== undefined) + 1);
    const above = this.#widthAbove;
    const firstWidth = used[1] === '' ? 2 : Math.min(used.length, 1);
    if (above !== undefined && !(isWrapped && above + firstWidth > this.#size.cols)) this.#kept.add('\n');
    const text = Array.from(used, (cell) => cell ?? ' ').join('');
    this.#kept.add(isRedrawn && !this.#rows[0]?.isWrapped ? text.trimEnd() : text);
    this.#widthAbove = used.length;
  }
}
