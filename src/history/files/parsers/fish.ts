import { timeOf } from '../bash-stamps.js';
import { openEntry, type Emit, type RowParser } from './row-parser.js';

/** fish's records look like YAML, but use their own escapes. */
export function fishParser(emit: Emit): RowParser {
  const entry = openEntry(emit);
  return {
    flush: entry.flush,
    row(text) {
      // After a crash, a record may start in the middle of a truncated row. An item of `paths` is not one.
      const [, command] = /(?<!^ {4})-\scmd:\s?(.*)/s.exec(text) ?? [];
      if (command === undefined) {
        entry.time ??= timeOf(/^\s+when:\s*(\d+)/.exec(text)?.[1] ?? '');
        return;
      }
      entry.flush();
      entry.line = command.replace(/\\[\\n]/g, (escape) => (escape === '\\n' ? '\n' : '\\'));
    },
  };
}
