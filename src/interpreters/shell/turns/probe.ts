import type { Link } from '../link.js';

/** An editor that will shut the gate by itself mostly does so in this time. */
const GATE_MS = 30;
/** After Ctrl+C, a shell has told of its editor in this time, unless the signal has discarded that. */
const INTERRUPT_MS = 1000;

/**
 * Presses the gate's key for an editor that has started without it: after Ctrl+C, another client's line, or a
 * `read -e` that has used the gate up. It never does while an Enter may be on its way, whose program would read the key.
 */
export class Probe {
  readonly #link: Link;
  readonly #press: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #lastEnterAt = -Infinity;

  constructor(link: Link, press: () => void) {
    this.#link = link;
    this.#press = press;
  }

  /** Call it when the editor has said that it reads keys. */
  soon(): void {
    const safeAt = this.#lastEnterAt + 2 * this.#link.roundTripMs + 100;
    this.#start(Math.max(safeAt - performance.now(), GATE_MS));
  }

  /** Call it when Ctrl+C may have discarded what the editor has said, and no program is known to run. */
  later(): void {
    if (!this.#timer) this.#start(2 * this.#link.roundTripMs + INTERRUPT_MS);
  }

  noteEnter(): void {
    this.#lastEnterAt = performance.now();
    if (this.#timer) this.soon();
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #start(milliseconds: number): void {
    this.cancel();
    this.#timer = setTimeout(() => {
      this.cancel();
      this.#press();
    }, milliseconds);
  }
}
