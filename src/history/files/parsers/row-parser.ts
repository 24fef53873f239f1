import { MAX_LINE_LENGTH } from '../../limits.js';
import { isBlank } from '../bash-stamps.js';

/** Turns the rows of one format into entries. */
export interface RowParser {
  row(text: string): void;
  /** Ends the current entry. Called at the end of the file, and where it is corrupt. */
  flush(): void;
}

export type Emit = (line: string, time?: number, duration?: number) => void;

/** Turns the bytes that a format spells out in escapes into text. */
export type Decode = (bytes: Uint8Array) => string;

export type ParserFactory = (emit: Emit, decode: Decode) => RowParser;

interface OpenEntry {
  line: string;
  time?: number;
  duration?: number;
  /** Stops adding once the entry is too long to be kept. */
  add(text: string): void;
  /** Emits the entry, unless it is blank, and starts the next. */
  readonly flush: () => void;
}

/** An entry that is built up from several rows. */
export function openEntry(emit: Emit): OpenEntry {
  const entry: OpenEntry = {
    line: '',
    add(text) {
      if (entry.line.length <= MAX_LINE_LENGTH) entry.line += text;
    },
    flush() {
      if (!isBlank(entry.line)) emit(entry.line, entry.time, entry.duration);
      entry.line = '';
      entry.time = entry.duration = undefined;
    },
  };
  return entry;
}

/** Reads `2026-01-02 10:00:00.123456`. The file does not say in which zone, so this machine's is assumed. */
export function localTime(text: string): number | undefined {
  const time = Date.parse(text.slice(0, 23).replace(' ', 'T'));
  return time > 0 ? time : undefined;
}
