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

test('Ctrl+C hardly waits, and keeps its place', () => {
  const { keyboard, sent } = started();
  keyboard.press('\x03');
  vi.advanceTimersByTime(30);
  expect(sent).toEqual(['ahead\x03']);
});
