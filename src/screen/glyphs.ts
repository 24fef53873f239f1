import { cut, FILLER, type Cell } from './frame.js';

/** Finds the characters that the terminal would put in one cell, starting at `start`. */
export type Measure = (text: string, start: number) => { end: number; width: number };

/** A piece of text that is drawn as a whole, and never split between rows. */
export interface Glyph {
  /** The offset in the source text just after the glyph. */
  readonly end: number;
  readonly text: string;
  readonly width: number;
  /** True if `text` is an ASCII substitute, such as `^A`, that takes one column per character. */
  readonly spelled?: boolean;
}

/** Controls, and other characters that would affect the terminal, reorder the line or be lost in decoding. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufeff]/u;
const UNPRINTABLE_IN_LINES = new RegExp(`(?![\\n\\t])${UNPRINTABLE.source}`, 'gu');

/** Characters below this code point never combine with the previous one. */
const FIRST_COMBINING = 0x300;

function spell(char: string): string {
  const code = char.charCodeAt(0);
  return code < 0x80 ? `^${String.fromCharCode(code ^ 0x40)}` : `<${code.toString(16)}>`;
}

/** Makes text safe to write to a terminal: all controls but line breaks and tabs are spelled out. */
export function visible(text: string): string {
  return text.replace(UNPRINTABLE_IN_LINES, spell);
}

/** True if the character at `offset` is printable ASCII that has a cell to itself. */
export function isSimple(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return code >= 0x20 && code < 0x7f && !(text.charCodeAt(offset + 1) >= FIRST_COMBINING);
}

export function glyphAt(text: string, start: number, measure: Measure): Glyph {
  if (isSimple(text, start)) return { end: start + 1, text: text.charAt(start), width: 1 };

  const measured = measure(text, start);
  let cluster = text.slice(start, measured.end);
  const unprintable = cluster.search(UNPRINTABLE);
  if (unprintable === 0) {
    const spelled = spell(cluster);
    return { end: start + 1, text: spelled, width: spelled.length, spelled: true };
  }
  if (unprintable > 0) cluster = cluster.slice(0, unprintable);

  // A combining mark with no base would merge into the neighbouring cell, so it is drawn on a space.
  const end = start + cluster.length;
  const padded = ` ${cluster} `;
  const alone = measure(padded, 0).end === 1;
  const { end: last, width } = measure(padded, alone ? 1 : 0);
  if (width === 0) return { end, text: ' ', width: 1 };
  return { end, text: padded.slice(alone ? 1 : 0, Math.max(last, cluster.length + 1)), width };
}

/** Adds a glyph's cells to a row. */
export function place(cells: Cell[], glyph: Glyph, style: string, offset?: number): void {
  if (glyph.spelled) {
    for (const text of glyph.text) cells.push({ text, style, offset });
  } else {
    cells.push({ text: glyph.text, style, offset });
    if (glyph.width === 2) cells.push(FILLER);
  }
}

/** Converts text to one row of cells. Stops at the first glyph that exceeds `limit` columns. */
export function cellsOf(text: string, style: string, measure: Measure, limit = Infinity): Cell[] {
  const cells: Cell[] = [];
  for (let offset = 0; offset < text.length && cells.length <= limit;) {
    const glyph = glyphAt(text, offset, measure);
    place(cells, glyph, style);
    offset = glyph.end;
  }
  return cells;
}

export function widthOf(text: string, measure: Measure): number {
  let width = 0;
  for (let offset = 0; offset < text.length;) {
    const glyph = glyphAt(text, offset, measure);
    width += glyph.width;
    offset = glyph.end;
  }
  return width;
}

/** Converts text to one row of cells, ending in `…` if it had to be truncated. */
export function clipped(text: string, style: string, columns: number, measure: Measure): Cell[] {
  const cells = cellsOf(text, style, measure, columns);
  if (cells.length <= columns) return cells;
  return columns > 0 ? [...cut(cells, columns - 1), { text: '…', style }] : [];
}
