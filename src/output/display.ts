import type { IDisposable, Terminal } from '@xterm/xterm';
import type { CursorShape } from '../editor/index.js';
import { BRACKETED_PASTE_ON, moveTo } from '../escapes/output.js';
import type { Hit, Position } from '../screen/frame.js';
import { visible, type Measure } from '../screen/glyphs.js';
import { Layout, type Scene } from '../screen/layout.js';
import type { Label } from './label.js';
import { PromptMarks, promptTextOf, type Echo } from './prompt-marks.js';
import { Region, rowInUse } from './region.js';
import { NEEDS_TABLES, Widths } from './widths.js';
import { WriteQueue } from './write-queue.js';
import { followOutput, measureOf, setConvertEol } from './xterm-internals.js';

/** xterm.js parses pieces of this size fastest, and yields to the event loop between them. */
const PIECE_LENGTH = 65_536;

const CURSOR_CODES: Record<CursorShape, number> = { default: 0, block: 2, underline: 4, bar: 6 };

/** The parameter of `CSI J`. */
export const ERASE_SCROLLBACK = 3;

/** What to write, or a promise to wait for. */
export type Step = string | Promise<void>;
type Steps = Generator<Step, void>;

/** A prompt to draw. With a label, that stands in for its prompt string. */
export interface PromptScene extends Scene {
  readonly label?: Label;
}

/** The only writer of the terminal. Output goes above the live prompt, which it keeps drawn. */
export class Display {
  readonly terminal: Terminal;
  readonly measure: Measure;
  readonly widths: Widths;
  layout: Layout;
  readonly marks: PromptMarks;
  /** For its events. */
  readonly queue: WriteQueue;

  readonly #scene: () => PromptScene | undefined;
  readonly #eraseHandler: IDisposable;
  readonly #waiting = new Set<() => void>();
  #region: Region | undefined;
  #cursorShape: CursorShape = 'default';
  #isRaw = false;
  #taskCount = 0;
  #disposed = false;

  /** `scene` returns the prompt to draw, if there is one. */
  constructor(terminal: Terminal, scene: () => PromptScene | undefined) {
    this.terminal = terminal;
    this.#scene = scene;
    this.measure = measureOf(terminal);
    this.layout = new Layout(this.measure);
    this.marks = new PromptMarks(terminal);
    this.queue = new WriteQueue(terminal);
    this.widths = new Widths((error) => this.queue.emit('error', error));
    this.#eraseHandler = terminal.parser.registerCsiHandler({ final: 'J' }, ([what]) => {
      if (what === ERASE_SCROLLBACK) followOutput(terminal);
      return false;
    });
  }

  /** The prompts on the screen and in the scrollback, oldest first. */
  get echoes(): Echo[] {
    const [scene, marker] = [this.#scene(), this.#region?.marker];
    const live =
      scene && marker ? [{ marker, prompt: promptTextOf(scene.label?.putIn(scene) ?? scene) }] : [];
    return [...this.marks.echoes, ...live];
  }

  /** Draws the prompt's current state. Calls that come faster than the terminal can parse are merged. */
  refresh(): void {
    this.#add([]);
  }

  /**
   * Writes output, pulling from `source` until it returns `''`. The returned function is true while
   * nothing is queued behind it, so that text may still be added to `source` and stay in order.
   */
  stream(source: (maxLength: number) => string, isRaw = this.#isRaw): () => boolean {
    const place = this.#taskCount + 1;
    this.#add(this.#output(source, isRaw));
    return () => this.#taskCount === place;
  }

  /** Writes output, in which `\n` starts a new line at the left edge. */
  print(text: string): void {
    this.#add(this.lines(text));
  }

  /** Prints, but on a row of its own. */
  printLine(text: string): void {
    this.perform(this.lines(text));
  }

  /** The steps that print a text, for `perform`. */
  *lines(text: string): Steps {
    yield this.widths.whenKnown(text) ?? '';
    yield* this.#hide();
    yield* this.#withReturns(this.#pieces(text));
  }

  /** Prints a message in red. Control characters in it are spelled out. */
  printError(message: string): void {
    this.printLine(`\x1b[31m${visible(message.replaceAll('\r\n', '\n').trimEnd())}\x1b[m\n`);
  }

  /** In raw mode a full-screen program controls the terminal's modes, and `\n` is written as it is. */
  setRaw(isRaw: boolean): void {
    this.#isRaw = isRaw;
  }

  /** Sends a sequence that draws nothing. A function is called when all that is before it has been parsed. */
  send(sequence: string | (() => string | void)): void {
    this.#add(lazily(typeof sequence === 'string' ? () => sequence : sequence));
  }

  /** Writes above the prompt, from a row of its own. Each step is taken when all before it has been parsed. */
  perform(steps: Iterable<Step>): void {
    this.#add(this.#onOwnRow(steps));
  }

  /** Draws a line in full for the last time, and leaves it in the scrollback. */
  commit(scene: PromptScene): void {
    this.#add(this.#commit(scene));
  }

  /** Clears the screen. Its rows move to the scrollback, unless that is cleared too. */
  clear(scrollback: boolean): void {
    this.#add(this.#clear(scrollback));
  }

  /** Draws the prompt afresh, without trusting what is on the screen. */
  redraw(): void {
    this.#add(this.#hide());
  }

  /** Call it after the widths of characters have changed. True if the prompt string must be measured again too. */
  remeasure(): boolean {
    this.layout = new Layout(this.measure);
    const scene = this.#scene();
    if (scene && (scene.view.panel ?? NEEDS_TABLES.test(scene.view.text + scene.view.suggestion)))
      this.redraw();
    return scene !== undefined && NEEDS_TABLES.test(promptTextOf(scene));
  }

  /** Brings the prompt into view, as a key does. */
  reveal(): void {
    if (this.terminal.options.scrollOnUserInput) this.terminal.scrollToBottom();
  }

  noteResize(): void {
    this.#region?.noteResize();
    this.refresh();
  }

  hitAt(position: Position): Hit | undefined {
    return this.#region?.hitAt(position);
  }

  /** Resolves when everything queued so far is in the terminal's buffer. */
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
    this.queue.dispose();
    this.#region?.marker?.dispose();
    this.marks.dispose();
    this.#eraseHandler.dispose();
    for (const resolve of this.#waiting) resolve();
  }

  #add(steps: Iterable<Step>, done?: () => void): void {
    this.#taskCount++;
    if (!this.#disposed) this.queue.add(this.#task(steps, done));
  }

  *#task(steps: Iterable<Step>, done?: () => void): Steps {
    try {
      yield* steps;
      if (this.queue.onLastTask) yield* this.#paint();
    } finally {
      done?.();
    }
  }

  *#paint(): Steps {
    let scene = this.#scene();
    // The scene is read again, since keys may arrive while the region is being opened.
    for (; scene && !this.#isOpenFor(scene); scene = this.#scene()) yield* this.#open(scene);
    if (!scene || !this.#region) {
      if (this.queue.onLastTask) yield* this.#hide();
      return;
    }
    const { cols, rows } = this.terminal;
    yield (
      this.#region.draw(this.layout.live(scene.label?.putIn(scene) ?? scene, { columns: cols, rows })) +
      this.#shape(scene.view.cursorShape)
    );
  }

  #isOpenFor({ label }: PromptScene): boolean {
    return this.#region?.intact === true && label?.isTaken !== false;
  }

  *#open({ label }: PromptScene): Steps {
    yield* this.#hide();
    if (label?.isTaken === false) yield label.take(this.terminal);
    this.#region = new Region(this.terminal);
    // A reset turns the mode off, and each line of a paste would then run.
    const isUnguarded = !this.#isRaw && !this.terminal.modes.bracketedPasteMode;
    yield this.#region.opening + (isUnguarded ? BRACKETED_PASTE_ON : '');
  }

  *#hide(): Steps {
    const region = this.#region;
    this.#region = undefined;
    if (region) yield region.erase() + this.#shape('default');
  }

  *#commit(scene: PromptScene): Steps {
    yield this.widths.whenKnown(scene.view.text) ?? '';
    if (!this.#isOpenFor(scene)) yield* this.#open(scene);
    const region = this.#region;
    const labelled = scene.label?.putIn(scene) ?? scene;
    const bytes = region?.draw(this.layout.finished(labelled, this.terminal.cols)) ?? '';
    this.#region = undefined;
    const lines = scene.view.text.split('\n').length;
    if (region?.marker) this.marks.add({ marker: region.marker, prompt: promptTextOf(labelled), lines });
    yield* this.#pieces(bytes + this.#shape('default'));
  }

  *#clear(scrollback: boolean): Steps {
    yield* this.#hide();
    const used = this.terminal.buffer.active.cursorY + Number(rowInUse(this.terminal));
    yield scrollback
      ? '\x1b[H\x1b[2J\x1b[3J'
      : `\x1b[m${moveTo(this.terminal.rows - 1, 0)}${'\n'.repeat(used)}\x1b[H\x1b[J`;
  }

  *#onOwnRow(steps: Iterable<Step>): Steps {
    yield* this.#hide();
    if (rowInUse(this.terminal)) yield '\r\n';
    yield* steps;
  }

  *#output(source: (maxLength: number) => string, isRaw: boolean): Steps {
    yield* this.#hide();
    for (const piece of isRaw ? drained(source) : this.#withReturns(drained(source))) {
      yield this.widths.whenKnown(piece) ?? '';
      yield piece;
    }
  }

  /** Turns `\n` into `\r\n`. xterm.js's `convertEol` does that for a flood, which is then not copied. */
  *#withReturns(pieces: Iterable<string>): Generator<string> {
    const { convertEol = false } = this.terminal.options;
    let isFlood = false;
    try {
      for (const piece of pieces) {
        if ((isFlood ||= piece.length > PIECE_LENGTH / 2)) setConvertEol(this.terminal, true);
        yield isFlood ? piece : piece.replaceAll('\n', '\r\n');
      }
    } finally {
      if (isFlood) setConvertEol(this.terminal, convertEol);
    }
  }

  *#pieces(text: string): Generator<string> {
    for (let start = 0; start < text.length; start += PIECE_LENGTH)
      yield text.slice(start, start + PIECE_LENGTH);
  }

  #shape(shape: CursorShape): string {
    if (shape === this.#cursorShape) return '';
    this.#cursorShape = shape;
    return `\x1b[${CURSOR_CODES[shape]} q`;
  }
}

function* drained(source: (maxLength: number) => string): Generator<string> {
  for (let piece; (piece = source(PIECE_LENGTH));) yield piece;
}

function* lazily(sequence: () => string | void): Steps {
  yield sequence() ?? '';
}
