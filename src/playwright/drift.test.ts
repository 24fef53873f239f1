import { expect, test } from 'vitest';
import { driftOf } from './drift.js';

const drift = (expected, output, more = {}) =>
  driftOf({ line: 'cmd', expected, output, exitCode: 0, ...more });

test.each([
  ['a\nb', '\na  \nb\n\n', true],
  ['', '', true],
  ['', 'a\n', false],
  ['a', '', false],
  ['a', ' a\n', false],
  ['a', 'a\nb\n', false],
  ['...', '', true],
  ['...', 'a\nb\n', true],
  ['a\n...\nb', 'a\nb\n', true],
  ['a\n...\nb', 'a\n1\n2\nb\n', true],
  ['a\n...\nb', 'a\nb\nc\n', false],
  ['a\n...', 'b\na\n', false],
  ['<f at 0x...>', '<f at 0x1f>\n', true],
  ['ab...bc', 'abc\n', false],
  ['a...b...c', 'a c b\n', false],
  ['a\n<BLANKLINE>\nb', 'a\n\nb\n', true],
  ['a       12345678        b', 'a\t12345678\tb\n', true],
  ['a b', 'a\tb\n', false],
  ['a.*', 'abc\n', false],
])('%j against %j holds: %s', (expected, output, holds) => {
  expect(drift(expected, output) === undefined).toBe(holds);
});

test("an error's message counts as output, and an exit code only in a block without prompts", () => {
  expect(drift('so far\nit broke', 'so far', { exitCode: 1, error: 'it broke' })).toBeUndefined();
  expect(drift('', '', { exitCode: 1 })).toBeUndefined();
  expect(drift(undefined, 'anything\n')).toBeUndefined();
  expect(drift(undefined, 'no\n', { exitCode: 2 })).toBe('$ cmd\n+ no\n(exit code 2)');
});

test('an interrupted command fails, since it hides those after it', () => {
  expect(drift('', '', { exitCode: 130 })).toBe('$ cmd\n(exit code 130)');
});

test('the diff marks only the rows that differ', () => {
  expect(drift('took ...s\nb\nc', 'took 1s\nx\ny\nc\n')).toBe('$ cmd\n  took ...s\n- b\n+ x\n+ y\n  c');
  expect(drift('a\nb\nc', 'x\nb\ny\n')).toBe('$ cmd\n- a\n+ x\n  b\n- c\n+ y');
});
