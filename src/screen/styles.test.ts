import { expect, test } from 'vitest';
import { stylesBetween, toSpan } from './styles.js';

const styleOf = (style) => toSpan({ from: 0, to: 1, ...style }).style;

test.each([
  [{ color: 'red' }, '31'],
  [{ color: 'brightWhite' }, '97'],
  [{ background: 'brightBlack' }, '100'],
  [{ color: 0, background: 255 }, '38;5;0;48;5;255'],
  [{ color: '#FF800a' }, '38;2;255;128;10'],
  [{ bold: true, dim: true, italic: true, underline: true, inverse: true }, '1;2;3;4;7'],
])('%j has the codes %s', (style, codes) => {
  expect(styleOf(style)).toBe(`\x1b[${codes}m`);
});

test('a range that sets nothing is plain', () => {
  expect(toSpan({ from: 2, to: 5, bold: false })).toEqual({ from: 2, to: 5, style: '' });
});

test.each(['pink', '#fff', 256, -1, 1.5, 'red\x1b[2J'])('the colour %j is refused', (color) => {
  expect(() => styleOf({ color })).toThrow(RangeError);
});

test('overlapping spans apply in order, and only between the bounds', () => {
  const spans = [
    { from: 0, to: 4, style: 'A' },
    { from: 3, to: Infinity, style: 'B' },
  ];
  expect([1, 2, 3, 4, 5].map(stylesBetween(spans, 2, 5))).toEqual(['', 'A', 'AB', 'B', '']);
});
