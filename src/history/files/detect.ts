import { BASH_STAMP, GARBLED, isBlank } from './bash-stamps.js';
import { decodeWindows1252, type FileText } from './decode.js';

/** `'plain'` has one entry per line, and `'bash'` adds timestamps. */
export type HistoryFormat = 'plain' | 'bash' | 'zsh' | 'fish' | 'libedit';

export const LIBEDIT_HEADER = '_HiStOrY_V2_';

/** The magic numbers of other file types, decoded as Windows-1252. */
const SIGNATURES = {
  'a PNG image': /^.PNG\r?\n/,
  'a JPEG image': /^ÿØÿ/,
  'a GIF image': /^GIF8[79]a/,
  'a WebP image': /^RIFF.{4}WEBP/s,
  'a BMP image': /^BM.{4}\0{4}/s,
  'a TIFF image': /^(?:II\*\0|MM\0\*)/,
  'an SVG image': /^(?:<\?xml[^]*)?<svg\s/,
  'an HTML or XML document': /^<(?:\?xml |!doctype html|html[ >])/i,
  'a PDF document': /^%PDF-\d/,
  'a ZIP archive': /^PK[\x03\x05\x07]/,
  'a gzip archive': /^\x1f.\x08/,
  'a bzip2 archive': /^BZh\d1AY&SY/,
  'an xz archive': /^.7zXZ\0/,
  'a Zstandard archive': /^\(µ\/ý/,
  'a 7z archive': /^7z¼¯/,
  'a RAR archive': /^Rar!\x1a/,
  'a tar archive': /^.{257}ustar(?:\0| {2}\0)/s,
  'an SQLite database': /^SQLite format 3\0/,
  'a program': /^(?:\x7fELF|MZ.\0|\0asm)/s,
  'UTF-32 text': /^(?:ÿþ\0\0|\0\0þÿ)/,
};

/** A multiple of two, so that no sample starts inside a UTF-16 unit. */
const SAMPLE_SIZE = 16_384;
const SAMPLE_COUNT = 16;

/** Describes the file's type if its first bytes show that it is not a history file. */
export function foreignKind(source: Uint8Array | string): string | undefined {
  const head = typeof source === 'string' ? source.slice(0, 512) : decodeWindows1252(source.subarray(0, 512));
  return Object.entries(SIGNATURES).find(([, signature]) => signature.test(head))?.[0];
}

/** Returns all of a small file, or evenly spaced chunks of a large one. */
export function sample(file: FileText): string {
  if (file.size <= SAMPLE_SIZE * SAMPLE_COUNT) return file.read(0, SAMPLE_SIZE * SAMPLE_COUNT).text;
  const step = (file.size - SAMPLE_SIZE) / (SAMPLE_COUNT - 1);
  const stretch = (index: number): string => file.read(Math.ceil((index * step) / 2) * 2, SAMPLE_SIZE).text;
  // Joined with a space, so that the end of a chunk does not look like the end of a row.
  return Array.from({ length: SAMPLE_COUNT }, (_, index) => stretch(index)).join(' ');
}

/** Detects the format from a sample. Undefined if the sample is binary data. */
export function detectFormat(text: string, name = '', hasZshEscapes = false): HistoryFormat | undefined {
  const rows = text.split(/(?:^|[\0\r\n]+)\ufeff?/).filter((row) => !isBlank(row));
  const count = (pattern: RegExp): number => rows.filter((row) => pattern.test(row)).length;
  const [first = ''] = rows;
  if (first.trim() === LIBEDIT_HEADER) return 'libedit';
  if (BASH_STAMP.test(first)) return 'bash';
  if (count(GARBLED) > rows.length / 2) return undefined;

  const stamps = count(/^#\d{9,13}\s*$/);
  const zshHeaders = count(/^: *\d+:\d+;/);
  const fishRecords = Math.min(count(/^- cmd:/), count(/^ +when: *\d/));
  if (first.startsWith('- cmd:') || fishRecords > stamps + zshHeaders) return 'fish';
  if (zshHeaders > stamps) return 'zsh';
  if (stamps > 0) return 'bash';
  return /zsh_history/.test(name) || hasZshEscapes || hasContinuedRows(text) ? 'zsh' : 'plain';
}

/** A trailing backslash suggests zsh, as bash writes none. Windows paths such as `cd C:\` do not count. */
function hasContinuedRows(text: string): boolean {
  const rows = text.split(/\r?\n/).slice(0, text.endsWith('\n') ? -2 : -1);
  const endsInPath = (row: string): boolean => /(?:^|[\s"'])(?:[a-z]:|\.\.?)\\/i.test(row);
  return rows.some((row) => row.endsWith('\\') && !endsInPath(row));
}
