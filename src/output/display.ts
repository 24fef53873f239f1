import type { Terminal } from '@xterm/xterm';
import type { CursorShape } from '../editor/index.js';
import { BRACKETED_PASTE_ON } from '../screen/escapes.js';
import type { Position } from '../screen/frame.js';
import type { Measure } from '../screen/glyphs.js';
import { Layout, type Scene } from '../screen/layout.js';
import { PromptMarks } from './prompt-marks.js';
import { moveTo, Region, rowInUse } from './region.js';
import { WriteQueue } from './write-queue.js';
import { measureOf } from './xterm-internals.js';

/** The size in which xterm.js parses fastest, and between which it lets the page breathe. */
const PIECE_LENGTH = 65_536;

const CURSOR_CODES: Record<CursorShape, number> = { default: 0, block: 2, underline: 4, bar: 6 };

type Steps = Generator<string, void>;

/** The one writer of the terminal. Output goes above the live prompt, which it keeps drawn. */
export class Display {
  readonly terminal: Terminal;
  readonly measure: Measure;
  readonly layout: Layout;
  readonly marks: PromptMarks;
  /** Gives the prompt to show, if there is one. */
  scene: () => Scene | undefined = () => undefined;
  /** True while a full-screen program owns the terminal's modes and line ends. */
  isRaw = false;

  readonly #queue: WriteQueue;
  readonly #waiting = new Set<() => void>();
  #region: Region | undefined;
  #cursorShape: CursorShape = 'default';
  #jobCount = 0;
  #disposed = false;

  constructor(terminal: Terminal, onError: (error: unknown) => void) {
    this.terminal = terminal;
    this.measure = measureOf(terminal);
    this.layout = new Layout(this.measure);
    this.marks = new PromptMarks(terminal);
    this.#queue = new WriteQueue(terminal, onError);
  }

  /** Draws the prompt as it now is. Calls that come faster than the terminal are merged. */
  refresh(): void {
    this.#add([]);
  }

  /**
   * Writes output. `source` is asked for more until it gives `''`. The returned function is true
   * while nothing else was asked for, so that `source` may still grow without getting out of order.
   */
  stream(source: (maxLength: number) => string): () => boolean {
    const place = this.#jobCount + 1;
    this.#add(this.#output(source, this.isRaw));
    return () => this.#jobCount === place;
  }

  /** Writes output, in which `\n` starts a new line at the left edge. */
  print(text: string): void {
    this.#add(this.#text(text));
  }

  /** Prints, but on a row of its own. */
  printLine(text: string): void {
    this.#add(this.#text(text, true));
  }

  /** Sends a sequence that draws nothing. */
  send(sequence: string | (() => string)): void {
    this.#add(lazily(typeof sequence === 'string' ? () => sequence : sequence));
  }

  /** Draws a line in full for the last time, and leaves it in the scrollback. */
  commit(scene: Scene): void {
    this.#add(this.#commit(scene));
  }

  /** Starts again at the top. What was on the screen goes to the scrollback, unless that goes too. */
  clear(scrollback: boolean): void {
    this.#add(this.#clear(scrollback));
  }

  /** Draws the prompt afresh, without trusting what is on the screen. */
  redraw(): void {
    this.#add(this.#hide());
  }

  noteResize(): void {
    this.#region?.noteResize();
    this.refresh();
  }

  offsetAt(position: Position): number | undefined {
    return this.#region?.offsetAt(position);
  }

  /** Resolves when everything asked for so far is in the terminal's buffer. */
  settled(): Promise<void> {
    if (this.#disposed) return Promise.resolve();
    return new Promise((resolve) => {
      this.#waiting.add(resolve);
      this.#add([], () => {
        this.#waiting.delete(resolve);
        resolve();
      });
    });
  }

  dispose(): void {
    this.#disposed = true;
    this.#queue.clear();
    this.#region?.marker?.dispose();
    this.marks.dispose();
    for (const resolve of this.#waiting) resolve();
  }

  #add(steps: Iterable<string>, done?: () => void): void {
    this.#jobCount++;
    if (!this.#disposed) this.#queue.add(this.#job(steps, done));
  }

  *#job(steps: Iterable<string>, done?: () => void): Steps {
    try {
      yield* steps;
      if (this.#queue.onLastJob) yield* this.#paint();
    } finally {
      done?.();
    }
  }

  *#paint(): Steps {
    if (!this.#region || !this.#region.intact) {
      yield* this.#hide();
      if (this.scene()) yield* this.#open();
    }
    // Asked for only now, since keys may have come while the region was opened.
    const scene = this.scene();
    if (!scene || !this.#region) {
      if (!scene && this.#queue.onLastJob) yield* this.#hide();
      return;
    }
    const { cols, rows } = this.terminal;
    yield (
      this.#region.draw(this.layout.live(scene, { columns: cols, rows })) +
      this.#shape(scene.view.cursorShape)
    );
  }

  *#open(): Steps {
    this.#region = new Region(this.terminal);
    // A reset turns the mode off, and each line of a paste would then run.
    const isUnguarded = !this.isRaw && !this.terminal.modes.bracketedPasteMode;
    yield this.#region.opening + (isUnguarded ? BRACKETED_PASTE_ON : '');
  }

  *#hide(): Steps {
    const region = this.#region;
    this.#region = undefined;
    if (region) yield region.erase() + this.#shape('default');
  }

  *#commit(scene: Scene): Steps {
    if (!this.#region?.intact) {
      yield* this.#hide();
      yield* this.#open();
    }
    const region = this.#region;
    const bytes = region?.draw(this.layout.finished(scene, this.terminal.cols)) ?? '';
    this.#region = undefined;
    if (region?.marker) this.marks.add(region.marker);
    yield* this.#pieces(bytes + this.#shape('default'));
  }

  *#clear(scrollback: boolean): Steps {
    yield* this.#hide();
    const used = this.terminal.buffer.active.cursorY + Number(rowInUse(this.terminal));
    yield scrollback
      ? '\x1b[H\x1b[2J\x1b[3J'
      : `\x1b[m${moveTo(this.terminal.rows - 1, 0)}${'\n'.repeat(used)}\x1b[H\x1b[J`;
  }

  *#text(text: string, ownRow = false): Steps {
    yield* this.#hide();
    if (ownRow && rowInUse(this.terminal)) yield '\r\n';
    yield* this.#withReturns(this.#pieces(text));
  }

  *#output(source: (maxLength: number) => string, isRaw: boolean): Steps {
    yield* this.#hide();
    yield* isRaw ? drained(source) : this.#withReturns(drained(source));
  }

  /** Makes each `\n` go to the left edge. In a flood xterm.js does that for less, but to ask it costs a repaint. */
  *#withReturns(pieces: Steps): Steps {
    const { options } = this.terminal;
    const { convertEol } = options;
    let isFlood = false;
    try {
      for (const piece of pieces) {
        if ((isFlood ||= piece.length === PIECE_LENGTH)) options.convertEol = true;
        yield isFlood ? piece : piece.replaceAll('\n', '\r\n');
      }
    } finally {
      if (isFlood) options.convertEol = convertEol;
    }
  }

  *#pieces(text: string): Steps {
    for (let start = 0; start < text.length; start += PIECE_LENGTH)
      yield text.slice(start, start + PIECE_LENGTH);
  }

  #shape(shape: CursorShape): string {
    if (shape === this.#cursorShape) return '';
    this.#cursorShape = shape;
    return `\x1b[${CURSOR_CODES[shape]} q`;
  }
}

function* drained(source: (maxLength: number) => string): Steps {
  for (let piece; (piece = source(PIECE_LENGTH));) yield piece;
}

function* lazily(sequence: () => string): Steps {
  yield sequence();
}
