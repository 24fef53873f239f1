import { localTime, openEntry, type Emit, type RowParser } from './row-parser.js';

export const PROMPT_TOOLKIT_STAMP = /^# (\d{4}-\d\d-\d\d [\d:.]{8,})\s*$/;

/** A comment holds the time, and each row of the entry starts with `+`. Any other row is kept as an entry. */
export function promptToolkitParser(emit: Emit): RowParser {
  const entry = openEntry(emit);
  let separator = '';
  function flush(): void {
    entry.flush();
    separator = '';
  }
  return {
    flush,
    row(text) {
      if (text.startsWith('+')) {
        entry.add(separator + text.slice(1));
        separator = '\n';
        return;
      }
      flush();
      const [, date] = PROMPT_TOOLKIT_STAMP.exec(text) ?? [];
      if (date) entry.time = localTime(date);
      else if (text.trim()) emit(text);
    },
  };
}
