import { Interruption } from './errors.js';
import type { Realm } from './realm/index.js';

/** Asking for Ctrl+C costs far more than reading the clock, and that more than a turn of a tight loop. */
const POLL_INTERVAL_MS = 20;
const MAX_TICKS_PER_CLOCK = 128;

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
  /** True from Ctrl+C until the user's code has yielded, so that a `catch` cannot keep it going. */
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
    this.#nextPoll = time + POLL_INTERVAL_MS;
    if (!this.#realm.pristine(this.#takeInterrupt)) return;
    this.#realm.queueOwn(() => (this.#isUnwinding = false));
    this.#isUnwinding = true;
  }
}
