import { check } from '../../settings/check.js';
import type { HistoryEntry } from '../entry.js';
import { MAX_ENTRIES, MAX_FILE_BYTES, MAX_LINE_LENGTH } from '../limits.js';
import { fileText, type FileText } from './decode.js';
import { detectFormat, sample } from './detect.js';
import { FORMATS, type Format, type HistoryFormat } from './formats.js';
import { lineEndings, type LineEndings } from './line-endings.js';
import { checkParseOptions, type ParseOptions } from './options.js';

export type { HistoryFormat, ParseOptions };

export type HistorySource = Uint8Array | ArrayBuffer | string;

export interface HistoryBatch {
  readonly entries: HistoryEntry[];
  /** How much of the file has been read, from 0 to 1. */
  readonly progress: number;
  /** How many entries were left out of this batch for exceeding a limit. */
  readonly skipped: number;
}

const BATCH_SIZE = 32_768;

/** Escapes can make a row several times as long as its entry. Rows longer than this are skipped. */
const MAX_ROW_LENGTH = 7 * MAX_LINE_LENGTH;

/**
 * Reads the history file of a shell or a REPL, oldest entry first. Throws for any other kind of file.
 * `skipped` is there only if entries were past a limit: too long, or older than the newest 2,000,000.
 */
export function parseHistory(
  source: HistorySource,
  options: ParseOptions = {},
): {
  format: HistoryFormat;
  entries: HistoryEntry[];
  skipped?: number;
} {
  const { format, batches } = readHistory(source, options);
  const entries: HistoryEntry[] = [];
  let skipped = 0;
  for (const batch of batches) {
    for (const entry of batch.entries) entries.push(entry);
    skipped += batch.skipped;
    const excess = entries.length - MAX_ENTRIES;
    if (excess > (batch.progress < 1 ? MAX_ENTRIES / 2 : 0)) skipped += entries.splice(0, excess).length;
  }
  return skipped > 0 ? { format, entries, skipped } : { format, entries };
}

/** An incremental `parseHistory`. This call can throw, but iterating cannot. A batch may be empty. */
export function readHistory(
  source: HistorySource,
  options: ParseOptions = {},
): {
  format: HistoryFormat;
  batches: Iterable<HistoryBatch>;
} {
  checkParseOptions(options);
  const content = contentOf(source);
  checkFileSize(content.length);
  const file = fileText(content);
  const text = sample(file);
  const format = detectFormat(content, file, text, options);
  // bash's stamps may start in a part of the file that was not sampled.
  const rules = FORMATS[format === 'plain' && !options.format ? 'bash' : format];
  const batches = readBatches(file, rules, lineEndings(text, rules.usesReturns));
  return { format, batches: rules.isNewestFirst ? reversed(batches) : batches };
}

/** Lets a caller refuse a file before it loads it. */
export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new RangeError('the file is larger than the limit of 256 MB');
}

function contentOf(source: HistorySource): Uint8Array | string {
  if (typeof source === 'string') return source;
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  // Not `instanceof`, which is false for a buffer from another frame.
  const isBuffer = (value: unknown): boolean =>
    Object.prototype.toString.call(value).endsWith('ArrayBuffer]');
  check('a history file', source, {
    expected: 'a string, a Uint8Array or an ArrayBuffer',
    accepts: isBuffer,
  });
  return new Uint8Array(source);
}

function* readBatches(
  file: FileText,
  format: Format,
  { lineBreak, trim }: LineEndings,
): Generator<HistoryBatch> {
  let entries: HistoryEntry[] = [];
  let skipped = 0;
  const parser = format.parser((line, time) => {
    if (line.length > MAX_LINE_LENGTH) skipped++;
    else entries.push(time === undefined ? { line } : { line, time });
  });

  let row = '';
  function endRow(): void {
    if (row.length > MAX_ROW_LENGTH) {
      skipped++;
      parser.flush();
    } else {
      // Concatenated files can have a byte-order mark in the middle.
      parser.row(trim(row.startsWith('\ufeff') ? row.slice(1) : row));
    }
    row = '';
  }

  for (let start = 0, progress = 0; progress < 1;) {
    const { text, end } = file.read(start, BATCH_SIZE);
    // A crash can leave NUL bytes in place of unwritten data. They end the current entry.
    text.split(/\0+/).forEach((intact, index) => {
      if (index > 0) {
        if (row) endRow();
        parser.flush();
      }
      intact.split(lineBreak).forEach((piece, index) => {
        if (index > 0) endRow();
        if (row.length <= MAX_ROW_LENGTH) row += piece;
      });
    });
    start = end;
    progress = end < file.size ? end / file.size : 1;
    if (progress === 1) {
      if (row) endRow();
      parser.flush();
    }
    yield { entries, progress, skipped };
    [entries, skipped] = [[], 0];
  }
}

/** Turns a newest-first file around. No entry can be passed on until all are read. */
function* reversed(batches: Iterable<HistoryBatch>): Generator<HistoryBatch> {
  const held: HistoryEntry[][] = [];
  let room = MAX_ENTRIES;
  for (const { entries, progress, skipped } of batches) {
    const kept = entries.slice(0, room);
    room -= kept.length;
    held.unshift(kept.reverse());
    yield { entries: [], progress: progress / 2, skipped: skipped + entries.length - kept.length };
  }
  for (const [index, entries] of held.entries()) {
    yield { entries, progress: 0.5 + (index + 1) / held.length / 2, skipped: 0 };
  }
}
