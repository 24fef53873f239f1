import { Queue } from '../common/queue.js';
import { CTRL_C } from '../editor/index.js';
import { paste, type Keystroke } from './keystrokes.js';

/** A line from `run`. It waits in order with the keys, but only the command prompt takes it. */
interface QueuedLine {
  readonly type: 'line';
  readonly enter: () => void;
}

export type Input = Keystroke | QueuedLine;

export function isInterrupt(input: Input): boolean {
  return input.type === 'key' && input.key === CTRL_C;
}

/** Input that no prompt has taken yet. */
export class InputQueue {
  readonly #keys = new Queue<Keystroke>();
  /** Each with the number of keys that arrived before it. */
  readonly #lines = new Queue<{ line: QueuedLine; keysBefore: number }>();
  #keysTaken = 0;
  #interrupts = 0;
  /** What the pastes up to a point in the input insert, in place of their own text. */
  #copied = { text: '', until: 0 };

  get hasInterrupt(): boolean {
    return this.#interrupts > 0;
  }

  /** Counts all keys so far, so that a number can name a point in the input. */
  get keysPushed(): number {
    return this.#keysTaken + this.#keys.length;
  }

  get keysTaken(): number {
    return this.#keysTaken;
  }

  push(input: Input): void {
    if (input.type === 'line') this.#lines.push({ line: input, keysBefore: this.keysPushed });
    else this.#keys.push(input);
    if (isInterrupt(input)) this.#interrupts++;
  }

  /** The oldest input. */
  take(): Input | undefined {
    const isLineNext = (this.#lines.peek()?.keysBefore ?? Infinity) <= this.#keysTaken;
    return isLineNext ? this.#lines.shift()?.line : this.takeKey();
  }

  /** The oldest key. It overtakes any lines before it. */
  takeKey(): Keystroke | undefined {
    const key = this.#keys.shift();
    if (key) this.#keysTaken++;
    if (key && isInterrupt(key)) this.#interrupts--;
    return key?.type === 'paste' && this.#keysTaken <= this.#copied.until ? paste(this.#copied.text) : key;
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
    const count = Math.max(0, point - this.#keysTaken);
    for (const key of this.takeKeys().slice(0, count)) this.push(key);
  }
}
