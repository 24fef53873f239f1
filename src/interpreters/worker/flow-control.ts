/** Keeps a worker's output from running far ahead of the screen. The page acknowledges what it has taken. */
import { Condition } from '../../common/async.js';
import { CAN_SHARE_MEMORY } from '../shared/memory.js';

/** How far the worker may be ahead, in characters. */
export const WINDOW = 65_536;
/** Added to each message's length, so that a flood of tiny ones is held back too. */
const MESSAGE_COST = 256;
/** The pace of a busy worker that cannot see the acknowledgements. The screen is faster. */
const COST_PER_MS = 4000;

/** Totals wrap around at 32 bits, as they do in shared memory. */
const add = (total: number, length: number): number => (total + length + MESSAGE_COST) | 0;

/** The page's end. */
export class Acknowledger {
  readonly shared = CAN_SHARE_MEMORY ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  readonly #send: (total: number) => void;
  #total = 0;
  #sent = 0;

  constructor(send: (total: number) => void) {
    this.#send = send;
  }

  acknowledge(length: number): void {
    this.#total = add(this.#total, length);
    if (((this.#total - this.#sent) | 0) < WINDOW / 4) return;
    this.#sent = this.#total;
    if (!this.shared) return this.#send(this.#total);
    Atomics.store(this.shared, 0, this.#total);
    Atomics.notify(this.shared, 0);
  }
}

/** The worker's end. */
export class Throttle {
  readonly #shared: Int32Array | undefined;
  readonly #hasRoom = new Condition();
  #total = 0;
  #acknowledged = 0;

  constructor(shared: Int32Array | undefined) {
    this.#shared = shared;
  }

  /** Call it before sending output of this length. Blocks if the writer is too far ahead. */
  admit(length: number): void {
    const shared = this.#shared;
    if (shared) {
      while (this.#aheadOf((this.#acknowledged = Atomics.load(shared, 0))) > WINDOW) {
        Atomics.wait(shared, 0, this.#acknowledged);
      }
    } else if (this.#aheadOf(this.#acknowledged) > 2 * WINDOW) {
      for (const end = performance.now() + add(0, length) / COST_PER_MS; performance.now() < end;);
    }
    this.#total = add(this.#total, length);
  }

  /** Resolves when more can be sent without blocking. */
  async room(): Promise<void> {
    while (!this.#shared && this.#aheadOf(this.#acknowledged) > WINDOW) await this.#hasRoom.wait();
  }

  acknowledge(total: number): void {
    this.#acknowledged = total;
    this.#hasRoom.notify();
  }

  #aheadOf(acknowledged: number): number {
    return (this.#total - acknowledged) | 0;
  }
}
