import { expect, test } from 'vitest';
import { strftime } from './strftime.js';

// A Sunday that belongs to the last ISO week of the year before.
const DATE = new Date(2021, 0, 3, 15, 4, 5);

test.each([
  ['%F %T', '2021-01-03 15:04:05'],
  ['%c', 'Sun Jan  3 15:04:05 2021'],
  ['%x %r %l%P', '01/03/21 03:04:05 PM  3pm'],
  ['%A %B %C %j %u %w', 'Sunday January 20 003 7 0'],
  ['%G %g %V %U %W', '2020 20 53 01 00'],
  ['%-d %_m %0e %^a %Ey', '3  1 03 SUN 21'],
  ['%s', String(DATE.getTime() / 1000)],
  ['%%d%t%q%', '%d\t%q%'],
])('%s', (format, text) => {
  expect(strftime(format, DATE)).toBe(text);
});

test('names the time zone', () => {
  expect(strftime('%z %Z', DATE)).toMatch(/^[+-]\d{4} [A-Z]/);
});
