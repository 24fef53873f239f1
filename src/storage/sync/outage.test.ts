import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { storageError } from './errors.js';
import { Outage } from './outage.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function setUp() {
  const reported = [];
  const outage = new Outage(
    (error) => reported.push(error.message),
    () => (outage.isWaiting = false),
  );
  /** Fails, and returns the milliseconds until the retry. */
  function fail(message = 'offline') {
    const start = Date.now();
    outage.begin(new Error(message));
    vi.runAllTimers();
    return Date.now() - start;
  }
  return { outage, reported, fail };
}

test('the delay before a retry doubles, up to ten seconds', () => {
  const { fail } = setUp();
  expect(Array.from({ length: 8 }, () => fail())).toEqual([250, 500, 1000, 2000, 4000, 8000, 10_000, 10_000]);
});

test('an outage is reported once, and the next one starts afresh', () => {
  const { outage, reported, fail } = setUp();
  fail('first');
  fail('second');
  expect(outage.isOn).toBe(true);
  outage.end();
  expect(outage.isOn).toBe(false);
  expect(fail('third')).toBe(250);
  expect(reported).toEqual(['first', 'third']);
});

test('callers that share a failed attempt count as one failure', () => {
  const { outage, fail } = setUp();
  outage.begin(new Error('offline'));
  expect([fail(), fail()]).toEqual([250, 500]);
});

test('a success does not end the outage while a retry is due', () => {
  const { outage } = setUp();
  outage.begin(new Error('offline'));
  outage.end();
  expect(outage.isOn).toBe(true);
});

test.each([
  ['an error', new Error('disk full'), 'disk full'],
  ['a named error', new TypeError('bad key'), 'TypeError: bad key'],
  ['an exception with only a name', new DOMException('', 'QuotaExceededError'), 'QuotaExceededError'],
  ['a string', 'offline', 'offline'],
  ['an event', new Event('error'), 'the store gave no reason'],
  ['null', null, 'the store gave no reason'],
])('%s gets a readable message', (_, cause, reason) => {
  const error = storageError('main', cause);
  expect(error.message).toBe(`the history "main" is kept in memory until its storage works: ${reason}`);
  expect(error.cause).toBe(cause);
});
