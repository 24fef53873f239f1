/** Checks of the arguments that a `History` takes. */
import {
  check,
  either,
  exactly,
  INTEGER,
  OBJECT,
  optional,
  STRING,
  wholeNumber,
  type Check,
} from '../settings/check.js';
import type { HistoryEntry } from './entry.js';
import { checkLength, MAX_ENTRIES } from './limits.js';

export const DIRECTION = either(exactly('backward'), exactly('forward'));
export const WORD_INDEX = either(INTEGER, exactly('$'));

export const CHARACTER: Check = {
  expected: "one character or ''",
  accepts: (value) => typeof value === 'string' && value.length <= 1,
};

export const ENTRY_COUNT: Check = {
  ...wholeNumber(0, MAX_ENTRIES),
  expected: 'an integer from 0 to the limit of 2,000,000',
};

export const TIME = optional({ expected: 'epoch milliseconds', accepts: Number.isFinite });

export function checkEntry(entry: HistoryEntry): void {
  check('an entry', entry, OBJECT);
  check('line', entry.line, STRING);
  check('time', entry.time, TIME);
  checkLength(entry.line.length);
}
