import type { Scratch } from '../../interpreters/shared/scratch.js';
import type { Example } from '../example.js';
import type { Step } from './catch-up.js';

const ledgers = new WeakMap<Scratch, Ledger>();

/** What the examples have done to one interpreter. */
export class Ledger {
  /** Lines that had to be stopped, or ended the interpreter. They are not tried again unasked. */
  readonly givenUp = new Set<string>();
  /** Examples that the reader has not seen run. */
  readonly unseen = new WeakSet<Example>();
  readonly #scratch: Scratch;
  /** The commands of each example that have run, and in which life of the interpreter. */
  readonly #done = new WeakMap<Example, { generation: number; lines: readonly string[] }>();
  #lines = 0;

  static of(scratch: Scratch): Ledger {
    const ledger = ledgers.get(scratch) ?? new Ledger(scratch);
    ledgers.set(scratch, ledger);
    return ledger;
  }

  private constructor(scratch: Scratch) {
    this.#scratch = scratch;
  }

  /** True while every line has come from an example, so that a restart would lose nothing of the reader's. */
  get isAllFromExamples(): boolean {
    return this.#lines === this.#scratch.lines;
  }

  /** How many of these commands have run. An edit ends the count where it starts, and a restart makes it 0. */
  done({ example, commands }: Step): number {
    const done = this.#done.get(example);
    const lines = done?.generation === this.#scratch.generation ? done.lines : [];
    const index = commands.findIndex(({ line }, index) => line !== lines[index]);
    return index < 0 ? commands.length : index;
  }

  /** Notes that the commands up to that index have run. */
  setDone(step: Step, index: number): void {
    if (index < this.done(step)) return;
    const lines = step.commands.slice(0, index + 1).map(({ line }) => line);
    this.#done.set(step.example, { generation: this.#scratch.generation, lines });
  }

  /** Call it for each line of an example that has reached the interpreter. */
  countLine(): void {
    this.#lines++;
  }
}
