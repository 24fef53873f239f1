import { expect, test } from 'vitest';
import { offsetAt } from './frame.js';
import { Layout } from './layout.js';
import { measure, sceneOf } from './testing.js';

// top
// $ a漢^Ab
// > cd
// hint
const scene = sceneOf('a漢\x01b\ncd', { prompt: 'top\n$ ', hint: 'hint' });
const frame = new Layout(measure).live(scene, { columns: 20, rows: 10 });

test.each([
  ['on a character gives its offset', 1, 7, 3],
  ['on the left half of a wide character gives its start', 1, 3, 1],
  ['on the right half of a wide character gives its start', 1, 4, 1],
  ['inside a spelled-out control gives its start', 1, 6, 2],
  ['on the prompt gives the start of the text', 1, 0, 0],
  ['on the continuation prompt gives the start of that row', 2, 0, 5],
  ['past the end of a row gives its end', 1, 15, 4],
  ['on an earlier line of the prompt gives nothing', 0, 1, undefined],
  ['on the hint gives nothing', 3, 1, undefined],
  ['below the frame gives nothing', 4, 0, undefined],
])('a click %s', (_, row, column, offset) => {
  expect(offsetAt(frame, { row, column })).toBe(offset);
});
