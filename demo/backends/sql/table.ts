import { plainText } from '../plain-text.js';

export interface Column {
  readonly name: string;
  readonly isNumeric: boolean;
}

const WIDE = /\p{Emoji_Presentation}|\ufe0f|[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60]/u;
const graphemes = new Intl.Segmenter();

/** The cells that a text takes: two for emoji and East Asian characters. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return Array.from(graphemes.segment(text)).reduce(
    (sum, { segment }) => sum + (WIDE.test(segment) ? 2 : 1),
    0,
  );
}

/** Rows under their headings, much as psql shows them. */
export function formatTable(columns: readonly Column[], rows: readonly (string | null)[][]): string {
  const headings = columns.map(({ name }) => plainText(name));
  const cells = rows.map((row) => row.map((value) => plainText(value ?? 'NULL')));
  const widths = headings.map((heading, column) =>
    cells.reduce((widest, row) => Math.max(widest, widthOf(row[column] ?? '')), widthOf(heading)),
  );
  const formatRow = (row: readonly string[]): string => {
    const padded = row.map((text, column) => {
      const padding = ' '.repeat((widths[column] ?? 0) - widthOf(text));
      return columns[column]?.isNumeric ? padding + text : text + padding;
    });
    return ` ${padded.join(' │ ')}`.trimEnd();
  };
  return [
    `\x1b[1m${formatRow(headings)}\x1b[m`,
    widths.map((width) => '─'.repeat(width + 2)).join('┼'),
    ...cells.map(formatRow),
    `\x1b[2m(${rows.length} ${rows.length === 1 ? 'row' : 'rows'})\x1b[m\n`,
  ].join('\n');
}
