import { check, OBJECT, optional, STRING, type Check } from '../../settings/check.js';
import { FORMAT_NAMES, type HistoryFormat } from './formats.js';

export interface ParseOptions {
  /** Reads the file in this format, instead of detecting one. */
  format?: HistoryFormat | undefined;
  /** The file's name or path, such as `.psql_history`. It decides where the content could be several formats. */
  name?: string | undefined;
}

const FORMAT: Check = {
  expected: `one of '${FORMAT_NAMES.join("', '")}'`,
  accepts: (value) => FORMAT_NAMES.some((format) => format === value),
};

export function checkParseOptions(options: ParseOptions): void {
  // `files.map(parseHistory)` passes an index.
  if (typeof options !== 'number') check('options', options, OBJECT);
  check('format', options.format, optional(FORMAT));
  check('name', options.name, optional(STRING));
}
