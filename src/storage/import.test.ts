import { describe, expect, test } from 'vitest';
import { History } from '../history/history.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { linesOf } from '../history/testing.js';
import { newTerminal, numbered, started, stored, storeBefore, storeWith } from './testing.js';

const fileOf = (count) => numbered(count).join('\n');

describe('an import', () => {
  test('ends when the history is cleared, and leaves it empty', async () => {
    const [store, history] = [new MemoryHistoryStore(), new History({ maxEntries: 9000 })];
    const { persistence } = newTerminal(store, history);
    const onProgress = () => history.length > 0 && history.clear();
    await expect(persistence.import(fileOf(9000), { onProgress })).rejects.toThrow(
      'cleared during the import',
    );
    await persistence.sync();
    expect([linesOf(history), await stored(store)]).toEqual([[], []]);
  });

  test('stores only the lines that are missing', async () => {
    const store = await storeWith({ main: ['ls'] });
    await newTerminal(store).persistence.import('ls\npwd\n', {});
    expect(await stored(store)).toEqual(['ls', 'pwd']);
  });

  test.each([
    ['by one terminal', (first) => first],
    ['by two', (_first, store) => newTerminal(store)],
  ])('of the same file twice at once, %s, adds each line once', async (_, second) => {
    const store = new MemoryHistoryStore();
    const first = newTerminal(store);
    const imports = [first, second(first, store)].map(({ persistence }) =>
      persistence.import(fileOf(9000), {}),
    );
    expect((await Promise.all(imports)).map(({ added }) => added)).toEqual([9000, 0]);
    expect(await stored(store)).toEqual(numbered(9000));
  });

  test('that does not fit loses its own oldest lines, and says how many', async () => {
    const store = await storeWith({ main: ['mine'] });
    const { history, persistence } = await started(store, new History({ maxEntries: 3 }));
    expect(await persistence.import(fileOf(5), {})).toEqual({ format: 'plain', added: 2, dropped: 3 });
    await persistence.sync();
    const lines = ['mine', 'line 3', 'line 4'];
    expect([linesOf(history), await stored(store)]).toEqual([lines, lines]);
  });

  test.each([
    ["a file's name", new File(['new\nold\n'], '.node_repl_history'), {}],
    ['the format option', 'new\nold\n', { format: 'node' }],
  ])('follows %s', async (_, source, options) => {
    const { history, persistence } = newTerminal(new MemoryHistoryStore());
    expect((await persistence.import(source, options)).format).toBe('node');
    expect(linesOf(history)).toEqual(['old', 'new']);
  });
});

describe('an export', () => {
  test('waits for loading and includes the lines of other tabs', async () => {
    const store = await storeWith({ main: ['old'] });
    const { persistence } = newTerminal(store);
    expect(await persistence.export({})).toBe('old\n');
    await store.append('main', [{ line: 'theirs' }]);
    expect(await persistence.export({})).toBe('old\ntheirs\n');
  });

  test('has all that is stored, where that is more than memory holds', async () => {
    const store = await storeWith({ main: numbered(30) });
    const { persistence } = newTerminal(store, new History({ maxEntries: 5 }), { historyFileSize: 50 });
    expect(await persistence.export({})).toBe(`${fileOf(30)}\n`);
  });
});

test('both reject while the store cannot be read, and change nothing', async () => {
  const backing = await storeWith({ main: numbered(5) });
  let isDown = true;
  const store = storeBefore(backing, (_method, _args, land) =>
    isDown ? Promise.reject(new Error('503')) : land(),
  );
  const { persistence } = newTerminal(store);
  await expect(persistence.export({})).rejects.toThrow('503');
  await expect(persistence.import(fileOf(5), {})).rejects.toThrow('503');
  isDown = false;
  await persistence.sync();
  expect(await stored(backing)).toEqual(numbered(5));
});
