/** How a line's characters compare with a query's, and what a match earns at each of them. */

export const BOUNDARY_BONUS = 8;
const CAMEL_CASE_BONUS = 7;

const [OTHER, SMALL, CAPITAL, CASELESS, DIGIT] = [0, 1, 2, 3, 4];
const CLASSES = [/\p{Ll}/u, /\p{Lu}/u, /\p{L}/u, /\p{N}/u];

const classOf = (code: number): number =>
  CLASSES.findIndex((kind) => kind.test(String.fromCharCode(code))) + 1;
const ASCII_CLASSES = Uint8Array.from({ length: 0x80 }, (_, code) => classOf(code));

function classAt(text: string, index: number): number {
  if (index < 0 || index >= text.length) return OTHER;
  const code = text.charCodeAt(index);
  return ASCII_CLASSES[code] ?? classOf(code);
}

export function isWordAt(text: string, index: number): boolean {
  return classAt(text, index) !== OTHER;
}

export function bonusAt(text: string, index: number): number {
  const previous = classAt(text, index - 1);
  const current = classAt(text, index);
  if (previous === OTHER || current === OTHER) return BOUNDARY_BONUS;
  const startsNumber =
    current === DIGIT && (previous === SMALL || previous === CAPITAL || previous === CASELESS);
  return startsNumber || (previous === SMALL && current === CAPITAL) ? CAMEL_CASE_BONUS : 0;
}

export function isAscii(text: string): boolean {
  // V8 scans for this class four times as fast as for its negated twin.
  return !/[\x80-\uffff]/.test(text);
}

/** Gives each character one UTF-16 unit, so that offsets count characters. A few emoji share a unit. */
export function narrowed(text: string): string {
  return text.replace(/[^\0-\uffff]/gu, (char) =>
    String.fromCharCode(0xd800 + ((char.codePointAt(0) ?? 0) % 0x800)),
  );
}

/** Latin letters that Unicode does not take apart into a letter and an accent. */
const BASE_LETTERS: Readonly<Record<string, string>> = {
  ø: 'o',
  Ø: 'O',
  ł: 'l',
  Ł: 'L',
  đ: 'd',
  ı: 'i',
  ß: 's',
};

export function unaccented(text: string): string {
  return text.replace(
    /[\xc0-\u024f\u1e00-\u1eff]/g,
    (char) => BASE_LETTERS[char] ?? char.normalize('NFD').charAt(0),
  );
}
