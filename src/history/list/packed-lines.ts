import { firstIndexWhere } from './binary-search.js';
import { lettersIn, type LetterSet, type LineFilter } from './letter-set.js';
import { MATCHERS, type Match } from './match.js';

/** A span is `start * SPAN + end`. Both offsets are below `SPAN`, so a double holds it exactly. */
const SPAN = 2 ** 26;

/**
 * Stores lines as spans of one string. A million separate strings would use 50% more memory and slow down
 * garbage collection. Removed lines stay in the text and its index, so `mayMatch` can give
 * false positives.
 */
export class PackedLines {
  readonly #text: string;
  readonly #spans: number[];
  #sorted: number[] | undefined;
  #letters: LetterSet[] | undefined;

  /** Undefined if the combined length of the lines is too large to pack. */
  static of(lines: readonly string[]): PackedLines | undefined {
    return lines.reduce((sum, line) => sum + line.length, 0) < SPAN ? new PackedLines(lines) : undefined;
  }

  private constructor(lines: readonly string[]) {
    let end = 0;
    this.#text = lines.join('');
    this.#spans = lines.map(({ length }) => end * SPAN + (end += length));
  }

  at(index: number): string | undefined {
    const span = this.#spans[index];
    return span === undefined ? undefined : this.#lineOf(span);
  }

  splice(index: number, count: number): void {
    this.#spans.splice(index, count);
    this.#letters?.splice(index, count);
  }

  unpack(): string[] {
    return this.#spans.map((span) => this.#lineOf(span));
  }

  /** Speeds up `lastPassing`, and `mayMatch` for prefixes. False if that was done already. */
  index(): boolean {
    if (this.#sorted) return false;
    const lines = this.#spans.map((span) => ({ span, line: this.#lineOf(span) }));
    this.#letters = lines.map(({ line }) => lettersIn(line));
    this.#sorted = lines.sort((a, b) => (a.line < b.line ? -1 : 1)).map(({ span }) => span);
    return true;
  }

  /** The last index up to `from` whose line passes the filter, or -1. */
  lastPassing({ letters, test }: LineFilter, from: number): number {
    for (let index = from; index >= 0; index--) {
      if (((this.#letters?.[index] ?? letters) & letters) !== letters) continue;
      const span = this.#spans[index] ?? 0;
      const start = Math.floor(span / SPAN);
      if (test(this.#text, start, span - start * SPAN)) return index;
    }
    return -1;
  }

  /** False only if no line matches. */
  mayMatch(text: string, match: Match): boolean {
    if (match.endsWith('any-case')) return MATCHERS['substring-any-case'](this.#text, text);
    const sorted = this.#sorted;
    if (!sorted || match === 'substring') return this.#text.includes(text);
    const next = sorted[firstIndexWhere(sorted.length, (i) => this.#lineOf(sorted[i] ?? 0) >= text)];
    return next !== undefined && this.#lineOf(next).startsWith(text);
  }

  #lineOf(span: number): string {
    const start = Math.floor(span / SPAN);
    return this.#text.slice(start, span - start * SPAN);
  }
}
