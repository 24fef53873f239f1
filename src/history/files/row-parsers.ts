import { MAX_LINE_LENGTH } from '../limits.js';
import { BASH_STAMP, exactLine, GARBLED, isBlank, timeOf, withoutBlankEnds } from './bash-stamps.js';
import { ByteText } from './decode.js';
import { LIBEDIT_HEADER, type HistoryFormat } from './detect.js';

/** Turns the rows of one format into entries. */
export interface RowParser {
  row(text: string): void;
  /** Ends the current entry. Called at the end of the file, and where it is corrupt. */
  flush(): void;
}

type Emit = (line: string, time?: number) => void;

export const ROW_PARSERS: Record<HistoryFormat, (emit: Emit) => RowParser> = {
  // Stamps may start anywhere in the file, including parts that detection did not sample.
  plain: bashParser,
  bash: bashParser,
  zsh: zshParser,
  fish: fishParser,
  libedit: libeditParser,
};

/** The rows from one stamp to the next form one entry. Without a stamp, each row is an entry. */
function bashParser(emit: Emit): RowParser {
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

interface OpenEntry {
  line: string;
  time?: number;
  /** Emits the entry, unless it is blank, and starts the next. */
  readonly flush: () => void;
}

/** An entry that is built up from several rows. */
function openEntry(emit: Emit): OpenEntry {
  const entry: OpenEntry = {
    line: '',
    flush() {
      if (!isBlank(entry.line)) emit(entry.line, entry.time);
      [entry.line, entry.time] = ['', undefined];
    },
  };
  return entry;
}

/** An entry may start with `: start:duration;`. A trailing backslash continues it on the next row. */
function zshParser(emit: Emit): RowParser {
  const entry = openEntry(emit);
  return {
    flush: entry.flush,
    row(text) {
      const [header = '', seconds] = /^: *(\d+):\d+;/.exec(text) ?? [];
      if (seconds) {
        entry.flush();
        entry.time = timeOf(seconds);
      }
      const body = text.slice(header.length);
      const isContinued = body.endsWith('\\');
      // zsh puts a space after a backslash that ends an entry.
      const part = isContinued ? `${body.slice(0, -1)}\n` : body.replace(/(\\ *) $/, '$1');
      if (entry.line.length <= MAX_LINE_LENGTH) entry.line += part;
      if (!isContinued) entry.flush();
    },
  };
}

/** fish's records look like YAML, but use their own escapes. */
function fishParser(emit: Emit): RowParser {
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

/** The escapes of `vis(3)`: `\040`, `\^A`, `\M-a`, `\M^A`, `\\`. */
const VIS_ESCAPE = /\\(?:([0-7]{1,3})|(M?)\^(.)|M-(.)|\\)/g;
const VIS_RUN = new RegExp(`(?:${VIS_ESCAPE.source}){1,4096}`, 'g');

function libeditParser(emit: Emit): RowParser {
  return {
    flush: () => undefined,
    row(text) {
      const line = text.replace(VIS_RUN, decodeEscapes);
      if (text.trim() !== LIBEDIT_HEADER && !isBlank(line)) emit(line);
    },
  };
}

/** Escapes stand for bytes, and several of those may make one character. */
function decodeEscapes(run: string): string {
  if (run === '\\040') return ' ';
  const bytes = Uint8Array.from(run.matchAll(VIS_ESCAPE), ([, octal, meta, control, high]) => {
    if (octal) return parseInt(octal, 8);
    if (control) return (control.charCodeAt(0) ^ 0x40) | (meta ? 0x80 : 0);
    return high ? high.charCodeAt(0) | 0x80 : 0x5c;
  });
  return new ByteText(bytes).read(0, bytes.length).text;
}
