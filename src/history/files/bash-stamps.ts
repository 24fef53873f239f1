import type { HistoryEntry } from '../entry.js';

/**
 * A row with a time in seconds. bash ignores what follows the digits, so an entry that its format
 * cannot hold exactly is repeated there in JSON.
 */
export const BASH_STAMP = /^#(\d{1,13})(?: (".*"))?\s*$/s;

/** A row with several control characters that nobody types. */
export const GARBLED = /^(?:[^\x01-\x08\x0e-\x1a\x1c-\x1f]*[\x01-\x08\x0e-\x1a\x1c-\x1f]){3}/;

/** bash lists `#0` as an invalid time. It takes this for 1970, and we for no time at all. */
const NO_TIME = '01';

const MAX_TIME = 8.64e15;

export function timeOf(seconds: string): number | undefined {
  const time = Number(seconds) * 1000;
  return seconds !== NO_TIME && time > 0 && time <= MAX_TIME ? time : undefined;
}

/** The whole seconds that a file keeps of a time, if it can keep any. */
export function secondsOf({ time = 0 }: HistoryEntry): number | undefined {
  return time >= 1000 && time <= MAX_TIME ? Math.floor(time / 1000) : undefined;
}

/** The nearest text that bash reads as one entry. A space keeps a row from being taken for a stamp. */
export function forBash(line: string): string {
  if (!/[\0\n\r#\ufeff\p{Cs}]|^\s*$/u.test(line)) return line;
  const rows = line.replace(/[\0\ufeff\p{Cs}]/gu, '\ufffd').split('\n');
  const safeRows = rows.map((row) => withoutReturns(row).replace(/^#\d/, ' $&'));
  return withoutBlankEnds(safeRows).join('\n');
}

/** The entry's stamp and rows, each with its line break. */
export function stamped(entry: HistoryEntry): string {
  const { line } = entry;
  const text = forBash(line);
  const isExact = text === line && line !== '' && !GARBLED.test(line);
  return `#${secondsOf(entry) ?? NO_TIME}${isExact ? '' : ` ${JSON.stringify(line)}`}\n${text}\n`;
}

/** The entry that a stamp repeats, unless its rows have been edited since. */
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
