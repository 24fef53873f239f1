/** What a terminal shows, as the output that would draw it again. */
import type { IBuffer, IBufferLine, Terminal } from '@xterm/xterm';
import { moveTo } from '../../escapes/output.js';
import { styleOf } from '../../output/screen-text.js';
import { HIDDEN } from '../../secrets/on-screen.js';

/** A line of text that is on the screen, at least in part. */
export interface ScreenLine {
  readonly text: string;
  /** Those of its rows that are on the screen, and the first one's place there. */
  readonly rows: readonly IBufferLine[];
  readonly top: number;
}

export function linesOf({ rows: height, cols }: Terminal, buffer: IBuffer): ScreenLine[] {
  const lines: { text: string; rows: IBufferLine[]; top: number }[] = [];
  let y = buffer.baseY;
  while (y > 0 && buffer.getLine(y)?.isWrapped) y--;
  for (let row; y < buffer.baseY + height && (row = buffer.getLine(y)); y++) {
    const line = (row.isWrapped && lines.pop()) || { text: '', rows: [], top: Math.max(0, y - buffer.baseY) };
    line.text += row.translateToString(true, 0, cols);
    if (y >= buffer.baseY) line.rows.push(row);
    lines.push(line);
  }
  return lines;
}

/** Draws both screens and places the cursor. xterm.js's serialize addon cannot leave a line out. */
export function snapshot(terminal: Terminal, hides: (text: string) => boolean): string {
  const { normal, active } = terminal.buffer;
  const draw = (buffer: IBuffer): string => {
    const lines = linesOf(terminal, buffer)
      .map(({ text, rows, top }) => ({ top, drawn: hides(text) ? HIDDEN : drawRows(rows, terminal.cols) }))
      .map(({ top, drawn }) => (drawn ? moveTo(top, 0) + drawn : ''));
    return `\x1b[m\x1b[H\x1b[J${lines.join('')}${moveTo(buffer.cursorY, buffer.cursorX)}`;
  };
  return `\x1b[?1049l${draw(normal)}${active.type === 'alternate' ? `\x1b[?1049h${draw(active)}` : ''}`;
}

/** The rows are one run of text, so that they wrap again and stay one line. */
function drawRows(rows: readonly IBufferLine[], columns: number): string {
  const cells = rows
    .flatMap((row) => Array.from({ length: columns }, (_, x) => row.getCell(x) ?? []).flat())
    // A wide character that did not fit has left the last column empty, and will again.
    .filter(
      (cell, i, all) => (i + 1) % columns > 0 || cell.getChars() !== '' || all[i + 1]?.getWidth() !== 2,
    );
  const end = cells.findLastIndex((cell) => cell.getChars() !== '' || !cell.isAttributeDefault()) + 1;
  let drawn = '';
  let style = '';
  for (const cell of cells.slice(0, end).filter((one) => one.getWidth() > 0)) {
    const next = styleOf(cell);
    if (next !== style) drawn += `\x1b[m${next}`;
    drawn += cell.getChars() || ' ';
    style = next;
  }
  return style ? `${drawn}\x1b[m` : drawn;
}
