import { Interruption } from './errors.js';
import type { Realm } from './realm/index.js';
import { apply } from '../shared/intercept.js';

/** Asking for Ctrl+C costs far more than reading the clock, and that more than a turn of a tight loop. */
const POLL_INTERVAL_MS = 20;
const MAX_TICKS_PER_CLOCK = 128;
const MAX_POLL_DELAY_MS = 500;

/** As arguments, these take as much of the stack as a poll may need. */
const STACK_FOR_POLL = new Array<number>(8192).fill(0);
const doNothing = (): void => undefined;

// The user's code may replace the globals.
const now = performance.now.bind(performance);

/** Ends busy code after Ctrl+C, by throwing from the checks that were inserted into it. */
export class Interrupter {
  readonly #realm: Realm;
  readonly #takeInterrupt: () => boolean;
  #ticksLeft = 0;
  #ticksPerClock = 1;
  #lastClock = 0;
  #nextPoll = 0;
  #isUnwinding = false;

  constructor(realm: Realm, takeInterrupt: () => boolean) {
    this.#realm = realm;
    this.#takeInterrupt = takeInterrupt;
  }

  tick(): void {
    if (--this.#ticksLeft < 0) this.#check();
  }

  /** Call it when the worker is known to respond. Code that runs only briefly from now on is left alone. */
  reset(): void {
    this.#ticksLeft = 0;
    this.#ticksPerClock = 1;
    this.#nextPoll = now() + POLL_INTERVAL_MS;
  }

  /** Makes every check throw, until the user's code has yielded. */
  unwind(): void {
    this.#isUnwinding = true;
    this.#ticksLeft = 0;
    this.#realm.queueOwn(() => (this.#isUnwinding = false));
  }

  #check(): void {
    const time = now();
    if (!this.#isUnwinding && time >= this.#nextPoll) this.#poll(time);
    if (this.#isUnwinding) {
      this.#ticksLeft = 0;
      throw new Interruption();
    }
    // Where each turn is slow, as in a loop around a large sort, each one reads the clock.
    if (time - this.#lastClock > POLL_INTERVAL_MS) this.#ticksPerClock = 1;
    else if (this.#ticksPerClock < MAX_TICKS_PER_CLOCK) this.#ticksPerClock *= 2;
    this.#ticksLeft = this.#ticksPerClock - 1;
    this.#lastClock = time;
  }

  #poll(time: number): void {
    // An overflow halfway would lose the Ctrl+C. Code that stays at the stack's end is made to leave it.
    try {
      apply(doNothing, undefined, STACK_FOR_POLL);
    } catch (overflow) {
      if (time - this.#nextPoll < MAX_POLL_DELAY_MS) return;
      throw overflow;
    }
    this.#nextPoll = time + POLL_INTERVAL_MS;
    if (this.#realm.pristine(this.#takeInterrupt)) this.unwind();
  }
}
