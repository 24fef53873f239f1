import { expect, test } from 'vitest';
import { Glob, splitPatterns } from './glob.js';

test.each([
  ['ls', ['ls'], ['ls -l', 'als', '']],
  ['ls*', ['ls', 'ls a/b\nc'], ['l']],
  ['*a*b', ['ab', 'xaxbb'], ['aba']],
  ['??', ['ab', '😀é'], ['😀', 'abc']],
  ['[bf]g', ['bg', 'fg'], ['cg']],
  ['[!a-c]', ['d', '-'], ['b']],
  ['[]a-]', [']', 'a', '-'], ['b']],
  ['[[:space:][:digit:]]*', [' a', '1'], ['a']],
  ['a\\*', ['a*'], ['ab']],
  ['[a', ['[a'], ['a']],
  [`${'?'.repeat(70)}*x`, ['x'.repeat(71), 'x'.repeat(99)], ['x'.repeat(70)]],
])('%s', (pattern, matching, others) => {
  expect([...matching, ...others].filter((text) => new Glob(pattern).matches(text))).toEqual(matching);
});

test('many stars do not backtrack', () => {
  expect(new Glob(`${'*a'.repeat(50)}b`).matches('a'.repeat(100_000))).toBe(false);
});

test('a list splits at colons that are not escaped or in brackets', () => {
  expect(splitPatterns('a::b\\:c:[[:digit:]:]*:')).toEqual(['a', 'b\\:c', '[[:digit:]:]*']);
});
