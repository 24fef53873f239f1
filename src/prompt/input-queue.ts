import { CTRL_C, type Keystroke } from './keystrokes.js';

/** Something that wants its turn at the command prompt, in order with the keys. */
interface Turn {
  readonly type: 'turn';
  take(): void;
}

export type Input = Keystroke | Turn;

export function isInterrupt(input: Input): boolean {
  return input.type === 'key' && input.key === CTRL_C;
}

/** Keys and turns that wait. Taking one costs the same however many are behind it. */
export class InputQueue {
  #inputs: Input[] = [];
  #next = 0;
  #interrupts = 0;

  get hasInterrupt(): boolean {
    return this.#interrupts > 0;
  }

  push(input: Input): void {
    this.#inputs.push(input);
    if (isInterrupt(input)) this.#interrupts++;
  }

  /** The first input, or without `withTurns` the first key. */
  take(withTurns: boolean): Input | undefined {
    const inputs = this.#inputs;
    let index = this.#next;
    while (!withTurns && inputs[index]?.type === 'turn') index++;
    const input = inputs[index];
    if (!input) return undefined;
    // The turns that were passed over close the gap.
    inputs.copyWithin(this.#next + 1, this.#next, index);
    if (++this.#next * 2 >= inputs.length) [this.#inputs, this.#next] = [inputs.slice(this.#next), 0];
    if (isInterrupt(input)) this.#interrupts--;
    return input;
  }

  /** Takes all keys, or those up to and with the first Ctrl+C. Turns stay. */
  takeKeys(untilInterrupt = false): Keystroke[] {
    const keys: Keystroke[] = [];
    for (let key; (key = this.take(false)) && key.type !== 'turn';) {
      keys.push(key);
      if (untilInterrupt && isInterrupt(key)) break;
    }
    return keys;
  }
}
