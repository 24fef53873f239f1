import fc from 'fast-check';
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

test.each([
  ['&*', true],
  ['*&', true],
  ['*&?', false],
  ['*&*&*', false],
  ['*?&*', true],
  ['*&b*', false],
])('%s takes linear time, however long the previous entry is', (pattern, want) => {
  const run = 'a'.repeat(300_000);
  const previous = `${run}b${run}`;
  const text = pattern.startsWith('&') ? previous + run : run + previous;
  expect(new Glob(pattern).matches(text, previous)).toBe(want);
});

test('long text in a pattern takes linear time', () => {
  const run = 'a'.repeat(200_000);
  expect(new Glob(`*${run}b*`).matches(run.repeat(5))).toBe(false);
});

test('a pattern matches what the same regular expression does', () => {
  const long = 'ab'.repeat(17);
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '😀', long), maxLength: 5 });
  const pattern = fc.string({ unit: fc.constantFrom(...'ab**?&', '[!a]', long), maxLength: 5 });
  const agree = (pattern, text, previous) => {
    const parts = { '*': '.*', '?': '.', '!': '^', '&': previous };
    const regExp = new RegExp(`^${pattern.replace(/[*?!&]/g, (char) => parts[char])}$`, 'u');
    return new Glob(pattern).matches(text, previous) === regExp.test(text);
  };
  fc.assert(fc.property(pattern, text, text, agree), { seed: 1, numRuns: 10_000 });
});

test('a list splits at colons that are not escaped or in brackets', () => {
  expect(splitPatterns('a::b\\:c:[[:digit:]:]*:')).toEqual(['a', 'b\\:c', '[[:digit:]:]*']);
});
