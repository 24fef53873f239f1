import { isBlank } from '../bash-stamps.js';
import { openEntry, type ParserFactory } from './row-parser.js';

/** How a format departs from one entry per row. */
interface Dialect {
  /** A row that gives the next entry's time, and how to read its first group. */
  readonly stamp?: readonly [row: RegExp, timeOf: (text: string) => number | undefined];
  /** Matches the end of a row after which the entry goes on. The match is dropped. */
  readonly continuation?: RegExp;
  /** Restores the line breaks of an entry that was saved as one row. */
  readonly decode?: (row: string) => string;
}

export function linesParser({ stamp, continuation, decode = (row) => row }: Dialect = {}): ParserFactory {
  return (emit) => {
    const entry = openEntry(emit);
    return {
      flush: entry.flush,
      row(text) {
        const [, time] = stamp?.[0].exec(text) ?? [];
        if (time) {
          entry.flush();
          entry.time = stamp?.[1](time);
        } else if (entry.line || !isBlank(text)) {
          const end = continuation?.exec(text);
          entry.add((entry.line && '\n') + decode(text.slice(0, end?.index)));
          if (!end) entry.flush();
        }
      },
    };
  };
}
