/** Compares text in which `...` stands for any text. */

/** Dots on a row of their own also stand for no row at all. */
const WILDCARD = /^\.{3}\n|\.{3}/m;
/** How Python's doctest writes a blank row. */
const BLANK_LINE = /^<BLANKLINE> *$/gm;
const NOT_ASCII = /[^\0-\x7f]/gu;
const TAB_STOP = 8;

/** The names of doctest's flags that are on. */
export type Flags = ReadonlySet<string>;

/** Nobody can see spaces at the end of a row or blank rows around the output, or tell a tab from spaces. */
export function rowsOf(text: string): string[] {
  const rows = text.split('\n').map((row) => withoutTabs(row.trimEnd()));
  return rows.slice(Math.max(0, rows.findIndex(Boolean)), rows.findLastIndex(Boolean) + 1);
}

export function withBlankRows(shown: string, flags: Flags): string {
  return flags.has('DONT_ACCEPT_BLANKLINE') ? shown : shown.replace(BLANK_LINE, '');
}

/** True if the printed text is what the example shows, as far as the flags care. */
export function matchesText(shown: string, printed: string, flags: Flags): boolean {
  if (shown === printed.trimEnd()) return true;
  const pattern = withBlankRows(shown, flags);
  const matches = (form: (text: string) => string): boolean =>
    flags.has('ELLIPSIS') ? fits(form(pattern), form(printed)) : form(pattern) === form(printed);
  return (
    matches((text) => asText(rowsOf(text))) ||
    // Dots may stand next to a space that ends a row.
    matches((text) => (text.endsWith('\n') ? text : `${text}\n`)) ||
    (flags.has('NORMALIZE_WHITESPACE') && matches((text) => text.trim().replace(/\s+/g, ' ')))
  );
}

export function matchesRow(shown: string, printed: string): boolean {
  return fits(asText([shown]), asText([printed]));
}

/** doctest takes a character and Python's escape for it to be the same. */
export function withEscapes(text: string): string {
  return text.replace(NOT_ASCII, (character) => {
    const digits = (character.codePointAt(0) ?? 0).toString(16);
    if (digits.length === 2) return `\\x${digits}`;
    return digits.length > 4 ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`;
  });
}

function asText(rows: readonly string[]): string {
  return rows.map((row) => `${row}\n`).join('');
}

function withoutTabs(row: string): string {
  const cells = row.split('\t');
  const toTabStop = (cell: string): string => cell.padEnd(cell.length + TAB_STOP - (cell.length % TAB_STOP));
  return cells.map((cell, index) => (index < cells.length - 1 ? toTabStop(cell) : cell)).join('');
}

function fits(pattern: string, text: string): boolean {
  const [first = '', ...parts] = pattern.split(WILDCARD);
  const last = parts.pop();
  if (last === undefined) return text === first;
  // Taking the first place for each part leaves the most room for the rest.
  let index = text.startsWith(first) ? first.length : Infinity;
  for (const part of parts) {
    const found = index <= text.length ? text.indexOf(part, index) : -1;
    index = found < 0 ? Infinity : found + part.length;
  }
  return text.endsWith(last) && index <= text.length - last.length;
}
