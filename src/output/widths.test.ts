import { expect, test } from 'vitest';
import { newTerminal } from '../addon/testing.js';
import { NEEDS_TABLES } from './widths.js';
import { measureOf } from './xterm-internals.js';

test('what does not wait for the tables measures the same without them', () => {
  const [withTables, without] = [true, false].map((graphemes) => measureOf(newTerminal({ graphemes })));
  const all = Array.from({ length: 0x3000 }, (_, code) => String.fromCodePoint(code));
  const plain = all.filter((char) => !NEEDS_TABLES.test(char) && !/\p{Cc}/u.test(char));
  const differs = (char) =>
    JSON.stringify(withTables(char + char, 0)) !== JSON.stringify(without(char + char, 0));
  expect(plain).toEqual(expect.arrayContaining([...'aéλж—→│❯']));
  expect(plain.filter(differs)).toEqual([]);
});
