import { firstIndexWhere } from './binary-search.js';

/**
 * Maps offsets to the numbers that `history` prints and `!n` takes. When another tab deletes an entry, its
 * number is skipped, so that the other entries keep theirs.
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

  /** Call after removing entries, to renumber the later ones as bash does. */
  close(offset: number, count: number): void {
    this.#skips = this.#skips.map((skip) => (skip > offset ? Math.max(offset, skip - count) : skip));
  }

  /** Call after removing entries, to keep the numbers of the others. */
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

  /** Call after prepending older entries, to keep the numbers of the others. */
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
