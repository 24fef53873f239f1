import { expect, test } from 'vitest';
import { PackedLines } from './packed-lines.js';

test.each([
  ['make', 'substring', false],
  ['mAKE', 'substring-any-case', true],
  ['οδος', 'prefix-any-case', true],
  ['cake', 'prefix-any-case', false],
])('whether sorted lines may hold %s as a %s', (text, match, answer) => {
  const lines = PackedLines.of(['ΟΔΟΣ', 'Make']);
  lines.index();
  expect(lines.mayMatch(text, match)).toBe(answer);
});
