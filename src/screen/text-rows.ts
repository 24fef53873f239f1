import { spaces, type Cell } from './frame.js';
import { glyphAt, isSimple, place, type Glyph, type Measure } from './glyphs.js';

export const TAB_STOP = 8;
const PLAIN_ROWS_AT_ONCE = 64;

export interface Geometry {
  readonly columns: number;
  /** The columns that the prompt takes in the first row. */
  readonly firstIndent: number;
  /**
   * The columns that the continuation prompt takes after a line break. If absent, line breaks and tabs are
   * spelled out like other controls.
   */
  readonly breakIndent?: number;
}

export type StyleAt = (offset: number) => string;

/**
 * Tracks the offset at which each row of a text starts. Rows are computed lazily, and those before an edit
 * stay cached, so a keystroke costs the same in a huge text as in a short one.
 */
export class TextRows {
  #text = '';
  #geometry: Geometry = { columns: 0, firstIndent: 0 };
  #starts = [0];
  readonly #measure: Measure;

  constructor(measure: Measure) {
    this.#measure = measure;
  }

  update(text: string, geometry: Geometry): void {
    const old = this.#geometry;
    const sameGeometry =
      old.columns === geometry.columns &&
      old.firstIndent === geometry.firstIndent &&
      old.breakIndent === geometry.breakIndent;
    const unchanged = sameGeometry ? commonPrefixLength(this.#text, text) : 0;
    // An edit may change the width of a row's first glyph, and so where the row above ends.
    this.#starts.length = Math.max(1, this.#lastStartingBy(unchanged - 2));
    this.#text = text;
    this.#geometry = geometry;
  }

  /** The offset at which a row starts, or `undefined` if the text has no such row. */
  start(row: number): number | undefined {
    while (this.#starts.length <= row && this.#findNextRow());
    return this.#starts[row];
  }

  rowOf(offset: number): number {
    while ((this.#starts.at(-1) ?? 0) <= offset && this.#findNextRow());
    return this.#lastStartingBy(offset);
  }

  /** How many rows there are, counting no further than `limit`. */
  count(limit: number): number {
    this.start(limit);
    return Math.min(limit, this.#starts.length);
  }

  followsBreak(row: number): boolean {
    const start = this.start(row) ?? 0;
    return this.#geometry.breakIndent !== undefined && this.#text[start - 1] === '\n';
  }

  /** Adds a row's text to `cells`, which hold its indent, and returns the offset at which it ends. */
  fill(row: number, cells: Cell[], styleAt: StyleAt): number {
    return this.#walk(row, cells, styleAt).end;
  }

  #findNextRow(): boolean {
    if (this.#findPlainRows()) return true;
    const { next } = this.#walk(this.#starts.length - 1);
    if (next !== undefined) this.#starts.push(next);
    return next !== undefined;
  }

  /** Fast path: full rows of printable ASCII, followed by more of it, need no measuring. */
  #findPlainRows(): boolean {
    const row = this.#starts.length - 1;
    if (row === 0 || this.followsBreak(row)) return false;
    const { columns } = this.#geometry;
    const start = this.#starts[row] ?? 0;
    const plain = this.#text.slice(start, start + PLAIN_ROWS_AT_ONCE * columns).search(/[^ -~]|$/);
    for (let length = columns; length < plain; length += columns) this.#starts.push(start + length);
    return columns < plain;
  }

  #walk(row: number, cells?: Cell[], styleAt?: StyleAt): { end: number; next?: number } {
    const text = this.#text;
    const { columns, firstIndent, breakIndent } = this.#geometry;
    const start = this.start(row) ?? text.length;
    let column = row === 0 ? firstIndent : this.followsBreak(row) ? (breakIndent ?? 0) : 0;

    for (let offset = start; offset < text.length;) {
      if (column < columns && isSimple(text, offset)) {
        cells?.push({ text: text.charAt(offset), style: styleAt?.(offset) ?? '', offset });
        offset++;
        column++;
        continue;
      }
      if (text[offset] === '\n' && breakIndent !== undefined) return { end: offset, next: offset + 1 };

      const room = columns - column;
      let glyph = this.#glyph(offset, column);
      if (glyph.width > room) {
        if (offset > start || (row === 0 && column > 0)) {
          // The terminal wraps a wide character early by itself. A spelled one needs the row padded first.
          if (glyph.spelled) cells?.push(...spaces(room));
          return { end: offset, next: offset };
        }
        glyph = { ...glyph, text: glyph.text.slice(0, room), width: room };
      }
      if (cells) place(cells, glyph, styleAt?.(offset) ?? '', offset);
      offset = glyph.end;
      column += glyph.width;
    }
    return { end: text.length };
  }

  #glyph(offset: number, column: number): Glyph {
    const { columns, breakIndent } = this.#geometry;
    if (this.#text[offset] !== '\t' || breakIndent === undefined) {
      return glyphAt(this.#text, offset, this.#measure);
    }
    const width = Math.max(1, Math.min(TAB_STOP - (column % TAB_STOP), columns - column));
    return { end: offset + 1, text: ' '.repeat(width), width, spelled: true };
  }

  #lastStartingBy(offset: number): number {
    return Math.max(
      0,
      this.#starts.findLastIndex((start) => start <= offset),
    );
  }
}

/** Compares by blocks of shrinking size, which engines do many times faster than by character. */
function commonPrefixLength(a: string, b: string): number {
  const limit = Math.min(a.length, b.length);
  let length = 0;
  for (const size of [32_768, 1024, 32, 1]) {
    while (length + size <= limit && a.slice(length, length + size) === b.slice(length, length + size)) {
      length += size;
    }
  }
  return length;
}
