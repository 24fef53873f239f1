import type { messages } from '@electric-sql/pglite';
import { widthOf } from '../../shared/width.js';
import { spelledOut } from './spelled-out.js';

export type Notice = Partial<Omit<messages.NoticeMessage, 'name' | 'length'>>;

/** psql cuts a long row to this width around the error. */
const SHOWN_COLUMNS = 60;
/** At least this much of it comes after the error. */
const COLUMNS_AFTER = 10;

/** The values of psql's VERBOSITY and SHOW_CONTEXT. */
export interface Detail {
  readonly verbosity: string;
  readonly context: string;
}

/** An error or a notice, as psql shows it. `sql` is the statement that was sent. */
export function formatNotice(notice: Notice, sql: string, { verbosity, context }: Detail): string {
  const { severity = 'NOTICE', code = '', message = '', position, internalPosition, internalQuery } = notice;
  const isError = severity === 'ERROR';
  const headed = (...rows: (string | false | undefined)[]): string =>
    `\x1b[1;${isError ? 31 : 33}m${severity}:\x1b[m  ${spelledOut(rows.filter(Boolean).join('\n'))}\n`;

  const [text, place] = position ? [sql, position] : [internalQuery, internalPosition];
  if (verbosity === 'sqlstate') return headed(code);
  if (verbosity === 'terse') return headed(place ? `${message} at character ${place}` : message);
  const showsContext = context === 'always' || (context === 'errors' && isError);
  return headed(
    verbosity === 'verbose' ? `${code}: ${message}` : message,
    place && text && pointAt(text, Number(place)),
    ...labelled({
      DETAIL: notice.detail,
      HINT: notice.hint,
      QUERY: internalQuery,
      CONTEXT: showsContext ? notice.where : undefined,
    }),
    ...(verbosity === 'verbose' ? originOf(notice) : []),
  );
}

function originOf({ schema, table, column, dataType, constraint, routine, file, line }: Notice): string[] {
  return labelled({
    'SCHEMA NAME': schema,
    'TABLE NAME': table,
    'COLUMN NAME': column,
    'DATATYPE NAME': dataType,
    'CONSTRAINT NAME': constraint,
    LOCATION: file && `${routine ?? ''}, ${file}:${line ?? ''}`,
  });
}

function labelled(fields: Record<string, string | undefined>): string[] {
  return Object.entries(fields).flatMap(([label, value]) => (value ? `${label}:  ${value}` : []));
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
