/** GNU History's variables, which control tokenizing and expansion. */
export interface ExpansionOptions {
  /** Starts an expansion; `''` turns expansion off. Default `'!'`. */
  expansionChar: string;
  /** Starts a quick substitution at the beginning of a line; `''` is off. Default `'^'`. */
  substChar: string;
  /** At the beginning of a word, ends tokenizing and expansion. Default `''`, which is off. */
  commentChar: string;
  /** The characters that end a word. Default `' \t\n;&()|<>'`. */
  wordDelimiters: string;
  /** The expansion character is plain text before one of these. Default `' \t\n\r='`. */
  noExpandChars: string;
  /** More characters that end the string of `!string`. Default `''`. */
  searchDelimiterChars: string;
  /** Whether single quotes protect their contents, as in a shell. Default `false`. */
  quotesInhibitExpansion: boolean;
  /** The quote that is open where the line begins. Default `''`. */
  quotingState: Quote;
  /** Returns true to keep the expansion character at `index` as plain text. Default none. */
  inhibitExpansion: ((line: string, index: number) => boolean) | undefined;
}

export type Quote = '' | "'" | '"';

export const DEFAULT_OPTIONS: Readonly<ExpansionOptions> = {
  expansionChar: '!',
  substChar: '^',
  commentChar: '',
  wordDelimiters: ' \t\n;&()|<>',
  noExpandChars: ' \t\n\r=',
  searchDelimiterChars: '',
  quotesInhibitExpansion: false,
  quotingState: '',
  inhibitExpansion: undefined,
};

/** Like `set.includes(char)`, but false for the empty string that `charAt` gives past the end. */
export function isOneOf(char: string, set: string): boolean {
  return char !== '' && set.includes(char);
}
