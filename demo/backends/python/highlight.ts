import type { StyledRange } from 'history-terminal';

const KEYWORDS =
  'and as assert async await break class continue def del elif else except finally for from global if ' +
  'import in is lambda nonlocal not or pass raise return try while with yield';

const TOKEN = new RegExp(
  [
    String.raw`(?<comment>#.*)`,
    String.raw`(?<string>(?:\b[rbft]{1,2})?(?:(?<triple>"""|''')[^]*?(?:\k<triple>|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?))`,
    String.raw`\b(?<keyword>${KEYWORDS.replaceAll(' ', '|')})\b`,
    String.raw`\b(?<constant>True|False|None|\d[\w.]*)\b`,
    String.raw`\b(?<call>\w+)(?=\()`,
  ].join('|'),
  'g',
);

const COLORS = [
  ['comment', 'brightBlack'],
  ['string', 'green'],
  ['keyword', 'magenta'],
  ['constant', 'yellow'],
  ['call', 'blue'],
] as const;

export function highlightPython(text: string): StyledRange[] {
  return Array.from(text.matchAll(TOKEN), ({ 0: token, index, groups }) => ({
    from: index,
    to: index + token.length,
    color: COLORS.find(([kind]) => groups?.[kind])?.[1],
  }));
}
