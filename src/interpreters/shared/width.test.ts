import { expect, test } from 'vitest';
import { widthOf } from './width.js';

test.each([
  ['abc', 3],
  ['e\u0301', 1],
  ['漢字', 4],
  ['ꀀ', 2],
  ['︐', 2],
  ['ｱ', 1],
  ['👨‍👩‍👧', 2],
  ['\u200b', 0],
])('%s takes %i cells', (text, cells) => {
  expect(widthOf(text)).toBe(cells);
});
