import { expect, onTestFinished, test, vi } from 'vitest';
import { Keyboard } from './keyboard.js';

function started() {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const sent = [];
  const keyboard = new Keyboard((keys) => sent.push(keys));
  keyboard.press('ahead');
  keyboard.releaseSoon();
  return { keyboard, sent };
}

test('a quick command gets no type-ahead', () => {
  const { keyboard, sent } = started();
  keyboard.press(' more');
  expect(keyboard.takeHeld()).toBe('ahead more');
  vi.runAllTimers();
  expect([sent, keyboard.mayBeUnread]).toEqual([[], false]);
});

test('a slower one gets it', () => {
  const { keyboard, sent } = started();
  vi.runAllTimers();
  expect([sent, keyboard.mayBeUnread]).toEqual([['ahead'], true]);
});

test.each(['\x03', '\x1b[1;1R'])('%j does not wait, and keeps its place', (keys) => {
  const { keyboard, sent } = started();
  keyboard.press(keys);
  expect(sent).toEqual(['ahead', keys]);
});
