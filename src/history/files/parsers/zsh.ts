import { timeOf } from '../bash-stamps.js';
import { openEntry, type Emit, type RowParser } from './row-parser.js';

export const ZSH_HEADER = /^:\s*(\d+):(\d+);/;

/** An entry may start with `: start:duration;`. A trailing backslash continues it on the next row. */
export function zshParser(emit: Emit): RowParser {
  const entry = openEntry(emit);
  return {
    flush: entry.flush,
    row(text) {
      const [header = '', seconds, elapsed = ''] = ZSH_HEADER.exec(text) ?? [];
      if (seconds) {
        entry.flush();
        entry.time = timeOf(seconds);
        // 0 is no duration: zsh also writes it when it saves a line before running it, as with SHARE_HISTORY.
        entry.duration = timeOf(elapsed);
      }
      // zsh escapes a colon that starts an entry, which would look like a header.
      const body = text.slice(entry.line === '' && text.startsWith('\\:') ? 1 : header.length);
      const isContinued = body.endsWith('\\');
      // zsh puts a space after a backslash that ends an entry.
      entry.add(isContinued ? `${body.slice(0, -1)}\n` : body.replace(/(\\ *) $/, '$1'));
      if (!isContinued) entry.flush();
    },
  };
}
