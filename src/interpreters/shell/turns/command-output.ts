import type { Dialect } from '../dialects/dialect.js';

/** No prompt is longer than this. */
const MAX_PROMPT = 65_536;
/** So much stays back for the dialect to trim. */
const TAIL = 4096;

/** Picks a command's output from what the shell writes, for its result. The screen may skip some; this does not. */
export class CommandOutput {
  readonly #dialect: Dialect;
  readonly #keep: (text: string) => void;
  #hasStarted = false;
  readonly #tail: string[] = [];
  #tailLength = 0;
  /** What has come since the output seemed to end. bash's sign for that may also be another program's. */
  #afterEnd: string | undefined;

  constructor(dialect: Dialect, keep: (text: string) => void) {
    this.#dialect = dialect;
    this.#keep = keep;
  }

  /** The output begins, or goes on after all. */
  start(): void {
    const text = this.#afterEnd;
    [this.#hasStarted, this.#afterEnd] = [true, undefined];
    if (text) this.add(text);
  }

  end(): void {
    if (!this.#hasStarted) return;
    this.start();
    this.#afterEnd = '';
  }

  add(text: string): void {
    if (!this.#hasStarted) return;
    if (this.#afterEnd !== undefined)
      return (this.#afterEnd += text).length > MAX_PROMPT ? this.start() : undefined;
    this.#tail.push(text);
    this.#tailLength += text.length;
    for (let oldest; (oldest = this.#tail[0]) !== undefined && this.#tailLength - oldest.length > TAIL;) {
      this.#tailLength -= this.#tail.shift()?.length ?? 0;
      this.#keep(oldest);
    }
  }

  /** Call it once, with false if no prompt has come. */
  finish(hasPrompt: boolean): void {
    if (!hasPrompt) this.start();
    const tail = this.#tail.join('');
    this.#keep((hasPrompt ? this.#dialect.trimOutput?.(tail) : undefined) ?? tail);
  }
}
