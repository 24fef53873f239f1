import { unitsAt } from '../../common/text.js';
import { lettersAt, lettersIn, type LetterSet, type LineFilter } from '../list/letter-set.js';
import { foldCase } from '../list/match.js';
import { isAscii, narrowed, unaccented } from './letters.js';
import { exact, fuzzy, NO_MATCH, prefix, suffix, topScore, whole, word, type Scorer } from './score.js';

interface Term {
  readonly text: string;
  readonly scorer: Scorer;
  readonly isNegated: boolean;
  /** A term without a capital finds both cases, and one without an accent finds accented letters too. */
  readonly ignoresCase: boolean;
  readonly ignoresAccents: boolean;
}

/** A query in fzf's syntax, which docs/keys.md describes. */
export class Query {
  /** Each group must hold. It does if one of its terms does. */
  readonly #groups: Term[][] = [];

  constructor(text: string) {
    let isAlternative = false;
    for (const token of narrowed(text).match(/(?:\\ |\S)+/g) ?? []) {
      const group = this.#groups.at(-1);
      if (token === '|' && group && !isAlternative) {
        isAlternative = true;
        continue;
      }
      const term = termOf(token.replaceAll('\\ ', ' '));
      if (!term) continue;
      if (isAlternative) group?.push(term);
      else this.#groups.push([term]);
      isAlternative = false;
    }
  }

  /** Every line that matches passes this. */
  get filter(): LineFilter {
    const required = this.#groups.filter((group) => group.length === 1).flat();
    return letterFilter(required.filter(({ isNegated }) => !isNegated).map(({ text }) => text));
  }

  /** No line scores more than this. */
  get topScore(): number {
    const topOf = ({ text, scorer, isNegated }: Term): number => (isNegated ? 0 : topScore(text, scorer));
    return this.#groups.reduce((sum, group) => sum + Math.max(...group.map(topOf)), 0);
  }

  /** Higher is better. `NO_MATCH` if the line does not match. */
  score(line: string): number {
    return this.#score(line);
  }

  /** The characters of a line that the query matches, as ranges of UTF-16 offsets. */
  matchesIn(line: string): { from: number; to: number }[] {
    const offsets: number[] = [];
    this.#score(line, offsets);
    let [index, from] = [0, 0];
    return offsets
      .sort((a, b) => a - b)
      .map((offset) => {
        for (; index < offset; index++) from += unitsAt(line, from);
        return { from, to: from + unitsAt(line, from) };
      });
  }

  #score(original: string, offsets?: number[]): number {
    const isPlain = isAscii(original);
    const line = isPlain ? original : narrowed(original);
    let lowerCase: string | undefined;
    let total = 0;
    for (const group of this.#groups) {
      let score = NO_MATCH;
      for (const { text, scorer, isNegated, ignoresCase, ignoresAccents } of group) {
        const cased = ignoresCase ? (lowerCase ??= isPlain ? line.toLowerCase() : foldCase(line)) : line;
        const folded = ignoresAccents && !isPlain ? unaccented(cased) : cased;
        const found = scorer(text, folded, line, isNegated ? undefined : offsets);
        if (isNegated && found === NO_MATCH) score = 0;
        if (isNegated || found === NO_MATCH) continue;
        score = found;
        break;
      }
      if (score === NO_MATCH) return NO_MATCH;
      total += score;
    }
    return total;
  }
}

function termOf(token: string): Term | undefined {
  const isNegated = token.startsWith('!');
  let text = isNegated ? token.slice(1) : token;
  let scorer = isNegated ? exact : fuzzy;
  if (text.endsWith('$') && text !== '$') [text, scorer] = [text.slice(0, -1), suffix];
  if (/^'.+'$/.test(text)) [text, scorer] = [text.slice(1, -1), word];
  else if (text.startsWith("'")) [text, scorer] = [text.slice(1), isNegated ? fuzzy : exact];
  else if (text.startsWith('^')) [text, scorer] = [text.slice(1), scorer === suffix ? whole : prefix];
  if (text === '') return undefined;
  const ignoresCase = text === text.toLowerCase();
  const ignoresAccents = text === unaccented(text);
  return { text: ignoresCase ? foldCase(text) : text, scorer, isNegated, ignoresCase, ignoresAccents };
}

/** A longer line passes unread, so that a block of such lines does not hold up the page. */
const MAX_READ = 1000;

/** Rules out lines that cannot match all these terms, much faster than scoring would. */
function letterFilter(terms: readonly string[]): LineFilter {
  const words = terms.map((term) => term.replace(/[^a-z\d]/gi, ''));
  const longest = words.reduce((best, word) => (word.length > best.length ? word : best), '');
  const sequence = Array.from(longest, lettersIn);
  return {
    letters: lettersIn(words.join('')),
    test: (text, start, end) => end - start > MAX_READ || hasInOrder(sequence, text, start, end),
  };
}

function hasInOrder(sequence: readonly LetterSet[], text: string, start: number, end: number): boolean {
  let at = start;
  for (const letter of sequence) {
    while (at < end && (lettersAt(text, at) & letter) === 0) at++;
    if (at++ >= end) return false;
  }
  return true;
}
