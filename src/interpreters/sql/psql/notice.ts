import type { messages } from '@electric-sql/pglite';
import { widthOf } from '../../shared/width.js';
import { spelledOut } from './table.js';

type Notice = messages.NoticeMessage | messages.DatabaseError;

/** psql cuts a long row to this width around the error. */
const SHOWN_COLUMNS = 60;
/** At least this much of it comes after the error. */
const COLUMNS_AFTER = 10;

/** An error or a notice, as psql shows it. `sql` is the statement that was sent. */
export function formatNotice(notice: Notice, sql: string): string {
  const {
    severity = 'NOTICE',
    message,
    position,
    internalPosition,
    internalQuery,
    detail,
    hint,
    where,
  } = notice;
  const isError = severity === 'ERROR';
  const place = position
    ? pointAt(sql, Number(position))
    : internalPosition && pointAt(internalQuery ?? '', Number(internalPosition));
  const rows = [
    message,
    place,
    detail && `DETAIL:  ${detail}`,
    hint && `HINT:  ${hint}`,
    internalQuery && `QUERY:  ${internalQuery}`,
    isError && where && `CONTEXT:  ${where}`,
  ];
  return `\x1b[1;${isError ? 31 : 33}m${severity}:\x1b[m  ${spelledOut(rows.filter(Boolean).join('\n'))}\n`;
}

/** `position` counts characters from 1. */
function pointAt(sql: string, position: number): string {
  const characters = Array.from(sql.replaceAll('\t', ' '));
  const rows = characters
    .slice(0, position - 1)
    .join('')
    .split('\n');
  const [rest = ''] = characters
    .slice(position - 1)
    .join('')
    .split('\n', 1);
  const [before, after] = [spelledOut(rows.at(-1) ?? ''), spelledOut(rest)];

  const shownAfter = fitting(
    Array.from(after),
    Math.max(SHOWN_COLUMNS - widthOf(before), COLUMNS_AFTER),
  ).join('');
  const roomBefore = SHOWN_COLUMNS - widthOf(shownAfter);
  const shownBefore = fitting(Array.from(before).reverse(), roomBefore).reverse().join('');
  const lead = `LINE ${rows.length}: ${shownBefore === before ? '' : '...'}${shownBefore}`;
  return `${lead}${shownAfter}${shownAfter === after ? '' : '...'}\n${' '.repeat(widthOf(lead))}^`;
}

/** The first characters that fit in so many columns. */
function fitting(characters: readonly string[], columns: number): string[] {
  let used = 0;
  const end = characters.findIndex((character) => (used += widthOf(character)) > columns);
  return characters.slice(0, end < 0 ? undefined : end);
}
