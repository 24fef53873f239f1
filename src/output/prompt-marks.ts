import type { IDisposable, IMarker, Terminal } from '@xterm/xterm';
import type { Direction } from '../history/entry.js';

/** xterm.js updates every marker for every line that scrolls out. */
const MAX_MARKS = 200;

/** Remembers where earlier prompts are, so that the user can jump between them. */
export class PromptMarks {
  last: { readonly marker: IMarker; readonly rowsAbove: number } | undefined;
  readonly #terminal: Terminal;
  readonly #scrolling: IDisposable;
  #marks: IMarker[] = [];
  /** The top row in view before the current event. xterm.js scrolls to the bottom before it reports a key. */
  #viewed = 0;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
    let pending = false;
    this.#scrolling = terminal.onScroll(() => {
      if (pending) return;
      pending = true;
      queueMicrotask(() => {
        pending = false;
        this.#viewed = terminal.buffer.active.viewportY;
      });
    });
  }

  /** `rowsAbove` are those of the prompt string that stand above the line. */
  add(marker: IMarker, rowsAbove: number): void {
    this.last = { marker, rowsAbove };
    this.#marks = [...this.#marks.filter((mark) => !mark.isDisposed), marker];
    if (this.#marks.length > MAX_MARKS) this.#marks.shift()?.dispose();
  }

  /** Scrolls so that the next prompt in that direction is at the top. */
  jump(direction: Direction): void {
    const from = this.#viewed;
    const lines = this.#marks.filter((mark) => !mark.isDisposed).map((mark) => mark.line);
    const target =
      direction === 'backward'
        ? (lines.findLast((line) => line < from) ?? from)
        : (lines.find((line) => line > from) ?? this.#terminal.buffer.active.baseY);
    this.#terminal.scrollToLine(target);
  }

  dispose(): void {
    this.#scrolling.dispose();
    for (const mark of this.#marks) mark.dispose();
  }
}
