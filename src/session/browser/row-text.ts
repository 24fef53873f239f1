import type { Terminal } from '@xterm/xterm';
import { addressOf } from '../../output/xterm-internals.js';

/** A part of a text, from one offset up to another. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** Rows of the active buffer as one text. A cell's index is its row times the columns, plus its column. */
export interface RowText {
  readonly text: string;
  /** For each code unit of the text, the index of its first cell, and that after its last. */
  readonly cells: readonly Stretch[];
  /** What output has marked as links, with OSC 8. */
  readonly hyperlinks: readonly (Stretch & { readonly address: string })[];
}

export function readRows(terminal: Terminal, first: number, last: number): RowText {
  const { cols, buffer } = terminal;
  const cell = buffer.active.getNullCell();
  const cells: Stretch[] = [];
  const hyperlinks: { start: number; end: number; address: string }[] = [];
  let text = '';
  for (let row = first; row <= last; row++) {
    const line = buffer.active.getLine(row);
    // A wide character that did not fit has left an empty cell, which is no space.
    let used = cols;
    while (used > 0 && !line?.getCell(used - 1, cell)?.getChars()) used--;
    for (let column = 0; column < used; column++) {
      const width = line?.getCell(column, cell)?.getWidth();
      if (!width) continue;
      const start = text.length;
      text += cell.getChars() || ' ';
      const index = row * cols + column;
      while (cells.length < text.length) cells.push({ start: index, end: index + width });

      const [address, open] = [addressOf(terminal, cell), hyperlinks.at(-1)];
      if (open?.end === start && open.address === address) open.end = text.length;
      else if (address) hyperlinks.push({ start, end: text.length, address });
    }
  }
  return { text, cells, hyperlinks };
}
