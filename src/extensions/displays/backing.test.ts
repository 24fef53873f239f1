import { expect, test } from 'vitest';
import { newTerminal } from '../../addon/testing.js';
import { measureOf } from '../../output/xterm-internals.js';
import { backingOf, MAX_GAP } from './backing.js';

const backing = (text, rows) => backingOf(text, rows, 10, measureOf(newTerminal()));

test('blank lines come before the text, up to one line for each row', () => {
  expect(backing('', 2)).toEqual(['', '']);
  expect(backing('a\nb\n', 3)).toEqual(['', 'a', 'b']);
  expect(backing(`${'a'.repeat(25)}\n`, 2)).toEqual(['', 'a'.repeat(25)]);
});

test('text that leaves a small gap is whole', () => {
  expect(backing('a\n'.repeat(2 + MAX_GAP), 2)).toEqual(Array(2 + MAX_GAP).fill('a'));
});

test('longer text is cut', () => {
  expect(backing('a\n'.repeat(1000), 2)).toEqual([...Array(2 + MAX_GAP).fill('a'), '…']);
  expect(backing(`${'a'.repeat(1e6)}\nb\n`, 1)).toEqual([`${'a'.repeat(10 * (MAX_GAP + 1) - 1)}…`]);
});

test('wide characters count twice', () => {
  expect(backing(`${'字'.repeat(36)}\n`, 1)[0]).toMatch(/^字{34} ?…$/);
});
