import { expect, test } from 'vitest';
import {
  attributesOf,
  callback,
  count,
  defaultsOf,
  flag,
  fromAttribute,
  oneOf,
  orFunction,
  parseNumeral,
  text,
  withChanges,
} from './setting.js';

const table = {
  lineMode: oneOf('wrap', 'scroll'),
  maxRows: count(10, 1, 99),
  title: orFunction(text('')),
  isQuiet: flag,
  onDone: callback,
};
const defaults = Object.freeze(defaultsOf(table));

test('a change makes a copy, and null and undefined restore the default', () => {
  const changed = withChanges(table, defaults, { lineMode: 'scroll', maxRows: 1, isQuiet: true });
  expect(changed).toEqual({ lineMode: 'scroll', maxRows: 1, title: '', isQuiet: true, onDone: null });
  expect(withChanges(table, changed, { lineMode: null, maxRows: undefined, isQuiet: false })).toEqual(
    defaults,
  );
});

test.each([
  [{ lineMode: 'fold' }, `lineMode must be one of 'wrap', 'scroll', not "fold"`],
  [{ maxRows: 0 }, 'maxRows must be a whole number from 1 to 99, not 0'],
  [{ title: [] }, 'title must be a string or a function, not an array'],
  [{ onDone: {} }, 'onDone must be a function or null, not an object'],
])('%j is refused with its cause', (changes, message) => {
  expect(() => withChanges(table, defaults, changes)).toThrow(new TypeError(message));
});

test('settings of plain values are attributes too', () => {
  expect([...attributesOf(table).keys()]).toEqual(['line-mode', 'max-rows', 'title', 'is-quiet']);
  expect([fromAttribute(flag, ''), fromAttribute(flag, null)]).toEqual([true, undefined]);
  expect([parseNumeral(table.maxRows, ' 12 '), parseNumeral(table.title, '12')]).toEqual([12, '12']);
});
