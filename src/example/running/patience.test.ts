import { expect, test } from 'vitest';
import { patienceForEach } from './patience.js';

const patienceOf = (lines) => {
  const commands = lines.map((line) => ({ line, expected: '' }));
  const patience = patienceForEach(commands);
  return commands.map((command) => patience.get(command));
};

test('a command gets more time if later code uses what it defines, and less if it cannot end', () => {
  const lines = ['a = 1', 'b = a', 'while True: pass', 'import c', 'c.go()', 'a = 2'];
  expect(patienceOf(lines)).toEqual([20_000, 5000, 500, 20_000, 5000, 5000]);
});

test('a long page is read once', () => {
  const lines = Array.from({ length: 50_000 }, (_, index) => `n${index + 1} = n${index}`);
  expect(patienceOf(lines).slice(-2)).toEqual([20_000, 5000]);
});
