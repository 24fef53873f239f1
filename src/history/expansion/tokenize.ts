import { isOneOf, type ExpansionOptions } from './options.js';

export interface Word {
  readonly text: string;
  readonly start: number;
}

/** A word's index, or `'$'` for the last. As in GNU, -1 is the word before the last. */
export type WordIndex = number | '$';

type TokenizerOptions = Pick<ExpansionOptions, 'wordDelimiters' | 'commentChar'>;

/** A redirection with its file descriptors, or a control operator. `<(` and `>(` begin a word instead. */
const OPERATOR = /\d*(?:<<[<-]?|>[>|]|[<>]&\d*-?|[<>](?!\())|&[&>]?|;;?|\|\|?|[()\n]/y;

/** Before `(`, these open a substitution or an extended glob, which is part of its word. */
const GROUP_PREFIXES = '$<>!@?+*';

/** Splits a line into words and operators, much as a shell does. */
export function splitWords(line: string, { wordDelimiters, commentChar }: TokenizerOptions): Word[] {
  const words: Word[] = [];
  for (let start = 0; ;) {
    while (isOneOf(line.charAt(start), ' \t\n')) start++;
    if (start >= line.length || line[start] === commentChar) return words;
    OPERATOR.lastIndex = start;
    const end = OPERATOR.test(line) ? OPERATOR.lastIndex : wordEnd(line, start, wordDelimiters);
    words.push({ text: line.slice(start, end), start });
    start = end;
  }
}

/** The words from `first` to `last`, joined by spaces. Undefined if the line has no such words. */
export function joinWords(words: readonly Word[], first: WordIndex, last: WordIndex): string | undefined {
  const resolve = (index: WordIndex): number =>
    index === '$' ? words.length - 1 : index < 0 ? words.length - 1 + index : index;
  const from = resolve(first);
  const to = resolve(last) + 1;
  if (from < 0 || from >= words.length || to > words.length || from > to) return undefined;
  return words
    .slice(from, to)
    .map((word) => word.text)
    .join(' ');
}

function wordEnd(line: string, start: number, delimiters: string): number {
  let quote = '';
  let depth = 0;
  let index = start;
  for (; index < line.length; index++) {
    const char = line.charAt(index);
    if (char === '\\' && quote !== "'") index++;
    else if (quote) quote = char === quote ? '' : quote;
    else if (depth > 0) depth += char === '(' ? 1 : char === ')' ? -1 : 0;
    else if (line[index + 1] === '(' && GROUP_PREFIXES.includes(char)) [depth, index] = [1, index + 1];
    else if (delimiters.includes(char)) break;
    else if ('"\'`'.includes(char)) quote = char;
  }
  if (index > start) return Math.min(index, line.length);

  // A run of delimiters that are not shell operators forms its own word.
  while (isOneOf(line.charAt(index), delimiters)) index++;
  return index;
}
