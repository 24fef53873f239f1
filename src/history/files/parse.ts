import { check, checkOptions } from '../../settings/check.js';
import { withoutId, type HistoryEntry } from '../entry.js';
import { MAX_ENTRIES, MAX_FILE_BYTES, MAX_LINE_LENGTH } from '../limits.js';
import { FileText } from './decode.js';
import { detectFormat, sample } from './detect.js';
import { FORMATS, type Format, type HistoryFormat } from './formats.js';
import { lineEndings, type LineEndings } from './line-endings.js';
import { PARSE_CHECKS, type ParseOptions } from './options.js';

export type { HistoryFormat, ParseOptions };

export type HistorySource = Uint8Array | ArrayBuffer | string;

export interface HistoryBatch {
  readonly entries: HistoryEntry[];
  /** How much of the file has been read, from 0 to 1. */
  readonly progress: number;
  /** How many entries were left out of this batch for exceeding a limit. */
  readonly skipped: number;
  /** How many were left out for bytes that are not valid in the encoding. */
  readonly unreadable: number;
}

const BATCH_SIZE = 32_768;

/** Escapes can make a row several times as long as its entry. Rows longer than this are skipped. */
const MAX_ROW_LENGTH = 7 * MAX_LINE_LENGTH;

/**
 * Reads the history file of a shell or a REPL, oldest entry first. Throws for any other kind of file.
 * The counts of entries that were left out are there only if they are not 0.
 */
export function parseHistory(
  source: HistorySource,
  options: ParseOptions = {},
): {
  format: HistoryFormat;
  entries: HistoryEntry[];
  /** Too long, or older than the newest 2,000,000. */
  skipped?: number;
  /** With bytes that are not valid in the encoding. Name the file's in the option `encoding`. */
  unreadable?: number;
} {
  checkOptions('parseHistory', options, PARSE_CHECKS);
  const { format, batches } = readHistory(decodeFile(source, options), options);
  const entries: HistoryEntry[] = [];
  let [skipped, unreadable] = [0, 0];
  for (const batch of batches) {
    for (const entry of batch.entries) entries.push(entry);
    unreadable += batch.unreadable;
    skipped += batch.skipped;
    const excess = entries.length - MAX_ENTRIES;
    if (excess > (batch.progress < 1 ? MAX_ENTRIES / 2 : 0)) skipped += entries.splice(0, excess).length;
  }
  return { format, entries, ...(skipped > 0 && { skipped }), ...(unreadable > 0 && { unreadable }) };
}

/** The first step of `parseHistory`. */
export function decodeFile(source: HistorySource, { encoding }: ParseOptions = {}): FileText {
  const content = contentOf(source);
  checkFileSize(content.length);
  return new FileText(content, encoding);
}

/** The second step, in batches. This call can throw, but iterating cannot. A batch may be empty. */
export function readHistory(
  file: FileText,
  options: ParseOptions = {},
): {
  format: HistoryFormat;
  batches: Iterable<HistoryBatch>;
} {
  const text = sample(file.text);
  const format = detectFormat(file, text, options);
  if (format === 'zsh') file.takeOutZshEscapes();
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
  let [skipped, unreadable] = [0, 0];
  const parser = format.parser((line, time, duration) => {
    if (line.length > MAX_LINE_LENGTH) skipped++;
    else if (file.isUnreadable(line)) unreadable++;
    else entries.push(withoutId({ line, time, duration }));
  }, file.decode);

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
    const text = file.text.slice(start, (start += BATCH_SIZE));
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
    progress = Math.min(start / file.text.length, 1);
    if (progress === 1) {
      if (row) endRow();
      parser.flush();
    }
    yield { entries, progress, skipped, unreadable };
    [entries, skipped, unreadable] = [[], 0, 0];
  }
}

/** Turns a newest-first file around. No entry can be passed on until all are read. */
function* reversed(batches: Iterable<HistoryBatch>): Generator<HistoryBatch> {
  const held: HistoryEntry[][] = [];
  let room = MAX_ENTRIES;
  for (const { entries, progress, skipped, unreadable } of batches) {
    const kept = entries.slice(0, room);
    room -= kept.length;
    held.unshift(kept.reverse());
    yield {
      entries: [],
      progress: progress / 2,
      skipped: skipped + entries.length - kept.length,
      unreadable,
    };
  }
  for (const [index, entries] of held.entries()) {
    yield { entries, progress: 0.5 + (index + 1) / held.length / 2, skipped: 0, unreadable: 0 };
  }
}
