import type { IBuffer, IBufferCell, Terminal } from '@xterm/xterm';
import { RESET_STYLE } from '../../../escapes/output.js';
import { styleOf } from '../../../output/screen-text.js';

/** A prompt that a shell has drawn, as text with colours. */
export interface DrawnPrompt {
  /** Up to the cursor, with `\n` between its lines. */
  readonly text: string;
  /** What stands right of the cursor, up to the edge, and the columns that it takes. */
  readonly right: string;
  readonly rightWidth: number;
  /** The cursor's. */
  readonly column: number;
}

export function cursorRow({ baseY, cursorY }: IBuffer): number {
  return baseY + cursorY;
}

/** The first row of the line that is so many lines above this row's, or else of the screen. */
export function rowAbove(buffer: IBuffer, row: number, lines: number): number {
  while (row > buffer.baseY && (buffer.getLine(row)?.isWrapped || lines-- > 0)) row--;
  return row;
}

/** How many lines start below `top`, down to the cursor. */
export function linesBelow(buffer: IBuffer, top: number): number {
  let lines = 0;
  for (let row = cursorRow(buffer); row > top; row--) if (!buffer.getLine(row)?.isWrapped) lines++;
  return lines;
}

export function hasTextBelow(buffer: IBuffer): boolean {
  let row = cursorRow(buffer) + 1;
  while (buffer.getLine(row)?.isWrapped) row++;
  for (; row < buffer.length; row++) if (buffer.getLine(row)?.translateToString().trim()) return true;
  return false;
}

/** The plain text from the row `top` to the one above the cursor. */
export function textFrom({ buffer: { active }, cols }: Terminal, top: number): string {
  let text = '';
  for (let row = top, line; row < cursorRow(active) && (line = active.getLine(row)); row++)
    text += (row > top && !line.isWrapped ? '\n' : '') + line.translateToString(true, 0, cols);
  return text;
}

export function readPrompt({ buffer: { active }, cols }: Terminal, top: number): DrawnPrompt {
  const cellsOf = (row: number): IBufferCell[] =>
    Array.from({ length: cols }, (_, column) => active.getLine(row)?.getCell(column) ?? []).flat();
  const [last, column] = [cursorRow(active), active.cursorX];
  let text = '';
  for (let row = top; row < last; row++) {
    const cells = cellsOf(row);
    const end = cells.findLastIndex((cell) => cell.getChars() !== '' || !cell.isBgDefault()) + 1;
    text += styled(cells.slice(0, end)) + (active.getLine(row + 1)?.isWrapped ? '' : '\n');
  }
  const cells = cellsOf(last);
  const start = cells.findIndex((cell, at) => at > column && !isBlank(cell));
  const right = start < 0 ? [] : cells.slice(start);
  return {
    text: text + styled(cells.slice(0, column)),
    right: styled(right),
    rightWidth: right.length,
    column,
  };
}

/** The bytes that draw it from the start of a row, and leave the cursor where the shell had it. */
export function redrawn({ text, right, rightWidth, column }: DrawnPrompt, columns: number): string {
  // After a full row, only printing moves the cursor to the next.
  const left = text.replaceAll('\n', '\r\n') + (column === 0 && /[^\n]$/.test(text) ? ' \r' : '');
  const start = columns - rightWidth;
  return right && start > column ? `${left}\x1b[${start + 1}G${right.trimEnd()}\x1b[${column + 1}G` : left;
}

function isBlank(cell: IBufferCell): boolean {
  return cell.getChars().trim() === '' && cell.isBgDefault() && !cell.isInverse();
}

function styled(cells: readonly IBufferCell[]): string {
  let [text, style] = ['', ''];
  for (const cell of cells.filter((one) => one.getWidth() > 0)) {
    const next = styleOf(cell);
    if (next !== style) text += (style && RESET_STYLE) + next;
    text += cell.getChars() || ' ';
    style = next;
  }
  return style ? text + RESET_STYLE : text;
}
