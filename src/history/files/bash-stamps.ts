import type { HistoryEntry } from '../entry.js';
import { splitCommands } from '../../shell-syntax/rows.js';

/**
 * A timestamp row, in seconds. bash ignores any text after the digits, so an entry that bash's format cannot
 * represent exactly is also written there as JSON.
 */
export const BASH_STAMP = /^#(\d{1,13})(?: (".*"))?\s*$/s;

/** Matches a row with three or more control characters that are unlikely to have been typed. */
export const GARBLED = /^(?:[^\x01-\x08\x0e-\x1a\x1c-\x1f]*[\x01-\x08\x0e-\x1a\x1c-\x1f]){3}/;

/** The stamp of an entry with no time. bash lists `#0` as invalid, but accepts this as a time in 1970. */
const NO_TIME = '01';

const MAX_TIME = 8.64e15;

export function timeOf(seconds: string): number | undefined {
  const time = Number(seconds) * 1000;
  return seconds !== NO_TIME && time > 0 && time <= MAX_TIME ? time : undefined;
}

/** The entry's time in whole seconds, or undefined if a history file cannot represent it. */
export function secondsOf({ time = 0 }: HistoryEntry): number | undefined {
  return time >= 1000 && time <= MAX_TIME ? Math.floor(time / 1000) : undefined;
}

/** The closest text that bash reads as one entry. A row that looks like a stamp gets a leading space. */
export function forBash(line: string): string {
  if (!/[\0\n\r#\ufeff\p{Cs}]|^\s*$/u.test(line)) return line;
  const rows = line.replace(/[\0\ufeff\p{Cs}]/gu, '\ufffd').split('\n');
  const safeRows = rows.map((row) => withoutReturns(row).replace(/^#\d/, ' $&'));
  return withoutBlankEnds(safeRows).join('\n');
}

/** A "command" like this is a row of a block in another language: blank, indented, a call, an assignment, a list. */
const LIKE_CODE = /^(?:$|[\s)\]}]|[\w.]+(?:\([^)]|\(\)$| = ))|,$/;

/** The most rows that are taken for one SQL statement, because the last ends in a semicolon. */
const MAX_STATEMENT_ROWS = 50;

/** Below a stamp that is not the last, fewer commands than this may be one paste. */
const MANY_COMMANDS = 5;

/**
 * The entries in the rows below one stamp. bash stamps each command, so several commands mean that it stopped writing
 * stamps there. Other programs save a block of code or a paste as one entry.
 */
export function entriesBelowStamp(text: string, isLast: boolean): string[] {
  const commands = text.includes('\n') ? splitCommands(text) : [];
  const areMany = commands.length >= (isLast ? 2 : MANY_COMMANDS);
  const isCode = commands.filter((command) => LIKE_CODE.test(command)).length * 4 >= commands.length;
  const isStatement = commands.length <= MAX_STATEMENT_ROWS && /(?<!\\);\s*$/.test(text.slice(-20));
  return areMany && !isCode && !isStatement ? commands.filter((command) => !isBlank(command)) : [text];
}

/** The entry's stamp and rows, each with its line break. */
export function stamped(entry: HistoryEntry, isLast: boolean): string {
  const { line } = entry;
  const text = forBash(line);
  const staysWhole = secondsOf(entry) === undefined || entriesBelowStamp(line, isLast).length === 1;
  const isExact = text === line && line !== '' && !GARBLED.test(line) && staysWhole;
  return `#${secondsOf(entry) ?? NO_TIME}${isExact ? '' : ` ${JSON.stringify(line)}`}\n${text}\n`;
}

/** Decodes the JSON copy of a line in its stamp. Undefined if the rows below were edited since. */
export function exactLine(json: string, text: string): string | undefined {
  try {
    const line: unknown = JSON.parse(json);
    return typeof line === 'string' && forBash(line) === text ? line : undefined;
  } catch {
    return undefined;
  }
}

export const isBlank = (row: string): boolean => row.trim() === '';

export function withoutBlankEnds(rows: readonly string[]): string[] {
  const hasText = (row: string): boolean => !isBlank(row);
  return rows.slice(rows.findIndex(hasText), rows.findLastIndex(hasText) + 1);
}

export function withoutReturns(row: string): string {
  let end = row.length;
  while (row[end - 1] === '\r') end--;
  return row.slice(0, end);
}
