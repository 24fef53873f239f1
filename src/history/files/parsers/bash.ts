import { MAX_LINE_LENGTH } from '../../limits.js';
import { BASH_STAMP, exactLine, GARBLED, isBlank, timeOf, withoutBlankEnds } from '../bash-stamps.js';
import type { Emit, RowParser } from './row-parser.js';

/** The rows from one stamp to the next form one entry. Without a stamp, each row is an entry. */
export function bashParser(emit: Emit): RowParser {
  let stamp: { time: number | undefined; json: string | undefined } | undefined;
  let rows: string[] = [];
  let length = 0;
  let isFirstRow = true;

  function flush(): void {
    if (!stamp) return;
    const text = withoutBlankEnds(rows).join('\n');
    const line = stamp.json === undefined ? undefined : exactLine(stamp.json, text);
    if (line !== undefined || text) emit(line ?? text, stamp.time);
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
        flush();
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
