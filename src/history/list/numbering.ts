import { firstIndexWhere } from './binary-search.js';

/**
 * Maps offsets to the numbers that `history` prints and `!n` takes.
 * A number whose entry another tab deleted is retired, so that the others keep their meaning.
 */
export class Numbering {
  base = 1;
  /** Ascending: a number is skipped just before each of these offsets. */
  #skips: number[] = [];

  numberAt(offset: number): number {
    return this.base + offset + this.#skipsUpTo(offset);
  }

  /** The offset with this number, or else the first with a higher one. */
  offsetFrom(number: number, length: number): number {
    return firstIndexWhere(length, (offset) => this.numberAt(offset) >= number);
  }

  /** Entries were removed, and the later ones move down, as in bash. */
  close(offset: number, count: number): void {
    this.#skips = this.#skips.map((skip) => (skip > offset ? Math.max(offset, skip - count) : skip));
  }

  /** Entries were removed, and the others keep their numbers. */
  retire(offset: number, count: number): void {
    if (offset === 0) {
      const passed = this.#skipsUpTo(count);
      this.base += count + passed;
      this.#skips = this.#skips.slice(passed).map((skip) => skip - count);
    } else {
      this.close(offset, count);
      this.#skips = this.#skips.concat(Array<number>(count).fill(offset)).sort((a, b) => a - b);
    }
  }

  /** Older entries arrived, and the others keep their numbers. */
  extend(count: number): void {
    this.base -= count;
    this.#skips = this.#skips.map((skip) => skip + count);
  }

  reset(base: number): void {
    this.base = base;
    this.#skips = [];
  }

  #skipsUpTo(offset: number): number {
    return firstIndexWhere(this.#skips.length, (i) => (this.#skips[i] ?? 0) > offset);
  }
}
