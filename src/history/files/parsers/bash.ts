import { MAX_LINE_LENGTH } from '../../limits.js';
import {
  BASH_STAMP,
  entriesBelowStamp,
  exactLine,
  GARBLED,
  isBlank,
  timeOf,
  withoutBlankEnds,
} from '../bash-stamps.js';
import type { Emit, RowParser } from './row-parser.js';

/** The rows from one stamp to the next usually form one entry. Without a stamp, each row is an entry. */
export function bashParser(emit: Emit): RowParser {
  let stamp: { time: number | undefined; json: string | undefined } | undefined;
  let rows: string[] = [];
  let length = 0;
  let isFirstRow = true;

  function flush(isLast = true): void {
    if (!stamp) return;
    const text = withoutBlankEnds(rows).join('\n');
    const line = stamp.json === undefined ? undefined : exactLine(stamp.json, text);
    const { time } = stamp;
    // Only an export has a stamp without a time, and there each entry has its own.
    const lines = line !== undefined || time === undefined ? [line ?? text] : entriesBelowStamp(text, isLast);
    if (line !== undefined || text)
      lines.forEach((entry, index) => emit(entry, index === 0 ? time : undefined));
    [stamp, rows, length] = [undefined, [], 0];
  }

  /**
   * For rows too long to be one entry: assumes that the stamps have stopped, and emits each row separately.
   */
  function flushSingly(): void {
    const [first = '', ...others] = withoutBlankEnds(rows);
    rows = [first];
    flush();
    for (const row of others) if (!isBlank(row)) emit(row);
  }

  /** A short number such as `#12` is a comment, unless it is where a stamp is expected. */
  function isStamp(seconds: string): boolean {
    const isDue = isFirstRow || rows.length > 0 || stamp?.json !== undefined;
    return isDue || seconds.length >= 9 || seconds.startsWith('0');
  }

  return {
    flush,
    row(text) {
      const [, seconds, json] = (text.startsWith('#') ? BASH_STAMP.exec(text) : null) ?? [];
      if (seconds && isStamp(seconds)) {
        flush(false);
        stamp = { time: timeOf(seconds), json };
      } else {
        if (rows.length > 0) {
          // If the stamp has a JSON copy, allow garbled rows, and the extra length of the spaces `forBash`
          // adds.
          const copyLength = stamp?.json?.length ?? 0;
          if (copyLength === 0 && GARBLED.test(text)) flush();
          else if (length + text.length > MAX_LINE_LENGTH + copyLength) flushSingly();
        }
        if (stamp) {
          rows.push(text);
          length += text.length + 1;
        } else if (!isBlank(text)) emit(text);
      }
      isFirstRow &&= isBlank(text);
    },
  };
}
