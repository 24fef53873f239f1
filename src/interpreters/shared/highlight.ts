import type { StyledRange } from '../../addon/index.js';

const COLORS = {
  comment: 'brightBlack',
  string: 'green',
  keyword: 'magenta',
  constant: 'yellow',
  call: 'blue',
} as const;

export type TokenKind = keyof typeof COLORS;

export function colored(kind: TokenKind, from: number, to: number): StyledRange {
  return { from, to, color: COLORS[kind] };
}

/** A highlighter from a pattern for each kind of token. Where two match, the earlier rule wins. */
export function highlighter(
  rules: readonly (readonly [TokenKind, string])[],
): (text: string) => StyledRange[] {
  const token = new RegExp(rules.map(([, pattern], index) => `(?<rule${index}>${pattern})`).join('|'), 'gu');
  return (text) =>
    Array.from(text.matchAll(token)).flatMap(({ 0: match, index, groups = {} }) => {
      const [kind] = rules.find((_rule, number) => groups[`rule${number}`] !== undefined) ?? [];
      return kind ? [colored(kind, index, index + match.length)] : [];
    });
}

/** A pattern for any of these words, whole. */
export function anyOf(words: readonly string[]): string {
  return String.raw`(?<![\p{ID_Continue}$])(?:${words.join('|')})(?![\p{ID_Continue}$])`;
}
