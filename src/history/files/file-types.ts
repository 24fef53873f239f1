/** Recognises files that hold no history. */
import { GARBLED } from './bash-stamps.js';

/** The magic numbers of other file types, with a character for each byte. */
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

/** Describes the file's type if its first bytes show that it is not a history file. */
export function otherFileType(source: Uint8Array | string): string | undefined {
  const head =
    typeof source === 'string' ? source.slice(0, 512) : String.fromCharCode(...source.subarray(0, 512));
  return Object.entries(SIGNATURES).find(([, signature]) => signature.test(head))?.[0];
}

/** Whether most rows are noise. `isDamaged` says that the file has bytes that are not text in its encoding. */
export function isBinary(text: string, rows: readonly string[], isDamaged: boolean): boolean {
  if (isDamaged && (rows.length === 0 || isShortBinary(text))) return true;
  function isNoise(row: string): boolean {
    // psql puts this character between the rows of a query.
    const typed = row.replace(/(?<=[ -~])\x01+(?=[\t -~])/g, ' ');
    const controls = typed.match(/[\x01-\x08\x0e-\x1a\x1c-\x1f\x7f-\x9f]/g)?.length ?? 0;
    return GARBLED.test(typed) || (controls > 0 && (isDamaged || controls * 4 >= typed.length));
  }
  return rows.filter(isNoise).length > rows.length / 2;
}

/** A short binary file may have no control character. It lacks a final line break, and over a third is not ASCII. */
function isShortBinary(text: string): boolean {
  if (text.length > 512 || /[\n\r]\0*$/.test(text)) return false;
  return text.replace(/[\t\n\r -~]|\0+$/g, '').length * 3 > text.length;
}

/** Whether a file starts as a JSON document, or one for each row, and not as commands of which some are JSON. */
export function isJson(text: string, name: string): boolean {
  if (/\.(?:nd)?jsonl?$/.test(name)) return /^\s*[[{]/.test(text);
  return (
    /^\s*[[{][\s[{]*"[^"\n]*"\s*(?:[:,]|\]\s*$)/.test(text) &&
    text.split('\n').every((row) => /^\s*(?:$|[[\]{}",]|(?:-?\d[\d.e+-]*|true|false|null)[\s,]*$)/.test(row))
  );
}
