import type { StoredEntry } from '../entry.js';

/** The first and the last of some ids. A page assigns its ids in order, so a few such spans describe a large copy. */
export type IdSpan = [first: number, last: number];

/** Ids that are further apart are in different spans. */
const MAX_GAP = 1000;

/** Keeps the spans of each named history. A `Map` does, for as long as the page lives. */
export interface SpanStore extends Iterable<[name: string, spans: IdSpan[]]> {
  set(name: string, spans: IdSpan[]): unknown;
}

/** Which entries were copied to which histories. Such a history may have entries of its own too. */
export class Copies {
  readonly #spans: SpanStore;

  constructor(spans: SpanStore = new Map()) {
    this.#spans = spans;
  }

  add(name: string, entries: readonly StoredEntry[]): void {
    const earlier = new Map(this.#spans).get(name) ?? [];
    const spans: IdSpan[] = [];
    for (const [first, last] of [...earlier, ...entries.map(({ id }): IdSpan => [id, id])].sort(
      ([a], [b]) => a - b,
    )) {
      const open = spans.at(-1);
      if (open && first - open[1] <= MAX_GAP) open[1] = Math.max(open[1], last);
      else spans.push([first, last]);
    }
    this.#spans.set(name, spans);
  }

  *[Symbol.iterator](): Iterator<[name: string, isCopy: (entry: StoredEntry) => boolean]> {
    for (const [name, spans] of this.#spans) {
      yield [name, ({ id }) => spans.some(([first, last]) => id >= first && id <= last)];
    }
  }
}
