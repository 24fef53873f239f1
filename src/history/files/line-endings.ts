import { withoutReturns } from './bash-stamps.js';

export interface LineEndings {
  readonly lineBreak: string;
  /** Removes what else of a line ending is left on a row. */
  readonly trim: (row: string) => string;
}

export const hasBareLineFeed = (text: string): boolean => /(?<!\r)\n/.test(text);

/** Tells LF, CRLF or CR from a sample. A format that uses returns keeps those that end no line. */
export function lineEndings(text: string, usesReturns = false): LineEndings {
  if (text.includes('\r') && !text.includes('\n')) return { lineBreak: '\r', trim: (row) => row };
  if (!usesReturns) return { lineBreak: '\n', trim: withoutReturns };
  return { lineBreak: '\n', trim: hasBareLineFeed(text) ? (row) => row : (row) => row.replace(/\r$/, '') };
}
