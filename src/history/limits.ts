/** The longest line, in UTF-16 units, that can be typed, pasted, yanked or expanded. */
export const MAX_LINE_LENGTH = 2_000_000;

/** The most entries in one history. */
export const MAX_ENTRIES = 2_000_000;

/** The largest history file that is read, in bytes. */
export const MAX_FILE_BYTES = 256 * 1024 * 1024;

export const LINE_TOO_LONG = 'the line would be longer than the limit of 2,000,000 characters';

export class LineTooLongError extends RangeError {
  constructor() {
    super(LINE_TOO_LONG);
  }
}

/** Call it with the length that a line would have, before the line is built. */
export function checkLength(length: number): void {
  if (length > MAX_LINE_LENGTH) throw new LineTooLongError();
}
