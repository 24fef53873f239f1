/** Compares psql's output with what a manual shows of it: the values count, and the layout does not. */
import { matchesText, rowsOf, type Flags } from './text-match.js';

const RULE = /^ ?-[-+]{2,}$/;
const RECORD = /^-\[ RECORD \d+ \]/;
const FOOTER = /^\(\d+ rows?\)$/;
const MESSAGE = /^(?:ERROR|FATAL|WARNING|NOTICE|INFO|LOG|DEBUG|DETAIL|HINT|QUERY|CONTEXT|LINE \d+):/;
const TAG = /^[A-Z]{2,}(?: [A-Z]+)*(?: \d+){0,2}$/;
const RESULT = /^Result:\s*/;
const TRUTH_VALUES = new Map([
  ['t', 'true'],
  ['f', 'false'],
]);
/** Stands for a rule of any length. */
const SOME_RULE = '---';

interface Part {
  /** A table's row, or a whole message. */
  text: string;
  /** True for what manuals leave out: tags, row counts, and all messages but an error's first. */
  readonly isOptional: boolean;
}

export function matchesSql(shown: string, printed: string, flags: Flags): boolean {
  const expected = partsOf(shown.trim().replace(RESULT, '')).map(({ text }) => text);
  const parts = partsOf(printed);
  const all = parts.map(({ text }) => text);
  const needed = withoutUnshown(parts, expected);
  // A result may be given without its column's name, and a truth value in full.
  const values = needed[1] === SOME_RULE && expected.length > 0 ? needed.slice(2) : needed;
  const inFull = values.map((value) => TRUTH_VALUES.get(value) ?? value);
  return [all, needed, values, inFull].some((rows) =>
    matchesText(expected.join('\n'), rows.join('\n'), flags),
  );
}

/** Of several equal tags, it keeps the last ones, since output stands below the last statement. */
function withoutUnshown(parts: readonly Part[], expected: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const text of expected) counts.set(text, (counts.get(text) ?? 0) + 1);
  const kept: string[] = [];
  for (const { text, isOptional } of parts.toReversed()) {
    const count = counts.get(text) ?? 0;
    if (count > 0 || !isOptional) kept.push(text);
    counts.set(text, count - 1);
  }
  return kept.reverse();
}

function partsOf(text: string): Part[] {
  // Manuals put zero-width spaces in long rows, so that they can wrap.
  const rows = rowsOf(text.replaceAll('\u200b', ''));
  const parts: Part[] = [];
  let message: Part | undefined;
  let isInTable = false;
  let blankRows = 0;
  for (const [index, row] of rows.entries()) {
    const isHeader = RULE.test(rows[index + 1] ?? '');
    const isOptional = !isHeader && (TAG.test(row) || FOOTER.test(row));
    const isText = !isHeader && !isOptional && !MESSAGE.test(row) && !RECORD.test(row);
    if (row === '') {
      blankRows++;
      message = undefined;
      continue;
    }
    // Between the values of one column, a blank row is a null.
    for (; blankRows > 0; blankRows--) if (isInTable && isText) parts.push({ text: '', isOptional: false });
    isInTable = RULE.test(row) || (isInTable && isText);

    if (MESSAGE.test(row))
      parts.push((message = { text: wordsOf(row), isOptional: !/^(?:ERROR|FATAL)/.test(row) }));
    else if (message && isText) message.text += ` ${wordsOf(row)}`;
    else {
      message = undefined;
      parts.push({ text: cellsOf(row), isOptional });
    }
  }
  return parts;
}

function cellsOf(row: string): string {
  if (RULE.test(row)) return SOME_RULE;
  // A plus at the end of a cell says that its value goes on in the next row.
  const trim = (cell: string): string => (cell.endsWith('+') ? `${cell.slice(0, -1).trim()}+` : cell.trim());
  return RECORD.exec(row)?.[0] ?? row.split('|').map(trim).join('|');
}

function wordsOf(row: string): string {
  return row.trim().replace(/\s+/g, ' ');
}
