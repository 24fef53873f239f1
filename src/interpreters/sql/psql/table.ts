/** Rows as text, in the format that `\pset` has chosen. */
import type { Row } from '../connection.js';
import { aligned } from './aligned.js';
import type { PrintOptions } from './print-options.js';
import { spelledOut } from './spelled-out.js';

export interface Table {
  readonly title?: string;
  readonly columns: readonly { readonly name: string; readonly isNumeric?: boolean }[];
  readonly rows: readonly Row[];
  /** Default: the number of rows. */
  readonly footer?: readonly string[];
}

/** A table as the options leave it. */
export interface Layout {
  readonly title: string | undefined;
  readonly columns: Table['columns'];
  readonly rows: readonly (readonly string[])[];
  readonly footer: readonly string[];
  /** Records have numbers of their own, so they are not counted below. */
  readonly footerOfRecords: readonly string[];
}

/** Gives rows of text. `screenWidth` is what `expanded: 'auto'` must fit in. */
export function formatTable(table: Table, options: PrintOptions, screenWidth: number): Iterable<string> {
  const { title = options.title, columns, rows, footer } = table;
  const count = options.footer ? [`(${rows.length} ${rows.length === 1 ? 'row' : 'rows'})`] : [];
  const layout: Layout = {
    title: options.tuples_only ? undefined : title,
    columns,
    rows: rows.map((row) => row.map((value) => value ?? options.null)),
    footer: options.tuples_only ? [] : (footer ?? count),
    footerOfRecords: options.tuples_only ? [] : (footer ?? []),
  };
  if (options.format === 'aligned') return aligned(layout, options, options.columns || screenWidth);
  return (options.format === 'csv' ? csv(layout, options) : unaligned(layout, options)).map(spelledOut);
}

const namesOf = ({ columns }: Layout): string[] => columns.map(({ name }) => name);

/** For each row, a name and a value for each of its columns. */
const recordsOf = ({ columns, rows }: Layout): string[][][] =>
  rows.map((row) => row.map((value, column) => [columns[column]?.name ?? '', value]));

const withHeading = (layout: Layout, { tuples_only }: PrintOptions): Layout['rows'] => [
  ...(tuples_only ? [] : [namesOf(layout)]),
  ...(layout.columns.length > 0 ? layout.rows : []),
];

function unaligned(layout: Layout, options: PrintOptions): string[] {
  const { fieldsep, recordsep } = options;
  const title = layout.title === undefined ? [] : [layout.title];
  const joined = (rows: Layout['rows']): string[] => rows.map((row) => row.join(fieldsep));
  const lines =
    options.expanded === 'on'
      ? [title, ...recordsOf(layout).map(joined), layout.footerOfRecords]
          .filter((paragraph) => paragraph.length > 0)
          .flatMap((paragraph, index) => (index > 0 ? ['', ...paragraph] : paragraph))
      : [...title, ...joined(withHeading(layout, options)), ...layout.footer];
  return recordsep === '\n' || lines.length === 0 ? lines : [lines.join(recordsep)];
}

function csv(layout: Layout, options: PrintOptions): string[] {
  const separator = options.csv_fieldsep;
  // `copy` would take a bare `\.` for the end of its data.
  const needsQuotes = (value: string): boolean =>
    value.includes(separator) || /["\n\r]|^\\\.$/.test(value) || '\\.'.includes(separator);
  const field = (value: string): string => (needsQuotes(value) ? `"${value.replaceAll('"', '""')}"` : value);
  const rows = options.expanded === 'on' ? recordsOf(layout).flat() : withHeading(layout, options);
  return rows.map((row) => row.map(field).join(separator));
}
