/** Grapheme boundaries, found by looking at a small window of the text. */

let segmenter: Intl.Segmenter | undefined;

/** A page's first segmenter takes about 20 ms to make, and most lines never need one. */
function segmentsOf(text: string): Intl.Segments {
  return (segmenter ??= new Intl.Segmenter()).segment(text);
}

/** A multiple of four, so that a window never starts inside one of a run of flags. */
const WINDOW = 128;

/** Latin, Greek, Cyrillic and Han characters never join one another. Nor does the end of the text. */
function standsAlone(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  if (code < 0x300) return code !== 0x0d;
  return Number.isNaN(code) || (code >= 0x370 && code < 0x483) || (code >= 0x3400 && code < 0xa000);
}

function isPlainBoundary(text: string, index: number): boolean {
  return standsAlone(text, index - 1) && standsAlone(text, index);
}

/** The boundary after the one at `index`. */
export function after(text: string, index: number): number {
  if (index >= text.length - 1) return text.length;
  if (isPlainBoundary(text, index + 1)) return index + 1;
  for (let size = 16; ; size *= 4) {
    const length = segmentsOf(text.slice(index, index + size)).containing(0)?.segment.length ?? 1;
    // The window may end inside a surrogate pair that would have joined.
    if (length < size - 1) return index + length;
  }
}

/** The start of the grapheme that holds `index`, in a window that reaches back from `edge`. */
function startOf(text: string, index: number, edge: number): number {
  if (isPlainBoundary(text, index)) return index;
  for (let size = WINDOW; ; size *= 4) {
    const from = Math.max(0, edge - size);
    const start = segmentsOf(text.slice(from, index + 2)).containing(index - from)?.index ?? 0;
    if (from === 0 || start > WINDOW / 2) return from + start;
  }
}

/** The boundary before the one at `index`. */
export function before(text: string, index: number): number {
  return index <= 1 ? 0 : startOf(text, index - 1, index);
}

/** A letter, mark or joiner at the end of a text. */
const LAST_SIGN = /[\p{L}\p{M}\u200c\u200d]$/u;

/** What forms one character with its base: accents, keycaps, variation selectors, kana's voicing and Hangul. */
const INSEPARABLE =
  /[\u0300-\u036f]|[\u1ab0-\u1aff]|[\u1dc0-\u1dff]|[\u20d0-\u20ff]|[\p{VS}\p{scx=Kana}\p{sc=Hang}]/u;

/**
 * Where Backspace deletes to. In scripts such as Thai, Devanagari, Arabic and Hebrew, each sign of a grapheme
 * is typed with a key of its own, and so is deleted alone. Any other grapheme goes whole.
 */
export function beforeSign(text: string, index: number): number {
  const sign = LAST_SIGN.exec(text.slice(Math.max(0, index - 2), index))?.[0];
  return sign && !INSEPARABLE.test(sign) ? index - sign.length : before(text, index);
}

/** The boundary at or before any offset. */
export function floor(text: string, index: number): number {
  if (index >= text.length) return text.length;
  return index > 0 ? startOf(text, index, index) : 0;
}

/** The boundary at or after any offset. */
export function ceiling(text: string, index: number): number {
  const start = floor(text, index);
  return start < index ? after(text, start) : start;
}

/** The boundary `count` graphemes on, or back if it is negative, or the end that comes first. */
export function advance(text: string, index: number, count: number): number {
  for (; count > 0 && index < text.length; count--) index = after(text, index);
  for (; count < 0 && index > 0; count++) index = before(text, index);
  return index;
}

export function countGraphemes(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index = after(text, index)) count++;
  return count;
}
