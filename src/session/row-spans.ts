import type { IDisposable, IMarker, Terminal } from '@xterm/xterm';
import type { Display } from '../output/display.js';

/** xterm.js updates every marker for every line that scrolls out. */
const MAX_SPANS = 1000;
const [ERASE_BELOW, ERASE_SCREEN] = [0, 2];

/** The rows from `first` up to, but without, `end`. */
export interface Span<Value> {
  readonly value: Value | undefined;
  readonly first: number;
  readonly end: number;
}

/** A span starts `offset` rows from its marker, or from the top. There is an offset only while no marker can lie on that row. */
interface Start<Value> {
  readonly value: Value | undefined;
  readonly marker?: IMarker;
  readonly offset: number;
}

const rowOf = ({ marker, offset }: Start<unknown>): number => Math.max(0, (marker?.line ?? 0) + offset);

/** The row where the next line of output will start. */
export function nextOutputRow({ echoes, terminal }: Display): number {
  const prompt = echoes.at(-1);
  const { baseY, cursorX, cursorY } = terminal.buffer.normal;
  const isLive = prompt && prompt.lines === undefined && !prompt.marker.isDisposed;
  return isLive ? prompt.marker.line : baseY + cursorY + Math.sign(cursorX);
}

/** Gives the rows of the normal buffer values, which stay with them through scrolling, resizing and clearing. */
export class RowSpans<Value> {
  readonly #terminal: Terminal;
  readonly #listeners: IDisposable[];
  #starts: Start<Value>[] = [];

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
    this.#listeners = [
      terminal.parser.registerCsiHandler({ final: 'J' }, ([what]) => (this.#beforeErase(what), false)),
      terminal.parser.registerEscHandler({ final: 'c' }, () => (this.#restartAt(0), false)),
      terminal.onWriteParsed(() => this.#anchor()),
      terminal.buffer.onBufferChange(() => this.#anchor()),
    ];
  }

  /** Gives the value to this row and all below it. */
  set(row: number, value: Value | undefined): void {
    this.#prune();
    this.#cut(row);
    if (this.#starts.at(-1)?.value !== value) this.#starts.push({ value, offset: row });
    if (this.#starts.length > MAX_SPANS) this.#starts.shift()?.marker?.dispose();
    this.#anchor();
  }

  at(row: number): Span<Value> {
    this.#prune();
    const index = this.#starts.findLastIndex((start) => rowOf(start) <= row);
    const [start, next] = [this.#starts[index], this.#starts[index + 1]];
    return { value: start?.value, first: start ? rowOf(start) : 0, end: next ? rowOf(next) : Infinity };
  }

  dispose(): void {
    for (const listener of this.#listeners) listener.dispose();
    this.#cut(0);
  }

  /** Drops the spans that start at this row or below. */
  #cut(row: number): void {
    const kept = this.#starts.findLastIndex((start) => rowOf(start) < row) + 1;
    for (const { marker } of this.#starts.splice(kept)) marker?.dispose();
  }

  /** Of the spans whose first rows are gone, only the one that reaches into the top of the buffer is left. */
  #prune(): void {
    const below = this.#starts.findIndex((start) => rowOf(start) > 0);
    const top = (below < 0 ? this.#starts.length : below) - 1;
    this.#starts = this.#starts.filter(
      ({ marker }, index) => index === top || (index > top && !marker?.isDisposed),
    );
  }

  /** Markers can only be put in the active buffer. */
  #anchor(): void {
    if (this.#terminal.buffer.active.type !== 'normal') return;
    for (const [index, start] of this.#starts.entries()) {
      if (start.offset === 0) continue;
      this.#starts[index] = { value: start.value, marker: this.#markerAt(rowOf(start)), offset: 0 };
      start.marker?.dispose();
    }
  }

  /** Erasing disposes of the markers on those rows. What is written there next belongs to the last span. */
  #beforeErase(what: unknown): void {
    const { type, baseY, cursorY } = this.#terminal.buffer.active;
    if (type !== 'normal') return;
    this.#anchor();
    if (what === ERASE_BELOW) this.#restartAt(baseY + cursorY);
    // Its marker waits below the screen until that is erased.
    if (what === ERASE_SCREEN) this.#restartAt(baseY, this.#terminal.rows);
  }

  #restartAt(row: number, markerDistance = 0): void {
    const last = this.#starts.at(-1);
    if (!last || rowOf(last) < row) return;
    this.#cut(row);
    const marker = row > 0 ? this.#markerAt(row + markerDistance) : undefined;
    this.#starts.push({ value: last.value, marker, offset: marker ? -markerDistance : 0 });
  }

  #markerAt(row: number): IMarker | undefined {
    const { baseY, cursorY } = this.#terminal.buffer.active;
    return this.#terminal.registerMarker(row - baseY - cursorY);
  }
}
