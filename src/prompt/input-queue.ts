import { Queue } from '../common/queue.js';
import { withNewlines } from '../common/text.js';
import { CTRL_C } from '../editor/index.js';
import type { Keystroke } from './keystrokes.js';

/** A line from `run`. It waits in order with the keys, but only the command prompt takes it. */
interface QueuedLine {
  readonly type: 'line';
  readonly enter: () => void;
}

export type Input = Keystroke | QueuedLine;

export function isInterrupt(input: Input): boolean {
  return input.type === 'key' && input.key === CTRL_C;
}

/** An input and its place. Keys that are dropped still count, so a place never changes. */
interface Placed<Item extends Input> {
  readonly input: Item;
  readonly keysBefore: number;
  /** True for what is left of a paste. */
  readonly isRest?: boolean;
}

/** Input that no prompt has taken yet. */
export class InputQueue {
  readonly #keys = new Queue<Placed<Keystroke>>();
  readonly #lines = new Queue<Placed<QueuedLine>>();
  #keysPushed = 0;
  #interrupts = 0;
  /** What the pastes up to a point in the input insert, in place of their own text. */
  #copied = { text: '', until: 0 };

  get hasInterrupt(): boolean {
    return this.#interrupts > 0;
  }

  /** Counts all keys so far, so that a number can name a point in the input. */
  get keysPushed(): number {
    return this.#keysPushed;
  }

  /** The point in the input before which no key waits. */
  get keysTaken(): number {
    return this.#keys.peek()?.keysBefore ?? this.#keysPushed;
  }

  push(input: Input): void {
    if (input.type === 'line') this.#lines.push({ input, keysBefore: this.#keysPushed });
    else this.#keys.push({ input, keysBefore: this.#keysPushed++ });
    if (isInterrupt(input)) this.#interrupts++;
  }

  /** The oldest input. */
  take(): Input | undefined {
    const isLineNext = (this.#lines.peek()?.keysBefore ?? Infinity) <= this.keysTaken;
    return isLineNext ? this.#lines.shift()?.input : this.takeKey();
  }

  /** The oldest key. It overtakes any lines before it. With `byRow`, a paste comes as its rows, with Enter between. */
  takeKey(byRow = false): Keystroke | undefined {
    const oldest = this.#keys.shift();
    if (!oldest) return undefined;
    const { input: key, keysBefore, isRest } = oldest;
    if (isInterrupt(key)) this.#interrupts--;
    if (key.type !== 'paste') return key;
    const text = !isRest && keysBefore < this.#copied.until ? withNewlines(this.#copied.text) : key.text;
    const end = byRow ? text.indexOf('\n') : -1;
    if (end < 0) return { type: 'paste', text };
    const rest = text.slice(end || 1);
    if (rest) this.#keys.unshift({ input: { type: 'paste', text: rest }, keysBefore, isRest: true });
    return end > 0 ? { type: 'paste', text: text.slice(0, end) } : { type: 'key', key: '\r' };
  }

  /** The waiting pastes were pressed after this copy, but read the clipboard before it was made. */
  noteCopy(text: string): void {
    this.#copied = { text, until: this.keysPushed };
  }

  /** Takes all keys, or those up to and including the first Ctrl+C. */
  takeKeys(untilInterrupt = false): Keystroke[] {
    const keys: Keystroke[] = [];
    for (let key; (key = this.takeKey());) {
      keys.push(key);
      if (untilInterrupt && isInterrupt(key)) break;
    }
    return keys;
  }

  /** Drops the keys that came after a point in the input. */
  dropKeysAfter(point: number): void {
    const kept: Placed<Keystroke>[] = [];
    for (let key; (key = this.#keys.shift());) {
      if (key.keysBefore < point) kept.push(key);
      else if (isInterrupt(key.input)) this.#interrupts--;
    }
    for (const key of kept) this.#keys.push(key);
  }
}
