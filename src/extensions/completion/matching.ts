/** Comparing candidates with one another, and with what is typed. */
import type { Candidate } from '../../editor/contract.js';
import { floor } from '../../editor/graphemes.js';

type Matcher = (text: string, typed: string) => boolean;

function hasInOrder(text: string, typed: string): boolean {
  let at = 0;
  for (const char of typed) if ((at = text.indexOf(char, at) + 1) === 0) return false;
  return true;
}

/** The ways in which completers match, strictest first. */
const MATCHERS: readonly Matcher[] = [
  (text, typed) => text.startsWith(typed),
  (text, typed) => text.includes(typed),
  hasInOrder,
];

/**
 * The candidates for a word that was `asked` about, and has since grown to `typed`. They are matched in the
 * strictest way that the completer may have used. As in the history list, case counts if a capital is typed.
 */
export function narrowed(
  candidates: readonly Candidate[],
  asked: string,
  typed: string,
): readonly Candidate[] {
  if (typed === asked) return candidates;
  if (typed.length <= asked.length) return [];
  const matches = MATCHERS.find((matcher) =>
    candidates.every(({ text }) => matcher(text.toLowerCase(), asked.toLowerCase())),
  );
  const ignoresCase = typed === typed.toLowerCase();
  const left = candidates.filter(({ text }) => matches?.(ignoresCase ? text.toLowerCase() : text, typed));
  return left.every(({ text }) => text === typed) ? [] : left;
}

export function commonPrefix(texts: readonly string[], ignoreCase = false): string {
  const [first = ''] = texts;
  const fold = (char: string): string => (ignoreCase ? char.toLowerCase() : char);
  let length = first.length;
  for (const text of texts) {
    let same = 0;
    while (same < length && fold(text.charAt(same)) === fold(first.charAt(same))) same++;
    length = floor(text, same);
  }
  return first.slice(0, floor(first, length));
}
