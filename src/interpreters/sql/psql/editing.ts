/** What the page does by itself as the user types. */
import type { Line, StyledRange } from '../../../addon/index.js';
import { colored, type TokenKind } from '../../shared/highlight.js';
import { entriesOfSession, indentInBrackets, indentOf, rowBefore } from '../../shared/rows.js';
import { CONSTANTS, KEYWORDS } from './keywords.js';
import { copiesIn, Scanner } from './scanner.js';
import { tokensOf, type Token } from './tokens.js';

const INDENT = '  ';

const SESSION = {
  banner: /^psql \(\d|^\S*[$%] psql\b/,
  // `>>` asks for the data of a `copy`. It is no continuation, since psql prints a hint above it.
  prompt: /^(?:[\w.-]*[=@][*!]?[#>]|>>)(?: |$)/,
  continuation: /^[\w.-]*[-('"$*][*!]?[#>](?: |$)/,
};

function kindOf({ kind, text }: Token, nextCharacter: string | undefined): TokenKind | undefined {
  if (kind === 'comment' || kind === 'string') return kind;
  if (kind === 'number' || CONSTANTS.includes(text.toLowerCase())) return 'constant';
  if (kind === 'word' && KEYWORDS.includes(text.toLowerCase())) return 'keyword';
  return kind === 'command' || (kind === 'word' && nextCharacter === '(') ? 'call' : undefined;
}

export function highlight(text: string): StyledRange[] {
  return tokensOf(text).flatMap((token) => {
    const kind = kindOf(token, text[token.end]);
    return kind ? colored(kind, token.start, token.end) : [];
  });
}

/** The commands after which no statement waits for its end. */
const ENDS_STATEMENT = /^(?:g|gx|gset|gexec|gdesc|watch|crosstabview|parse|sendpipeline|r|reset|q|quit)$/;

export function isComplete(text: string): boolean {
  const scanner = new Scanner(text);
  for (let stop; (stop = scanner.next());) {
    if (stop.type === 'comment') continue;
    if (stop.type === 'command') scanner.takeArguments(stop.name);
    if (stop.type === 'command' && !ENDS_STATEMENT.test(stop.name)) continue;
    if (copiesIn(scanner.takeStatement())) scanner.takeRows();
  }
  return !scanner.hasStatement;
}

/** Spaces added inside a string would change its value. */
export function indent(text: string, cursor: number): string {
  const before = text.slice(0, cursor);
  const tokens = tokensOf(before);
  if (tokens.at(-1)?.isOpen) return '';
  const code = tokens.map(
    ({ kind, text, start }, index) =>
      before.slice(tokens[index - 1]?.end, start) + (kind === 'symbol' ? text : '_'),
  );
  const inBrackets = indentInBrackets(code.join(''), INDENT);
  return inBrackets ?? (tokens.at(-1)?.text === ')' ? '' : indentOf(rowBefore(text, cursor)));
}

export function transformPaste(pasted: string, line?: Line): string {
  if (line?.text.trim()) return pasted;
  return entriesOfSession(pasted, SESSION)?.join('\n').trimEnd() ?? pasted;
}
