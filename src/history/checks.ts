import type { HistoryEntry } from './entry.js';
import { LINE_TOO_LONG, MAX_LINE_LENGTH } from './limits.js';
import type { ExpansionOptions } from './expansion/options.js';

/** What a value must be, in words and as a test. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];

export const TEXT: Rule = ['a string', (value) => typeof value === 'string'];
export const INTEGER: Rule = ['an integer', Number.isInteger];
export const OBJECT: Rule = ['an object', (value) => typeof value === 'object' && value !== null];
export const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean'];
const QUOTE: Rule = [`'', "'" or '"'`, (value) => value === '' || value === "'" || value === '"'];
export const DIRECTION: Rule = [
  "'backward' or 'forward'",
  (value) => value === 'backward' || value === 'forward',
];

export const CHARACTER: Rule = [
  "one character or ''",
  (value) => typeof value === 'string' && value.length <= 1,
];
const TIME: Rule = ['epoch milliseconds', (value) => value === undefined || Number.isFinite(value)];

export const OPTION_RULES: Record<keyof ExpansionOptions, Rule> = {
  expansionChar: CHARACTER,
  substChar: CHARACTER,
  commentChar: CHARACTER,
  wordDelimiters: TEXT,
  noExpandChars: TEXT,
  searchDelimiterChars: TEXT,
  quotesInhibitExpansion: BOOLEAN,
  quotingState: QUOTE,
  inhibitExpansion: ['a function', (value) => value === undefined || typeof value === 'function'],
};

/** Callers in plain JavaScript have no compiler to tell them. */
export function check(name: string, value: unknown, [expected, test]: Rule): void {
  if (!test(value)) throw new TypeError(`${name} must be ${expected}, not ${describe(value)}`);
}

export function checkEntry(entry: HistoryEntry): void {
  check('an entry', entry, OBJECT);
  check('line', entry.line, TEXT);
  check('time', entry.time, TIME);
  if (entry.line.length > MAX_LINE_LENGTH) throw new RangeError(LINE_TOO_LONG);
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
