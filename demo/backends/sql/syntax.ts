import type { StyledRange } from 'history-terminal';
import { isMetaCommand } from './meta-commands.js';

export const KEYWORDS = (
  'alter and as asc begin between by case commit create delete desc distinct drop else end explain from ' +
  'group having in index insert into is join key left like limit not null on or order primary returning ' +
  'rollback select set table then union update values view when where with'
).split(' ');

/** A comment or a quoted text that is still open runs to the end, and hides any `;` in it. */
const TOKEN = new RegExp(
  [
    String.raw`(?<comment>--.*|/\*[^]*?\*/)`,
    String.raw`(?<string>e'(?:\\[^]|''|[^'\\])*(?:'|$)|'[^']*(?:'|$)|(?<tag>\$(?:[a-z_]\w*)?\$)[^]*?(?:\k<tag>|$))`,
    String.raw`(?<open>/\*[^]*)`,
    String.raw`(?<number>\d[\d.]*)`,
    String.raw`"[^"]*(?:"|$)|\w+|\S`,
  ].join('|'),
  'gi',
);

export function endsStatement(text: string): boolean {
  const last = Array.from(text.matchAll(TOKEN)).findLast(({ groups }) => !groups?.comment);
  return last === undefined || last[0] === ';' || isMetaCommand(text);
}

export function highlightSql(text: string): StyledRange[] {
  return Array.from(text.matchAll(TOKEN)).flatMap(({ 0: token, index, groups = {} }): StyledRange[] => {
    const range = { from: index, to: index + token.length };
    if (groups.comment ?? groups.open) return [{ ...range, color: 'brightBlack' }];
    if (groups.string) return [{ ...range, color: 'green' }];
    if (groups.number) return [{ ...range, color: 'yellow' }];
    return KEYWORDS.includes(token.toLowerCase()) ? [{ ...range, color: 'blue' }] : [];
  });
}
