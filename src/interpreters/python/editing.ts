/** What the page does by itself as the user types. */
import type { Line } from '../../addon/index.js';
import { anyOf, highlighter } from '../shared/highlight.js';
import { entriesOfSession, dedent, indentOf, rowBefore } from '../shared/rows.js';

const INDENT = '    ';

const SESSION = {
  banner: /^Python \d+\.\d|^\S*[$%] i?python[\d.]*(?: |$)/,
  prompt: /^(?:>>>|In \[\d+\]:)(?: |$)/,
  continuation: /^(?:\.\.\.| +\.\.\.:)(?: |$)/,
};

const KEYWORDS = (
  'and as assert async await break class continue def del elif else except finally for from global if ' +
  'import in is lambda nonlocal not or pass raise return try while with yield'
).split(' ');

const COMMENT = '#.*';
const STRING = String.raw`(?:\b[rbftuRBFTU]{1,2})?(?:(?<triple>"""|''')(?:\\[^]|[^\\])*?(?:(?<closed>\k<triple>)|\\?$)|"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?)`;

export const highlight = highlighter([
  ['comment', COMMENT],
  ['string', STRING],
  ['keyword', String.raw`${anyOf(KEYWORDS)}|(?=match |case )(?<=(?:^|\n)[ \t]*)\w+(?= [^=\n].*:)`],
  ['constant', anyOf(['True', 'False', 'None', String.raw`\d[\w.]*`])],
  ['call', String.raw`${anyOf([String.raw`\p{ID_Continue}+`])}(?=\()`],
]);

const NOT_CODE = new RegExp(`${COMMENT}|${STRING}`, 'gu');

function isInString(before: string): boolean {
  const groups = Array.from(before.matchAll(NOT_CODE)).at(-1)?.groups;
  return groups?.triple !== undefined && groups.closed === undefined;
}

/** As at Python's prompt: a row keeps the indent of its statement, and goes one level deeper after a colon. */
export function indent(text: string, cursor: number): string {
  const before = text.slice(0, cursor);
  if (isInString(before)) return '';
  const code = before.replace(NOT_CODE, (match) => (match.startsWith('#') ? '' : '_'));
  let statement = 0;
  let depth = 0;
  for (const { 0: mark, index } of code.matchAll(/[[({})\]]|(?<!\\)\n/g)) {
    if (mark !== '\n') depth = Math.max(0, depth + ('[({'.includes(mark) ? 1 : -1));
    else if (depth === 0) statement = index + 1;
  }
  if (depth > 0) return indentOf(rowBefore(text, cursor));
  return (
    indentOf(code.slice(statement)) +
    (code.trimEnd().endsWith(':') && code.slice(statement).trim() ? INDENT : '')
  );
}

/** Takes the code from a session of Python or IPython, and moves a snippet to the indent at the cursor. */
export function transformPaste(pasted: string, line: Line = { text: '', cursor: 0 }): string {
  const before = line.text.slice(0, line.cursor);
  const row = rowBefore(line.text, line.cursor);
  if (pasted.trim() === '' || row.trim() !== '' || isInString(before)) return pasted;
  const transcript = entriesOfSession(pasted, SESSION)?.join('\n').trimEnd();
  // At the left edge below other rows, the snippet's own indent may be what is meant.
  if (transcript === undefined && row === '' && before.trim() !== '') return pasted;
  return (transcript ?? dedent(pasted)).replace(/\n(?=.)/g, `\n${row}`);
}
