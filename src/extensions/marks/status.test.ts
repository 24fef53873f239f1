import { expect, test } from 'vitest';
import { duration } from './status.js';

test.each([
  [0.4, '0 ms'],
  [999.4, '999 ms'],
  [999.6, '1.0 s'],
  [59_400, '59.4 s'],
  [59_990, '1 min 0 s'],
  [3_599_600, '1 h 0 min'],
])('%d ms is %s', (ms, text) => expect(duration(ms)).toBe(text));
