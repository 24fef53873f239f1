/**
 * The ASCII letters and digits in a text, as bits. Case is ignored, and digits share four bits, so that the number
 * stays a small integer.
 */
export type LetterSet = number;

/** A quick test that a line must pass before a search looks at it. */
export interface LineFilter {
  /** The line must have all of these. */
  readonly letters: LetterSet;
  /** Tests the line between two offsets of a text. */
  readonly test: (text: string, start: number, end: number) => boolean;
}

const ALL: LetterSet = -1;

function bitOf(char: string): LetterSet {
  const value = parseInt(char, 36);
  return Number.isNaN(value) ? 0 : 1 << (value < 10 ? 26 + (value % 4) : value - 10);
}

const ASCII_BITS = Array.from({ length: 0x80 }, (_, code) => bitOf(String.fromCharCode(code)));

/** The set of one character. One beyond ASCII may stand for any letter, as é does for e. */
export function lettersAt(text: string, index: number): LetterSet {
  return ASCII_BITS[text.charCodeAt(index)] ?? ALL;
}

export function lettersIn(text: string): LetterSet {
  let letters = 0;
  for (let index = 0; index < text.length; index++) letters |= lettersAt(text, index);
  return letters;
}
