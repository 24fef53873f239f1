import { BASH_STAMP, isBlank } from './bash-stamps.js';
import type { FileText } from './decode.js';
import { otherFileType, isBinary, isJson } from './file-types.js';
import { FORMAT_NAMES, FORMATS, type HistoryFormat } from './formats.js';
import type { ParseOptions } from './options.js';
import { isLibeditHeader, withoutEscapes } from './parsers/libedit.js';

const SAMPLE_SIZE = 16_384;
const SAMPLE_COUNT = 16;

/** Returns all of a small file, or evenly spaced chunks of a large one. */
export function sample(whole: string): string {
  if (whole.length <= SAMPLE_SIZE * SAMPLE_COUNT) return whole;
  const step = (whole.length - SAMPLE_SIZE) / (SAMPLE_COUNT - 1);
  function chunk(index: number): string {
    const text = whole.slice(index * step, index * step + SAMPLE_SIZE);
    return index === 0 ? text : text.slice(text.indexOf('\n') + 1);
  }
  // Joined with a space, so that the end of a chunk does not look like the end of a row.
  return Array.from({ length: SAMPLE_COUNT }, (_, index) => chunk(index)).join(' ');
}

/**
 * Decides on a format from, in this order: the option, the records in the sample, the name, and weaker clues.
 * Throws if the file is no history.
 */
export function detectFormat(file: FileText, text: string, options: ParseOptions): HistoryFormat {
  const isDamaged = file.hasInvalidBytes || text.includes('\0');
  // Any intact text can be a history, if the caller says so.
  if (options.format && !isDamaged) return options.format;
  const kind = otherFileType(file.bytes ?? file.text) ?? otherFileType(text.trimStart());
  if (kind) refuse(kind);
  // Each letter would become an entry, since a NUL ends one.
  if (/(?:[\t-~]\0){4}/.test(text)) {
    throw new Error(
      "this file has a NUL after each letter: if it is UTF-16, pass the encoding 'utf-16le' or 'utf-16be'",
    );
  }

  const rows = text.split(/(?:[\0\r\n]+|^)\ufeff?/).filter((row) => !isBlank(row));
  const name = options.name?.split(/[\\/]/).at(-1)?.toLowerCase() ?? '';
  const named = FORMAT_NAMES.find((format) => FORMATS[format].name?.test(name));
  const proven = formatOfRecords(rows, named, file);
  if (!proven && isBinary(text, rows, isDamaged)) refuse('binary data');
  if (!options.format && !named && isJson(file.text.slice(0, SAMPLE_SIZE), name)) refuse('JSON');

  const format = options.format ?? proven;
  if (format) return format;
  if (named && named !== 'plain') return named;
  if (countRecords('bash', rows) > 0) return 'bash';
  return file.hasZshEscapes ? 'zsh' : (named ?? formatOfClues(text, rows));
}

function refuse(kind: string): never {
  throw new Error(`this is ${kind}, not a history file`);
}

function formatOfRecords(
  rows: readonly string[],
  named: HistoryFormat | undefined,
  { decode }: FileText,
): HistoryFormat | undefined {
  const [first = '', second] = rows;
  if (isLibeditHeader(first)) {
    return named === 'psql' || hasQueries(rows.map((row) => withoutEscapes(row, decode)))
      ? 'psql'
      : 'libedit';
  }
  if (BASH_STAMP.test(first)) return 'bash';

  // Records may start part-way. But one alone may have been typed, and a few do not outweigh a name.
  let best = FORMAT_NAMES.find((format) => FORMATS[format].isRecord?.(first, second));
  let most = best ? countRecords(best, rows) : Math.max(1, named ? rows.length / 4 : 0);
  for (const format of FORMAT_NAMES) {
    const count = countRecords(format, rows);
    if (count > most) [best, most] = [format, count];
  }
  return best;
}

function countRecords(format: HistoryFormat, rows: readonly string[]): number {
  return rows.filter((row, index) => FORMATS[format].isRecord?.(row, rows[index + 1])).length;
}

function formatOfClues(text: string, rows: readonly string[]): HistoryFormat {
  if (hasQueries(rows)) return 'psql';
  return FORMAT_NAMES.find((format) => FORMATS[format].hasClue?.(text)) ?? 'plain';
}

/** Whether the character that psql saves for a line break is in SQL, and not in the likes of `cut -d'^A'`. */
function hasQueries(rows: readonly string[]): boolean {
  const joined = rows.filter((row) => row.includes('\x01'));
  const queries = joined.filter((row) =>
    /^\s*(?:select|with|insert|update|create)\b|(?:;|\\g\w*)\s*$/i.test(row),
  );
  return queries.length > joined.length / 2;
}
