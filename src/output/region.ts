import type { IBufferLine, IMarker, Terminal } from '@xterm/xterm';
import { LINK_END, moveTo, RESET_STYLE } from '../escapes/output.js';
import { emptyFrame, hitAt, type Frame, type Hit, type Position } from '../screen/frame.js';
import { paint } from '../screen/paint.js';
import { unscroll } from './xterm-internals.js';

// Saving the cursor also saves the text style, in which later output must continue.
const SAVE_STYLE = '\x1b7';
const RESTORE_STYLE = '\x1b8';
const ERASE_BELOW = '\x1b[J';
/** Whatever output has left: a visible cursor, wrapping, no insert mode, and letters in place of line drawing. */
const EDITING_MODES = '\x1b[?7;25h\x1b[4l\x1b(B\x0f';

/** True if the cursor's row holds output that a prompt must not overwrite. */
export function rowInUse(terminal: Terminal): boolean {
  const buffer = terminal.buffer.active;
  return (
    buffer.cursorX > 0 || Boolean(buffer.getLine(buffer.baseY + buffer.cursorY)?.translateToString(true))
  );
}

/** The rows of the terminal that show a prompt. Its methods return bytes, and write nothing themselves. */
export class Region {
  readonly #terminal: Terminal;
  /** Where output stopped in the row above, if it did not end its line. */
  readonly #openColumn: number | undefined;
  #marker: IMarker | undefined;
  #frame: Frame;
  #resized = false;

  /** Send `opening` first, and call `draw` only after the terminal has parsed it. */
  readonly opening: string;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
    this.#frame = emptyFrame(terminal.cols);
    const inUse = rowInUse(terminal);
    this.#openColumn = inUse ? terminal.buffer.active.cursorX : undefined;
    this.opening = `${SAVE_STYLE}${RESET_STYLE}${LINK_END}${EDITING_MODES}${inUse ? '\r\n' : ''}${ERASE_BELOW}`;
  }

  /** Marks the first row, through scrolling and resizing. */
  get marker(): IMarker | undefined {
    return this.#marker;
  }

  /** False once the terminal was resized, cleared or written to by someone else. */
  get intact(): boolean {
    if (this.#resized) return false;
    if (!this.#marker) return true;
    const { baseY, cursorX, cursorY } = this.#terminal.buffer.active;
    const { row, column } = this.#frame.cursor;
    return baseY + cursorY === this.#marker.line + row && cursorX === column;
  }

  noteResize(): void {
    this.#resized = true;
  }

  draw(frame: Frame): string {
    this.#marker ??= this.#terminal.registerMarker(0);
    const bytes = paint(this.#frame, frame);
    this.#frame = frame;
    return bytes;
  }

  /** What is drawn at a position in the terminal's buffer. */
  hitAt({ row, column }: Position): Hit {
    return hitAt(this.#frame, { row: row - (this.#marker?.line ?? NaN), column });
  }

  /** Takes the prompt away, and puts the cursor back where output had left it. */
  erase(): string {
    const buffer = this.#terminal.buffer.active;
    const marker = this.#marker;
    // Text that the host wrote straight to xterm.js stays, and the next prompt goes below it.
    const overwritten = !this.intact && !this.#resized && marker?.isDisposed === false;
    const line = marker ? Math.max(0, marker.line) : buffer.baseY + buffer.cursorY;
    marker?.dispose();
    if (overwritten) return '';

    // An unfinished line of output above the prompt must be on the screen too, so that it can be continued.
    const first = this.#openColumn !== undefined && line > 0 && this.#terminal.rows > 1 ? line - 1 : line;
    if (first < buffer.baseY) unscroll(this.#terminal, buffer.baseY - first);
    const top = line - buffer.baseY;
    const above = top > 0 ? buffer.getLine(line - 1) : undefined;
    return `${moveTo(top, 0)}${ERASE_BELOW}${RESTORE_STYLE}${moveTo(top, 0)}${above ? this.#resume(top - 1, above) : ''}`;
  }

  #resume(row: number, line: IBufferLine): string {
    if (this.#openColumn === undefined) return '';
    const { cols } = this.#terminal;
    let column = this.#openColumn;
    if (this.#resized && column > 0) {
      for (column = cols; column > 0 && isEmptyCell(line, column - 1);) column--;
    }
    if (column < cols) return moveTo(row, column);
    // Only printing can leave the cursor past the last column.
    const last = line.getCell(cols - 1)?.getWidth() === 0 ? cols - 2 : cols - 1;
    return moveTo(row, last) + (line.getCell(last)?.getChars() ?? '');
  }
}

function isEmptyCell(line: IBufferLine, column: number): boolean {
  const cell = line.getCell(column);
  return cell?.getChars() === '' && cell.getWidth() === 1;
}
