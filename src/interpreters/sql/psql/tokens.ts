export interface Token {
  /** A `command` is one of psql's, from its backslash to the next that is not quoted, or to the end of the row. */
  readonly kind: 'comment' | 'string' | 'quoted' | 'command' | 'variable' | 'number' | 'word' | 'symbol';
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** True for a string, a quoted name or a comment that the text ends in. */
  readonly isOpen: boolean;
}

export const VARIABLE_NAME = String.raw`[\w\u0080-\uffff]+`;
/** `:name`, `:'name'`, `:"name"` or `:{?name}`. */
export const REFERENCE = String.raw`:(?:${VARIABLE_NAME}|'${VARIABLE_NAME}'|"${VARIABLE_NAME}"|\{\?${VARIABLE_NAME}\})`;

const NAME_START = String.raw`[a-z_\u0080-\uffff]`;
const RULES: readonly (readonly [Token['kind'], RegExp])[] = [
  ['comment', /--[^\n\r]*/y],
  ['symbol', /::|\\[;:]/y],
  ['command', /\\\\?(?:'(?:\\.|[^'\\\n])*'|"[^"\n]*"|[^\\\n])*/y],
  ['variable', new RegExp(REFERENCE, 'y')],
  ['number', /\d[\w.]*/y],
  ['word', new RegExp(String.raw`${NAME_START}(?:${NAME_START}|[\d$])*`, 'iy')],
  ['symbol', /[^]/y],
];
const DOLLAR_QUOTE = new RegExp(String.raw`\$(?:${NAME_START}(?:${NAME_START}|\d)*)?\$`, 'iy');
const SPACE = /[ \t\n\r\f\v]*/y;
const OPENING_WORDS = 4;

export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** The first token at or after an offset. */
export function tokenAt(text: string, offset: number): Token | undefined {
  const start = offset + (matchAt(SPACE, text, offset)?.length ?? 0);
  const token = (kind: Token['kind'], end: number | undefined): Token => ({
    kind,
    start,
    end: end ?? text.length,
    text: text.slice(start, end),
    isOpen: end === undefined,
  });
  const opening = text.slice(start, start + 2);
  const tag = matchAt(DOLLAR_QUOTE, text, start);
  if (opening === '/*') return token('comment', endOfComment(text, start));
  if (/^e'/i.test(opening)) return token('string', endOfQuote(text, start + 2, /\\[^]|''|(')/g));
  if (opening.startsWith("'")) return token('string', endOfQuote(text, start + 1, /''|(')/g));
  if (opening.startsWith('"')) return token('quoted', endOfQuote(text, start + 1, /""|(")/g));
  if (tag) {
    const closing = text.indexOf(tag, start + tag.length);
    return token('string', closing < 0 ? undefined : closing + tag.length);
  }
  for (const [kind, pattern] of RULES) {
    const match = matchAt(pattern, text, start);
    if (match) return token(kind, start + match.length);
  }
  return undefined;
}

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (let token = tokenAt(text, 0); token; token = tokenAt(text, token.end)) tokens.push(token);
  return tokens;
}

/** A statement's first few words in lower case, with a space between them. Other tokens count as words. */
export function openingOf(sql: string): string {
  const words: string[] = [];
  for (let token = tokenAt(sql, 0); token && words.length < OPENING_WORDS; token = tokenAt(sql, token.end))
    if (token.kind !== 'comment') words.push(token.text.toLowerCase());
  return words.join(' ');
}

/** `marks` matches what is escaped, and in its group the closing quote. */
function endOfQuote(text: string, from: number, marks: RegExp): number | undefined {
  marks.lastIndex = from;
  for (let match; (match = marks.exec(text));) if (match[1]) return marks.lastIndex;
  return undefined;
}

/** Comments nest. */
function endOfComment(text: string, start: number): number | undefined {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  for (let depth = 0, match; (match = marks.exec(text));) {
    depth += match[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return undefined;
}
