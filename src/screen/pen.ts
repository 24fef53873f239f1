import { LINK_END, LINK_START, RESET_STYLE } from '../escapes/output.js';
import { PLAIN, type Position } from './frame.js';

/** Builds a CSI sequence with a count. A count of 1 is the default, so it is omitted. */
export function csi(count: number, final: string): string {
  return `\x1b[${count === 1 ? '' : count}${final}`;
}

/** Buffers output for the terminal, and tracks the resulting cursor position and style. */
export class Pen {
  bytes = '';
  row: number;
  /** Equals the terminal's width when a wrap is pending: the row is full, and the next character wraps. */
  column: number;
  #style = PLAIN;
  readonly #columns: number;

  constructor({ row, column }: Position, columns: number) {
    this.row = row;
    this.column = column;
    this.#columns = columns;
  }

  /** Moves the cursor within existing rows. Avoids line feeds, which clear the next row's wrapped flag. */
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

  /** Sends a sequence that erases or shifts. Resets the style first, or the gap would get its background. */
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
