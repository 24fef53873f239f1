import { LINK_END, LINK_START, RESET_STYLE } from './escapes.js';
import { PLAIN, type Position } from './frame.js';

/** A control sequence that takes a count. The count 1 goes without saying. */
export function csi(count: number, final: string): string {
  return `\x1b[${count === 1 ? '' : count}${final}`;
}

/** Collects bytes for the terminal, and tracks the cursor and the style that they leave. */
export class Pen {
  bytes = '';
  row: number;
  /** Equal to the width after a row was filled: the terminal wraps with the next character. */
  column: number;
  #style = PLAIN;
  readonly #columns: number;

  constructor({ row, column }: Position, columns: number) {
    this.row = row;
    this.column = column;
    this.#columns = columns;
  }

  /** Moves within rows that exist. A line feed would not do: it marks its row as not wrapped. */
  moveTo(row: number, column: number): void {
    const from = this.column < this.#columns ? this.column : NaN;
    if (row !== this.row) this.bytes += csi(Math.abs(row - this.row), row < this.row ? 'A' : 'B');
    else if (column === this.column) return;

    if (column === from - 1) this.bytes += '\b';
    else if (column === from + 1) this.bytes += csi(1, 'C');
    else if (column !== from) this.bytes += column === 0 ? '\r' : csi(column + 1, 'G');
    this.row = row;
    this.column = column;
  }

  print(text: string, style: string, width: number): void {
    this.setStyle(style);
    this.bytes += text;
    if (this.column + width > this.#columns) [this.row, this.column] = [this.row + 1, 0];
    this.column += width;
  }

  /** Starts the next row, scrolling if need be. */
  newRow(): void {
    this.control('\r\n');
    this.row++;
    this.column = 0;
  }

  /** Sends a sequence that erases or shifts. The gap would take the current background. */
  control(sequence: string): void {
    this.setStyle(PLAIN);
    this.bytes += sequence;
  }

  setStyle(style: string): void {
    if (style === this.#style) return;
    if (this.#style.startsWith(LINK_START)) this.bytes += LINK_END;
    if (this.#style !== PLAIN) this.bytes += RESET_STYLE;
    this.bytes += style;
    this.#style = style;
  }
}
