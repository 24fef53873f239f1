/** Rows, words and characters in a text. Every offset is a grapheme boundary. */
import type { Line, Range } from './contract.js';
import { advance, after, before, floor } from './graphemes.js';

export type { Range };

/** Moves one unit, such as a word, from an offset. */
export type Stride = (text: string, index: number) => number;

/** The offset `count` units on from the cursor, or back if it is negative. */
export type Reach = (line: Line, count: number) => number;

/** Tests a grapheme by its first character. */
export type CharClass = RegExp;

export const TAB_STOP = 8;

const ALPHANUMERIC = /^[\p{L}\p{N}]/u;
const NOT_ALPHANUMERIC = /^[^\p{L}\p{N}]/u;
export const SPACE = /^[ \t\n]/;
export const NOT_SPACE = /^[^ \t\n]/;
export const INDENT = /^[ \t]/;

export function between(one: number, other: number): Range {
  return { from: Math.min(one, other), to: Math.max(one, other) };
}

export function rowStart({ text, cursor }: Line): number {
  // A forward search is much faster, and is enough if the cursor is in the first row.
  const head = text.slice(0, cursor);
  return head.includes('\n') ? head.lastIndexOf('\n') + 1 : 0;
}

export function rowEnd({ text, cursor }: Line): number {
  const end = text.indexOf('\n', cursor);
  return end < 0 ? text.length : floor(text, end);
}

/** The offset `count` characters on, or back if it is negative, within the row. It reads only that much of the text. */
export function alongRow({ text, cursor }: Line, count: number): number {
  const { from, to } = between(cursor, advance(text, cursor, count));
  const passed = { text: text.slice(from, to), cursor: cursor - from };
  return from + (count < 0 ? rowStart(passed) : rowEnd(passed));
}

export function isAt(text: string, index: number, chars: CharClass): boolean {
  return chars.test(text.slice(index, index + 2));
}

export function skip(text: string, index: number, chars: CharClass): number {
  while (isAt(text, index, chars)) index = after(text, index);
  return index;
}

export function skipBack(text: string, index: number, chars: CharClass): number {
  while (index > 0) {
    const previous = before(text, index);
    if (!isAt(text, previous, chars)) break;
    index = previous;
  }
  return index;
}

/** Takes up to `count` strides, and stops early at the end of the text. */
export function stride({ text, cursor }: Line, count: number, step: Stride): number {
  for (; count > 0; count--) {
    const next = step(text, cursor);
    if (next === cursor) break;
    cursor = next;
  }
  return cursor;
}

const wordEnd: Stride = (text, index) => skip(text, skip(text, index, NOT_ALPHANUMERIC), ALPHANUMERIC);
const wordStart: Stride = (text, index) =>
  skipBack(text, skipBack(text, index, NOT_ALPHANUMERIC), ALPHANUMERIC);

/** A field is what stands between spaces. */
export const nextField: Stride = (text, index) => skip(text, skip(text, index, NOT_SPACE), SPACE);
export const fieldStart: Stride = (text, index) => skipBack(text, skipBack(text, index, SPACE), NOT_SPACE);

/** The end of the `count`th word on, or the start of one before if `count` is negative. */
export function byWords(line: Line, count: number): number {
  return stride(line, Math.abs(count), count < 0 ? wordStart : wordEnd);
}

/**
 * The `count`th grapheme that starts with `target` after the cursor, or before it if `count` is negative.
 * If there are too few, the furthest.
 */
export function findChar({ text, cursor }: Line, target: string, count: number): number | undefined {
  let found: number | undefined;
  for (let left = Math.abs(count); left > 0;) {
    if (count > 0) cursor = text.indexOf(target, cursor + 1);
    else cursor = cursor > 0 ? text.lastIndexOf(target, cursor - 1) : -1;
    if (cursor < 0) break;
    if (floor(text, cursor) !== cursor) continue;
    found = cursor;
    left--;
  }
  return found;
}
