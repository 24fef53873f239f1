import { stripVTControlCharacters } from 'node-inspect-extracted';
import { plainText } from '../../shared/plain-text.js';
import { padding, widthOf } from '../../shared/width.js';
import { show } from './index.js';
import { VisibleIterator } from './iterators.js';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  (typeof value === 'object' && value !== null) || typeof value === 'function';

function cell(value: unknown): string {
  const isLarge = isRecord(value) && !Array.isArray(value) && Object.keys(value).length > 2;
  return show(value, { depth: isLarge ? -1 : 0, maxArrayLength: 3, breakLength: Infinity });
}

/** What `console.table` prints. */
export function table(data: object, wanted?: readonly string[]): string {
  if (data instanceof Map) return iterationTable([...data], true);
  if (data instanceof Set) return iterationTable([...data], false);
  if (data instanceof VisibleIterator) {
    const { items, isEntries } = VisibleIterator.remainderOf(data);
    return iterationTable(items, isEntries);
  }
  const entries: [string, unknown][] = Object.entries(data);
  const keys = wanted ?? [
    ...new Set(entries.flatMap(([, value]) => (isRecord(value) ? Object.keys(value) : []))),
  ];
  const hasValues = !wanted && entries.some(([, value]) => !isRecord(value));
  const rows = entries.map(([index, value]) => [
    plainText(index),
    ...keys.map((key) => (isRecord(value) && Object.hasOwn(value, key) ? cell(value[key]) : '')),
    ...(hasValues ? [isRecord(value) ? '' : cell(value)] : []),
  ]);
  return draw(['(index)', ...keys.map(plainText), ...(hasValues ? ['Values'] : [])], rows);
}

function iterationTable(items: readonly unknown[], isEntries: boolean): string {
  const rows = items.map((item, index) => [index, item].flat(Number(isEntries)).map(cell));
  return draw(['(iteration index)', ...(isEntries ? ['Key'] : []), 'Values'], rows);
}

function draw(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = headings.map((heading, column) =>
    rows.reduce(
      (widest, row) => Math.max(widest, widthOf(stripVTControlCharacters(row[column] ?? ''))),
      widthOf(heading),
    ),
  );
  const rule = (left: string, middle: string, right: string): string =>
    left + widths.map((width) => '─'.repeat(width + 2)).join(middle) + right;
  const line = (row: readonly string[]): string =>
    `│ ${row.map((text, column) => text + padding(stripVTControlCharacters(text), widths[column] ?? 0)).join(' │ ')} │`;
  return [
    rule('┌', '┬', '┐'),
    line(headings),
    rule('├', '┼', '┤'),
    ...rows.map(line),
    rule('└', '┴', '┘'),
  ].join('\n');
}
