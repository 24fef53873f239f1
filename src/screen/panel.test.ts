import { describe, expect, test } from 'vitest';
import { DIM, INVERSE, PLAIN } from './frame.js';
import { clipped } from './glyphs.js';
import { PanelLayout } from './panel.js';
import { measure, styled, textOf, textsOf } from './testing.js';

const itemsOf = (labels) => labels.split(' ').map((label) => ({ label }));
const rowsOf = (items, { selected = -1, columns = 10, height = 5 } = {}) =>
  new PanelLayout(measure).rows({ items, selected }, columns, height);

describe('the grid', () => {
  test('fills each row with columns as wide as the widest label', () => {
    expect(textsOf(rowsOf(itemsOf('a four cc d e')))).toEqual(['a     four', 'cc    d', 'e']);
  });

  test('measures wide characters in columns', () => {
    expect(textsOf(rowsOf(itemsOf('漢字 a b c')))).toEqual(['漢字  a', 'b     c']);
  });

  test('inverts only the selected label', () => {
    expect(styled(rowsOf(itemsOf('one two six'), { selected: 2 }), INVERSE)).toBe('six');
  });

  test('clips a label that is wider than the screen', () => {
    expect(textsOf(rowsOf(itemsOf('a-very-long-name b')))).toEqual(['a-very-lo…', 'b']);
  });
});

describe('paging', () => {
  test.each([
    ['no selection shows the first page', -1, 3, ['a  b  c  d', 'e  f  g  h', '1–8 of 13']],
    ['the page stays up to its last item', 7, 3, ['a  b  c  d', 'e  f  g  h', '1–8 of 13']],
    ['the next item turns the page', 8, 3, ['i  j  k  l', 'm', '9–13 of 13']],
    ['a list that just fits has no counter', 0, 4, ['a  b  c  d', 'e  f  g  h', 'i  j  k  l', 'm']],
    ['a single row shows items and no counter', 5, 1, ['e  f  g  h']],
    ['no room shows nothing', 0, 0, []],
  ])('%s', (_, selected, height, rows) => {
    expect(textsOf(rowsOf(itemsOf('a b c d e f g h i j k l m'), { selected, height }))).toEqual(rows);
  });

  test('a page has ten rows at most', () => {
    const rows = rowsOf(Array(99).fill({ label: 'item' }), { height: 50 });
    expect(textsOf(rows)).toEqual([...Array(10).fill('item  item'), '1–20 of 99']);
  });
});

describe('descriptions', () => {
  const items = [
    { label: 'ls', description: 'list' },
    { label: 'grep', description: 'search' },
    { label: 'cd' },
  ];

  test.each([
    ['line up after the labels', 20, ['ls    list', 'grep  search', 'cd']],
    ['count towards the width of a column', 26, ['ls    list    grep  search', 'cd']],
    ['are clipped', 10, ['ls    list', 'grep  sea…', 'cd']],
    ['are left out if there is no room', 6, ['ls', 'grep', 'cd']],
  ])('%s', (_, columns, rows) => {
    expect(textsOf(rowsOf(items, { columns }))).toEqual(rows);
  });

  test('are dim, even on the selected item', () => {
    expect(styled(rowsOf(items, { columns: 20, selected: 0 }), DIM)).toBe('listsearch');
  });
});

test.each([
  ['abcd', 4, 'abcd'],
  ['abcde', 4, 'abc…'],
  ['漢字漢', 4, '漢…'],
  ['abc', 0, ''],
])('%s clipped to %i columns is "%s"', (text, columns, shown) => {
  expect(textOf(clipped(text, PLAIN, columns, measure))).toBe(shown);
});
