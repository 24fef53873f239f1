import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Queue } from './queue.js';

test('a queue answers as an array does', () => {
  const operations = fc.array(fc.constantFrom('push', 'push', 'shift', 'shift', 'unshift'), {
    size: 'large',
  });
  const property = fc.property(operations, (names) => {
    const [queue, array] = [new Queue(), []];
    for (const [item, name] of names.entries()) {
      const [result, expected] = [queue[name](item), array[name](item)];
      if (name === 'shift') expect(result).toBe(expected);
      expect([queue.length, queue.peek()]).toEqual([array.length, array[0]]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
