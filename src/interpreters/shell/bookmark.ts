/** Marks how far some output has been read, by a hash of its end. The text itself may hold a secret, and a bookmark is stored. */
import { QUERIES } from '../../escapes/output.js';

/** Long enough to reach past a prompt, which is the same each time. */
const LENGTH = 1024;
const BASE = 0x01000193;

/** The output of one connection. */
export class Trail {
  #end = '';

  get bookmark(): string {
    const { length } = this.#end;
    return `${length}:${[...hashesOf(this.#end, length)].at(-1) ?? 0}`;
  }

  /** Queries do not count, since a replay may lack them. */
  add(text: string): void {
    this.#end = (this.#end + text.slice(-8 * LENGTH).replace(QUERIES, '')).slice(-LENGTH);
  }
}

/** The last offset in the text at which the bookmark was made, or -1. */
export function offsetOf(bookmark: string, text: string): number {
  const [length = 0, wanted] = bookmark.split(':').map(Number);
  let [offset, found] = [0, -1];
  for (const hash of hashesOf(text, Math.min(length, LENGTH))) {
    if (++offset >= length && length > 0 && hash === wanted) found = offset;
  }
  return found;
}

/** Rabin and Karp's rolling hash of the last so many characters, after each character. */
function* hashesOf(text: string, length: number): Generator<number> {
  let [hash, weight] = [0, 1];
  for (let power = 0; power < length; power++) weight = Math.imul(weight, BASE);
  for (let index = 0; index < text.length; index++) {
    const leaving = index < length ? 0 : Math.imul(text.charCodeAt(index - length), weight);
    yield (hash = (Math.imul(hash, BASE) + text.charCodeAt(index) - leaving) | 0);
  }
}
