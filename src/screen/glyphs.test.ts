import { expect, test } from 'vitest';
import { PLAIN } from './frame.js';
import { cellsOf, visible, widthOf } from './glyphs.js';
import { FAMILY, measure } from './testing.js';

const columnsOf = (text, limit) => cellsOf(text, PLAIN, measure, limit).map((cell) => cell.text);

test.each([
  ['Escape', '\x1b', '^['],
  ['a null', '\0', '^@'],
  ['a carriage return', '\r', '^M'],
  ['Delete', '\x7f', '^?'],
  ['an 8-bit control', '\x9b', '<9b>'],
  ['a right-to-left override', '\u202e', '<202e>'],
  ['a byte-order mark', '\ufeff', '<feff>'],
  ['a lone surrogate', '\ud83d', '<d83d>'],
])('%s is spelled out', (_, char, spelled) => {
  expect(visible(`a${char}b`)).toBe(`a${spelled}b`);
  expect(columnsOf(`a${char}b`)).toEqual([...`a${spelled}b`]);
});

test('visible keeps line breaks, tabs and emoji', () => {
  expect(visible(`a\n\t${FAMILY}`)).toBe(`a\n\t${FAMILY}`);
});

test.each([
  ['a wide character takes two columns', '漢a', ['漢', '', 'a']],
  ['a joined emoji is one wide character', FAMILY, [FAMILY, '']],
  ['an accent shares the cell of its letter', 'e\u0301x', ['e\u0301', 'x']],
  ['an accent without a letter gets a space', '\u0301x', [' \u0301', 'x']],
  ['an accent does not join a control', '\x01\u0301', ['^', 'A', ' \u0301']],
])('%s', (_, text, columns) => {
  expect(columnsOf(text)).toEqual(columns);
  expect(widthOf(text, measure)).toBe(columns.length);
});

test('cellsOf stops just past its limit', () => {
  expect(columnsOf('abcdefgh', 3)).toEqual([...'abcd']);
});
