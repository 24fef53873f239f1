/** What the page does by itself as the user types. It needs no parser, so that keys never wait for the worker. */
import type { Line } from '../../addon/index.js';
import { anyOf, highlighter } from '../shared/highlight.js';
import { entriesOfSession, indentInBrackets, rowBefore } from '../shared/rows.js';
import { CONSTANTS, KEYWORDS } from './keywords.js';

const INDENT = '  ';

const SESSION = {
  banner: /^Welcome to Node\.js v|^\S*[$%] node$/,
  prompt: /^>(?: |$)/,
  continuation: /^(?:\.{3,}|\|)(?: |$)/,
};

const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$)`;
const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?`;
const TEMPLATE = String.raw`\x60(?:\\[^]|[^\x60\\])*(?<closed>\x60)?`;
/** A slash starts a regular expression only where a value is due. */
const REGEXP = String.raw`(?=/)(?<=(?:^|[\n(,=:[!&|?{;>*%]|[^+]\+|\breturn)\s*)/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+/\w*`;

export const highlight = highlighter([
  ['comment', COMMENT],
  ['string', `${STRING}|${TEMPLATE}|${REGEXP}`],
  ['keyword', String.raw`(?<![^.]\.)${anyOf(KEYWORDS)}`],
  ['constant', anyOf([...CONSTANTS, String.raw`\d[\w.]*`])],
  ['call', String.raw`${anyOf([String.raw`[\p{ID_Continue}$]+`])}(?=\()`],
]);

const NOT_CODE = new RegExp(`${COMMENT}|${STRING}|${TEMPLATE}|${REGEXP}`, 'gu');

function isInTemplate(before: string): boolean {
  const last = Array.from(before.matchAll(NOT_CODE)).at(-1);
  return last !== undefined && last[0].startsWith('`') && last.groups?.closed === undefined;
}

export function indent(text: string, cursor: number): string {
  const before = text.slice(0, cursor);
  if (isInTemplate(before)) return '';
  return indentInBrackets(before.replace(NOT_CODE, '_'), INDENT) ?? '';
}

/** A closing bracket that starts its row lines up with the row that opened it. */
export function reindent(text: string, cursor: number): string | undefined {
  if (!/^[ \t]+[)\]}]$/.test(rowBefore(text, cursor))) return undefined;
  const before = text.slice(0, cursor - 1);
  const last = Array.from(text.slice(0, cursor).matchAll(NOT_CODE)).at(-1);
  const isInText = last !== undefined && last.index + last[0].length === cursor;
  return isInText ? undefined : indentInBrackets(before.replace(NOT_CODE, '_'), '');
}

/** `!0` and `!1` are how minified code spells `true` and `false`. */
export const inhibitExpansion = (line: string): boolean => /^![01]\s*$/.test(line);

/** Inside an entry, a row that starts with `>` may be code. */
export function transformPaste(pasted: string, line?: Line): string {
  if (line?.text.trim()) return pasted;
  // Without a semicolon, an entry that starts with one of these signs would continue the one before.
  const apart = (entry: string, index: number): string =>
    index > 0 && /^\s*(?:[([`+-]|\/[^/*])/.test(entry) ? `;${entry}` : entry;
  return entriesOfSession(pasted, SESSION)?.map(apart).join('\n').trimEnd() ?? pasted;
}
