import { normalizeEncoding } from '@exodus/bytes/encoding-browser.js';
import { STRING, type Check } from '../../settings/check.js';
import { FORMAT_NAMES, type HistoryFormat } from './formats.js';

export interface ParseOptions {
  /** Reads the file in this format, instead of detecting one. */
  format?: HistoryFormat | undefined;
  /** The file's name or path, such as `.psql_history`. It decides where the content could be several formats. */
  name?: string | undefined;
  /** The encoding of bytes that have no byte-order mark, such as `'windows-1252'` or `'gbk'`. Default: `'utf-8'`. */
  encoding?: string | undefined;
}

export const PARSE_CHECKS: Record<keyof ParseOptions, Check> = {
  format: {
    expected: `one of '${FORMAT_NAMES.join("', '")}'`,
    accepts: (value) => FORMAT_NAMES.some((format) => format === value),
  },
  name: STRING,
  encoding: {
    expected: "the name of an encoding, such as 'windows-1252'",
    // The standard maps the encodings that it will not read to "replacement".
    accepts: (value) =>
      typeof value === 'string' && (normalizeEncoding(value) ?? 'replacement') !== 'replacement',
  },
};
