import { lettersAt, lettersIn, type LetterSet, type LineFilter } from '../list/letter-set.js';

/** A longer line passes unread, so that a block of such lines does not hold up the page. */
const MAX_READ = 1000;

/** Rules out lines that cannot match all these terms, much faster than scoring would. */
export function letterFilter(terms: readonly string[]): LineFilter {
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
