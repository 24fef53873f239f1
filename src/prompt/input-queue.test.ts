import { expect, test } from 'vitest';
import { InputQueue } from './input-queue.js';

const key = (key) => ({ type: 'key', key });
const line = (name) => ({ type: 'line', name });

test('keys overtake lines only when asked to, and both keep their own order', () => {
  const queue = new InputQueue();
  const inputs = [line(1), key('a'), line(2), key('\x03'), key('b'), line(3)];
  for (const input of inputs) queue.push(input);
  expect(queue.hasInterrupt).toBe(true);
  expect([queue.takeKeys(true), queue.hasInterrupt]).toEqual([[key('a'), key('\x03')], false]);
  expect(inputs.map(() => queue.take()).filter(Boolean)).toEqual([line(1), line(2), key('b'), line(3)]);
});

test('lines and keys are taken in the order of their arrival', () => {
  const queue = new InputQueue();
  const inputs = [key('a'), line(1), line(2), key('b'), key('c'), line(3)];
  for (const input of inputs.slice(0, 4)) queue.push(input);
  const first = queue.take();
  for (const input of inputs.slice(4)) queue.push(input);
  expect([first, ...inputs.map(() => queue.take())]).toEqual([...inputs, undefined]);
});

test('dropping keys moves no line, and forgets a dropped Ctrl+C', () => {
  const queue = new InputQueue();
  for (const input of [key('a'), line(1), key('b')]) queue.push(input);
  const point = queue.keysPushed;
  for (const input of [key('c'), key('\x03'), line(2)]) queue.push(input);
  queue.dropKeysAfter(point);
  queue.push(key('d'));
  expect(queue.hasInterrupt).toBe(false);
  const rest = [key('a'), line(1), key('b'), line(2), key('d'), undefined];
  expect(rest.map(() => queue.take())).toEqual(rest);
});
