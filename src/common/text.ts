/** Makes every line break a `\n`. */
export function withNewlines(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** The UTF-16 units of the code point that starts at an offset: 2 for a surrogate pair, else 1. */
export function unitsAt(text: string, offset: number): number {
  return (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
}
