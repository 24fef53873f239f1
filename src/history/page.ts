import type { StoredEntry } from './entry.js';

export const PAGE_SIZE = 2048;

/** How a search compares its text with a line. */
export type Match = 'substring' | 'prefix' | 'whole';

export const MATCHERS: Record<Match, (line: string, text: string) => boolean> = {
  substring: (line, text) => line.includes(text),
  prefix: (line, text) => line.startsWith(text),
  whole: (line, text) => line === text,
};

/** Keeps joined text far below the longest string that engines allow. */
const MAX_JOINED_LENGTH = 32_000_000;

/**
 * A run of entries, held in columns: an object for each entry would double the memory.
 * Two summaries let a search skip the page. They stay valid when entries are removed.
 */
export class Page {
  lines: string[] = [];
  ids: number[] = [];
  /** NaN stands for no time, so that the array holds unboxed numbers. */
  #times: number[] = [];
  /** By id. Most entries of a large history are imported, and have neither. */
  readonly #exitCodes = new Map<number, number>();
  readonly #data = new Map<number, unknown>();
  #joined: string | undefined;
  #sorted: string[] | undefined;

  get length(): number {
    return this.lines.length;
  }

  get(index: number): StoredEntry | undefined {
    const line = this.lines[index];
    const id = this.ids[index];
    if (line === undefined || id === undefined) return undefined;
    const entry: { -readonly [K in keyof StoredEntry]: StoredEntry[K] } = { line, id };
    const time = this.#times[index];
    if (!Number.isNaN(time)) entry.time = time;
    if (this.#exitCodes.has(id)) entry.exitCode = this.#exitCodes.get(id);
    if (this.#data.has(id)) entry.data = this.#data.get(id);
    return entry;
  }

  /** Replaces an entry, or adds one when `index` is the length. */
  set(index: number, { line, id, time, exitCode, data }: StoredEntry): void {
    if (this.lines[index] !== line) {
      this.#joined = this.#sorted = undefined;
      this.lines[index] = line;
    }
    this.#forget(this.ids[index]);
    this.ids[index] = id;
    this.#times[index] = time ?? NaN;
    if (exitCode !== undefined) this.#exitCodes.set(id, exitCode);
    if (data !== undefined) this.#data.set(id, data);
  }

  remove(index: number, count: number): void {
    this.lines.splice(index, count);
    this.#times.splice(index, count);
    for (const id of this.ids.splice(index, count)) this.#forget(id);
  }

  /** Joins the lines and cuts them out again, so that they share the joined text's memory. */
  seal(): void {
    if (this.lines.reduce((sum, line) => sum + line.length, 0) > MAX_JOINED_LENGTH) return;
    const joined = (this.#joined = this.lines.join(''));
    let end = 0;
    this.lines = this.lines.map((line) => joined.slice(end, (end += line.length)));
    // Copies drop the spare capacity that growing left.
    this.ids = this.ids.slice();
    this.#times = this.#times.slice();
  }

  /** Sorts a sealed page for prefix searches. False if there was nothing to do. */
  index(): boolean {
    if (this.#sorted || this.#joined === undefined) return false;
    this.#sorted = this.lines.slice().sort();
    return true;
  }

  /** False only if no line of the page matches. */
  mayMatch(text: string, match: Match): boolean {
    if (match === 'substring' || !this.#sorted) return this.#joined?.includes(text) ?? true;
    const sorted = this.#sorted;
    const next = sorted[firstIndexWhere(sorted.length, (i) => (sorted[i] ?? '') >= text)];
    return next !== undefined && MATCHERS[match](next, text);
  }

  #forget(id: number | undefined): void {
    if (id === undefined) return;
    this.#exitCodes.delete(id);
    this.#data.delete(id);
  }
}

/** Binary search for where `test` turns true; `length` if it never does. */
export function firstIndexWhere(length: number, test: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
