import type { Dialect } from '../dialects/dialect.js';

/** An editor's writes for one change mostly come within this time. */
const BURST_MS = 15;

/** Gathers what the shell's editor draws in one go, so that the screen never shows half of it. */
export class Drawing {
  readonly #dialect: Dialect;
  readonly #write: (text: string) => void;
  #text = '';
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(dialect: Dialect, write: (text: string) => void) {
    this.#dialect = dialect;
    this.#write = write;
  }

  add(text: string): void {
    this.#text += text;
    this.#timer ??= setTimeout(() => this.show(), BURST_MS);
  }

  /** Writes what has been drawn. Unless `isLast`, an end that the editor is about to undo waits for that. */
  show({ isLast = false } = {}): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const [now, later] = this.#dialect.splitDrawing?.(this.#text) ?? [this.#text, ''];
    this.#text = isLast ? '' : later;
    this.#write(isLast ? now + later : now);
  }
}
