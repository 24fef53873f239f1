import { expect, test } from 'vitest';
import { InputQueue } from './input-queue.js';

const key = (key) => ({ type: 'key', key });
const turn = (name) => ({ type: 'turn', name });

test('keys overtake turns only when asked to, and both keep their own order', () => {
  const queue = new InputQueue();
  const inputs = [turn(1), key('a'), turn(2), key('\x03'), key('b'), turn(3)];
  for (const input of inputs) queue.push(input);
  expect(queue.hasInterrupt).toBe(true);
  expect([queue.takeKeys(true), queue.hasInterrupt]).toEqual([[key('a'), key('\x03')], false]);
  expect(inputs.map(() => queue.take(true)).filter(Boolean)).toEqual([turn(1), turn(2), key('b'), turn(3)]);
});
