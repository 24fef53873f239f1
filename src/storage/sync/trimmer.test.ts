import { expect, test, vi } from 'vitest';
import { MemoryHistoryStore } from '../../history/store/memory-store.js';
import { linesOf } from '../../history/testing.js';
import { Trimmer } from './trimmer.js';

async function setUp(size) {
  const store = new MemoryHistoryStore();
  await store.write('main', [{ line: 'a' }, { line: 'b' }, { line: 'c' }]);
  const trimmer = new Trimmer(store, 'main', size);
  return {
    trimmer,
    truncate: vi.spyOn(store, 'truncate'),
    stored: async () => linesOf(await store.read('main')),
  };
}

test('the store is left alone until a line is added', async () => {
  const { trimmer, stored } = await setUp(2);
  await trimmer.trim(2);
  expect(await stored()).toEqual(['a', 'b', 'c']);
  trimmer.noteAdded(1);
  await trimmer.trim(2);
  expect(await stored()).toEqual(['b', 'c']);
});

test('a smaller size trims without a new line, and only once', async () => {
  const { trimmer, truncate, stored } = await setUp(3);
  await trimmer.trim(1);
  await trimmer.trim(1);
  expect(await stored()).toEqual(['c']);
  expect(truncate).toHaveBeenCalledTimes(1);
});

test('a large history is trimmed after the first line, and then only now and then', async () => {
  const { trimmer, truncate } = await setUp(50_000);
  const trims = [];
  for (let line = 0; line < 7; line++) {
    trimmer.noteAdded(1);
    await trimmer.trim(50_000);
    trims.push(truncate.mock.calls.length);
  }
  expect(trims).toEqual([1, 1, 1, 2, 2, 2, 3]);
});

test('a line that is added during a trim counts towards the next', async () => {
  const { trimmer, truncate } = await setUp(3);
  const trimming = trimmer.trim(2);
  trimmer.noteAdded(1);
  await trimming;
  await trimmer.trim(2);
  expect(truncate).toHaveBeenCalledTimes(2);
});

test('a failed trim is still due', async () => {
  const { trimmer, truncate, stored } = await setUp(3);
  truncate.mockRejectedValueOnce(new Error('offline'));
  await expect(trimmer.trim(1)).rejects.toThrow('offline');
  await trimmer.trim(1);
  expect(await stored()).toEqual(['c']);
});
