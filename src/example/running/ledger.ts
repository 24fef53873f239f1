import type { Scratch } from '../../interpreters/shared/scratch.js';
import type { Example } from '../example.js';

const ledgers = new WeakMap<Scratch, Ledger>();

/** What the examples have done to one interpreter. */
export class Ledger {
  /** Lines that had to be stopped, or ended the interpreter. They are not tried again unasked. */
  readonly givenUp = new Set<string>();
  /** Examples that the reader has not seen run. */
  readonly unseen = new WeakSet<Example>();
  readonly #scratch: Scratch;
  #generation: number;
  #done = new WeakMap<Example, number>();
  #lines = 0;

  static of(scratch: Scratch): Ledger {
    const ledger = ledgers.get(scratch) ?? new Ledger(scratch);
    ledgers.set(scratch, ledger);
    return ledger;
  }

  private constructor(scratch: Scratch) {
    this.#scratch = scratch;
    this.#generation = scratch.generation;
  }

  /** True while every line has come from an example, so that a restart would lose nothing of the reader's. */
  get isAllFromExamples(): boolean {
    return this.#lines === this.#scratch.lines;
  }

  /** How many of the example's commands have run. None has after a restart. */
  done(example: Example): number {
    if (this.#generation !== this.#scratch.generation) {
      [this.#generation, this.#done] = [this.#scratch.generation, new WeakMap()];
    }
    return this.#done.get(example) ?? 0;
  }

  setDone(example: Example, count: number): void {
    this.#done.set(example, count);
  }

  /** Call it for each line of an example that has reached the interpreter. */
  countLine(): void {
    this.#lines++;
  }
}
