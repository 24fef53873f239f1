/** Marks how far some output has been read, by a hash of its end. The text itself may hold a secret, and a bookmark is stored. */
import { QUERIES } from '../../escapes/output.js';
import type { RemoteTrail } from '../../session/remote.js';

/** Long enough to reach past a prompt, which is the same each time. */
const LENGTH = 1024;
const BASE = 0x01000193;

/** The output of one connection. */
export class Trail implements RemoteTrail {
  isReplay = false;
  #total = 0;
  #end = '';

  get bookmark(): string {
    return `${this.#total}:${[...hashesOf(this.#end, this.#end.length)].at(-1) ?? 0}`;
  }

  /** Queries do not count, since a replay may lack them. */
  add(output: string): void {
    const text = output.replace(QUERIES, '');
    this.#total += text.length;
    this.#end = (this.#end + text.slice(-LENGTH)).slice(-LENGTH);
  }
}

/** Where in a replay the bookmark was made, or -1. The replay may have lost its start, so that is no later than it was. */
export function offsetOf(bookmark: string, replay: string): number {
  const [total = 0, wanted] = bookmark.split(':').map(Number);
  const length = Math.min(total, LENGTH);
  let [offset, found] = [0, -1];
  for (const hash of hashesOf(replay.slice(0, total), length)) {
    if (++offset >= length && hash === wanted) found = offset;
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
