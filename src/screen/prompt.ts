import { ESCAPE_SEQUENCE, LINK_CLOSE, LINK_START, STYLE, STYLE_RESET } from '../escapes/output.js';
import { cut, spaces, type Cell, type Row } from './frame.js';
import { cellsOf, visible, type Measure } from './glyphs.js';
import type { Scene } from './layout.js';
import { TAB_STOP } from './text-rows.js';

/** A prompt parsed into cells, so that any part of it can be redrawn. */
export interface ParsedPrompt {
  /** Never empty. The edited text follows the last line. */
  readonly lines: readonly (readonly Cell[])[];
  /** Stands at the right edge of the last line's row, while the text leaves room for it. */
  readonly right?: readonly Cell[];
  /** Sequences that draw nothing, such as a window title. They are sent once. */
  readonly signals: string;
}

/** What follows this in a prompt string is a right-hand prompt. Only a real shell's has one. */
export const RIGHT_PROMPT = '\x1b^right\x1b\\';

const PIECES = new RegExp(`(${ESCAPE_SEQUENCE.source}|[\\x00-\\x1f])`);

/** Colours and links are kept with their cells. Sequences that move the cursor are dropped. */
export function parsePrompt(prompt: string, measure: Measure): ParsedPrompt {
  const [left = '', right] = prompt.split(RIGHT_PROMPT);
  if (right) return { ...parsePrompt(left, measure), right: parsePrompt(right, measure).lines[0] };
  const lines: Cell[][] = [];
  let line: Cell[] = [];
  let style = '';
  let link = '';
  let signals = '';
  const add = (cells: readonly Cell[]): void => cells.forEach((cell) => line.push(cell));
  for (const piece of prompt.split(PIECES)) {
    if (piece === '\n') {
      lines.push(line);
      line = [];
    } else if (piece === '\t') add(spaces(TAB_STOP - (line.length % TAB_STOP), style));
    else if (STYLE.test(piece)) style = STYLE_RESET.test(piece) ? '' : style + piece;
    else if (piece.startsWith(LINK_START)) link = LINK_CLOSE.test(piece) ? '' : piece;
    else if (piece.startsWith('\x1b]') || piece === '\x07') signals += piece;
    else if (piece >= ' ') add(cellsOf(piece, link + style, measure));
  }
  return { lines: [...lines, line], signals };
}

/** Breaks a line of cells into rows. There is always at least one. */
export function wrapCells(cells: readonly Cell[], columns: number): Row[] {
  const rows: Row[] = [];
  let start = 0;
  do {
    const taken = cut(cells.slice(start, start + columns + 1), columns);
    rows.push({ cells: taken, wrapped: start > 0 });
    start += taken.length;
  } while (start < cells.length);
  return rows;
}

/** A dim row of text, for when there is no prompt to show it below. */
export function statusScene(text: string, measure: Measure): Scene {
  const prompt = parsePrompt(`\x1b[2m${visible(text)}\x1b[m `, measure);
  const view = { text: '', cursor: 0, suggestion: '', cursorShape: 'default' } as const;
  return { prompt, continuation: prompt, view, lineMode: 'wrap' };
}
