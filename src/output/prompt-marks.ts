import type { IDisposable, IMarker, Terminal } from '@xterm/xterm';
import type { Direction } from '../history/entry.js';
import type { Scene } from '../screen/layout.js';

/** xterm.js updates every marker for every line that scrolls out. */
const MAX_MARKS = 200;

/** A prompt on the screen, and the text that was typed at it. */
export interface Echo {
  /** Its first row. */
  readonly marker: IMarker;
  /** The prompt string, as plain text. A real shell may draw another when it gets the line. */
  prompt: string;
  /** How many lines the typed text has. Undefined while it is being edited: it then takes the rest of the screen. */
  readonly lines?: number;
}

export function promptTextOf({ prompt }: Scene): string {
  return prompt.lines.map((cells) => cells.map(({ text }) => text).join('')).join('\n');
}

/** Remembers where earlier prompts are, so that the user can jump between them. */
export class PromptMarks {
  readonly #terminal: Terminal;
  readonly #scrolling: IDisposable;
  #marks: Echo[] = [];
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

  /** Those that are still in the scrollback, oldest first. */
  get echoes(): Echo[] {
    return this.#marks.filter(({ marker }) => !marker.isDisposed);
  }

  add(echo: Echo): void {
    this.#marks = [...this.echoes, echo];
    if (this.#marks.length > MAX_MARKS) this.#marks.shift()?.marker.dispose();
  }

  /** Scrolls so that the next prompt in that direction is at the top. */
  jump(direction: Direction): void {
    const from = this.#viewed;
    const lines = this.echoes.map(({ marker }) => marker.line);
    const target =
      direction === 'backward'
        ? (lines.findLast((line) => line < from) ?? from)
        : (lines.find((line) => line > from) ?? this.#terminal.buffer.active.baseY);
    this.#terminal.scrollToLine(target);
  }

  dispose(): void {
    this.#scrolling.dispose();
    for (const { marker } of this.#marks) marker.dispose();
  }
}
