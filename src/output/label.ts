import type { Terminal } from '@xterm/xterm';
import { moveTo, RESET_STYLE } from '../escapes/output.js';
import { FILLER, type Cell } from '../screen/frame.js';
import type { Scene } from '../screen/layout.js';
import { styleOf } from './screen-text.js';

/** The unfinished line of output, such as `Name: `, that serves as the prompt string of a question which has none. */
export class Label {
  #cells: Cell[] | undefined;

  get isTaken(): boolean {
    return this.#cells !== undefined;
  }

  /** Reads the line up to the cursor. Returns the bytes that erase it, so that the prompt can draw it. */
  take(terminal: Terminal): string {
    const buffer = terminal.buffer.active;
    const { baseY, cursorX, cursorY } = buffer;
    const cells: Cell[] = (this.#cells = []);
    if (cursorX === 0) return '';
    let top = cursorY;
    while (top > 0 && buffer.getLine(baseY + top)?.isWrapped) top--;
    for (let index = top * terminal.cols; index < cursorY * terminal.cols + cursorX; index++) {
      const cell = buffer.getLine(baseY + Math.floor(index / terminal.cols))?.getCell(index % terminal.cols);
      if (cell) cells.push(cell.getWidth() ? { text: cell.getChars() || ' ', style: styleOf(cell) } : FILLER);
    }
    return `${moveTo(top, 0)}\x1b7${RESET_STYLE}\x1b[J\x1b8`;
  }

  putIn(scene: Scene): Scene {
    return { ...scene, prompt: { lines: [this.#cells ?? []], signals: '' } };
  }
}
