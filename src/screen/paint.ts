import { cut, FILLER, PLAIN, type Cell, type Frame, type Row } from './frame.js';
import { csi, Pen } from './pen.js';

const ERASE_TO_ROW_END = '\x1b[K';
const ERASE_BELOW = '\x1b[J';

/** The approximate size in bytes of a sequence that inserts or deletes cells. */
const SHIFT_COST = 4;

/** A placeholder for the cells that a shift inserts. It matches no real cell, so it is always repainted. */
const BLANK: Cell = { text: '', style: 'blank' };

type Cells = readonly Cell[];

/** The bytes that turn `before`, which is on the screen, into `after`. Both have the same width. */
export function paint(before: Frame, after: Frame): string {
  const pen = new Pen(before.cursor, after.columns);
  if (before.rows.length > after.rows.length) {
    pen.moveTo(after.rows.length, 0);
    pen.control(ERASE_BELOW);
  }
  after.rows.forEach((row, index) => {
    const old = before.rows[index];
    const shown = old?.wrapped === row.wrapped ? old.cells : openRow(pen, after.rows, index, old);
    patchRow(pen, index, shown, row.cells, after.columns);
  });
  pen.setStyle(PLAIN);
  pen.moveTo(after.cursor.row, after.cursor.column);
  return pen.bytes;
}

/** Creates or clears a row and sets its wrapped flag. Returns the cells that the row then shows. */
function openRow(pen: Pen, rows: readonly Row[], index: number, old: Row | undefined): Cells {
  if (old) {
    pen.moveTo(index, 0);
    pen.control(ERASE_TO_ROW_END);
  }
  const { cells = [], wrapped = false } = rows[index] ?? {};
  if (!wrapped) {
    if (!old) {
      pen.moveTo(index - 1, pen.row === index - 1 ? pen.column : 0);
      pen.newRow();
    }
    return [];
  }

  // The only way to mark a row as wrapped is to print past the end of the row above.
  const above = rows[index - 1]?.cells ?? [];
  if (pen.row !== index - 1 || pen.column !== above.length) {
    printCells(pen, index - 1, above, above.length - (above.at(-1) === FILLER ? 2 : 1), above.length);
  }
  // Print it unstyled, or the terminal would fill the new row with this cell's background.
  const first: Cell = { text: cells[0]?.text ?? ' ', style: PLAIN };
  const opened = cells[1] === FILLER ? [first, FILLER] : [first];
  pen.print(first.text, PLAIN, opened.length);
  return opened;
}

function patchRow(pen: Pen, row: number, shown: Cells, wanted: Cells, columns: number): void {
  const { from } = difference(shown, wanted);
  if (from < Math.min(shown.length, wanted.length)) {
    const shift = bestShift(shown, wanted, from, columns);
    if (shift !== 0) {
      pen.moveTo(row, from);
      pen.control(csi(Math.abs(shift), shift > 0 ? '@' : 'P'));
      shown = shifted(shown, from, shift, columns);
    }
  }
  const changed = difference(shown, wanted);
  printCells(pen, row, wanted, changed.from, changed.to);
  if (shown.length > wanted.length) {
    pen.moveTo(row, wanted.length);
    // Erasing from column 0 would also clear the wrapped flag, so the cells are blanked instead.
    pen.control(wanted.length > 0 ? ERASE_TO_ROW_END : csi(shown.length, 'X'));
  }
}

function printCells(pen: Pen, row: number, cells: Cells, from: number, to: number): void {
  if (from >= to) return;
  pen.moveTo(row, from);
  for (let column = from, cell; column < to && (cell = cells[column]); column++) {
    if (cell !== FILLER) pen.print(cell.text, cell.style, cells[column + 1] === FILLER ? 2 : 1);
  }
}

/** The smallest range of columns that covers every cell of `wanted` that differs from `shown`. */
function difference(shown: Cells, wanted: Cells): { from: number; to: number } {
  const same = (column: number): boolean =>
    shown[column]?.text === wanted[column]?.text && shown[column]?.style === wanted[column]?.style;
  let from = 0;
  let to = wanted.length;
  while (from < to && same(from)) from++;
  while (to > from && same(to - 1)) to--;
  return { from, to };
}

/** How many cells to insert (positive) or delete (negative) at `at` so that the least needs reprinting. */
function bestShift(shown: Cells, wanted: Cells, at: number, columns: number): number {
  let best = 0;
  let lowestCost = difference(shown, wanted).to - at;
  for (const shift of [wanted.length - shown.length, 1, -1, 2, -2]) {
    if (lowestCost <= 2 * SHIFT_COST && best !== 0) break;
    if (shift === 0 || (shift < 0 && shown[at - shift] === FILLER)) continue;
    const { from, to } = difference(shifted(shown, at, shift, columns), wanted);
    const cost = SHIFT_COST + to - from;
    if (cost < lowestCost) [best, lowestCost] = [shift, cost];
  }
  return best;
}

function shifted(cells: Cells, at: number, shift: number, columns: number): Cells {
  if (shift < 0) return cells.toSpliced(at, -shift);
  return cut(cells.toSpliced(at, 0, ...Array<Cell>(shift).fill(BLANK)), columns);
}
