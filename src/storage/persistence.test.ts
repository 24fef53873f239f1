import { describe, expect, test, vi } from 'vitest';
import { History } from '../history/history.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { historyOf, linesOf } from '../history/testing.js';
import { newTerminal, numbered, started, stored, storeBefore, storeWith } from './testing.js';

describe('one terminal', () => {
  test('loads the stored lines and stores new ones', async () => {
    const store = await storeWith({ main: ['old'] });
    const { history, persistence } = await started(store);
    history.add('new');
    await persistence.sync();
    expect(linesOf(history)).toEqual(['old', 'new']);
    expect(await stored(store)).toEqual(['old', 'new']);
  });

  test('lines from before the start go to the key that is set by then', async () => {
    const store = new MemoryHistoryStore();
    const { history, persistence, settings, onEarlyChange } = newTerminal(store);
    history.add('one');
    history.add('two');
    expect(onEarlyChange).toHaveBeenCalledTimes(1);
    settings.historyKey = 'late';
    persistence.switch();
    await persistence.sync();
    expect([await stored(store), await stored(store, 'late')]).toEqual([[], ['one', 'two']]);
  });

  test('noPersist neither loads nor stores', async () => {
    const store = await storeWith({ main: ['old'] });
    const { history, persistence, settings } = newTerminal(store);
    settings.noPersist = true;
    persistence.start();
    history.add('secret');
    await persistence.sync();
    expect([linesOf(history), await stored(store)]).toEqual([['secret'], ['old']]);
  });

  test('a new key brings its own lines, and pending writes go to the previous one', async () => {
    const store = await storeWith({ other: ['theirs'] });
    const { history, persistence, settings } = await started(store);
    history.add('one');
    history.add('two');
    settings.historyKey = 'other';
    persistence.switch();
    await persistence.sync();
    expect([linesOf(history), await stored(store)]).toEqual([['theirs'], ['one', 'two']]);
  });

  test("the lines that a host's History came with survive a new key, and are not stored", async () => {
    const store = await storeWith({ main: ['old'] });
    const terminal = await started(store);
    terminal.history = historyOf(['preset']);
    terminal.persistence.switch();
    await terminal.persistence.sync();
    expect(linesOf(terminal.history)).toEqual(['old', 'preset']);
    terminal.settings.historyKey = 'other';
    terminal.persistence.switch();
    await terminal.persistence.sync();
    expect(linesOf(terminal.history)).toEqual(['preset']);
    expect([await stored(store), await stored(store, 'other')]).toEqual([['old'], []]);
  });

  test('a failed write is retried without being asked', async () => {
    const store = new MemoryHistoryStore();
    const { history, errors } = await started(store);
    vi.spyOn(store, 'append').mockRejectedValueOnce(new Error('full'));
    history.add('ls');
    await vi.waitFor(async () => expect(await stored(store)).toEqual(['ls']), { timeout: 20_000 });
    expect(errors).toEqual(['the history "main" is kept in memory until its storage works: full']);
  });
});

describe('a store that refuses large bodies', () => {
  const LIMIT = 1000;
  const refusing = (backing) =>
    storeBefore(backing, (_method, [, body], land) =>
      JSON.stringify(body ?? '').length > LIMIT ? Promise.reject(new Error('413')) : land(),
    );

  test('gets a large import in smaller batches, in order', async () => {
    const backing = new MemoryHistoryStore();
    const { persistence, errors } = await started(refusing(backing));
    await persistence.import(numbered(500).join('\n'), {});
    expect([await stored(backing), errors]).toEqual([numbered(500), []]);
  });

  test('gets what it has lost from history -w', async () => {
    const backing = await storeWith({ main: numbered(500) });
    const { archive } = await started(refusing(backing));
    await backing.write('main', []);
    await archive().write();
    expect(await stored(backing)).toEqual(numbered(500));
  });

  test.each([
    ['a long line', 'x'.repeat(LIMIT), undefined, [], 'refused a line of 1000 characters'],
    ['data that it cannot take', 'sum', 1n, ['sum'], 'refused the data of a line of 3 characters'],
  ])('%s is reported, and holds up nothing', async (_, line, data, kept, message) => {
    const backing = new MemoryHistoryStore();
    const { history, persistence, errors } = await started(refusing(backing));
    history.add(line, { data });
    history.add('next');
    history.add('last');
    await persistence.sync();
    expect([await stored(backing), errors]).toEqual([
      [...kept, 'next', 'last'],
      [expect.stringContaining(message)],
    ]);
    expect(linesOf(history)).toEqual([line, 'next', 'last']);
  });
});

describe('the size of a stored history', () => {
  test("is the larger of two terminals' sizes, while both are open", async () => {
    const store = await storeWith({ main: numbered(50) });
    const large = await started(store, undefined, { historyFileSize: 100 });
    const small = await started(store, undefined, { historyFileSize: 5 });
    small.history.add('one');
    await small.persistence.sync();
    expect(await stored(store)).toHaveLength(51);
    large.persistence.stop();
    small.history.add('two');
    await small.persistence.sync();
    expect(await stored(store)).toHaveLength(5);
  });
});

describe('history -w', () => {
  test('stores again what the store has lost, and keeps what other tabs added', async () => {
    const backing = await storeWith({ main: ['a', 'b'] });
    const terminal = await started(storeBefore(backing, (_method, _args, land) => land()));
    await backing.write('main', [{ line: 'theirs' }]);
    await terminal.archive().write();
    expect(await stored(backing)).toEqual(['a', 'b', 'theirs']);
  });
});

describe('history -a name', () => {
  test.each([
    ['a clear', (history) => history.clear()],
    ['a deletion', (history) => [history.remove(0), history.remove(0)]],
  ])("appends this session's lines after %s", async (_, change) => {
    const store = await storeWith({ main: numbered(5) });
    const { history, archive } = await started(store);
    change(history);
    for (const line of ['one', 'two']) history.add(line);
    await archive().append('backup');
    expect(await stored(store, 'backup')).toEqual(['one', 'two']);
  });
});

describe('history -r name', () => {
  test("copies another tab's line, so that deleting the copy leaves the original", async () => {
    const store = new MemoryHistoryStore();
    const [first, second] = [await started(store), await started(store)];
    first.history.add('one');
    await first.archive().write('backup');
    await second.archive().read('backup');
    await second.persistence.sync();
    second.history.remove(0);
    await second.persistence.sync();
    expect([linesOf(first.history), await stored(store)]).toEqual([['one'], ['one']]);
  });

  test('copies a line that only the store has, so that a reload finds both', async () => {
    const store = new MemoryHistoryStore();
    const terminal = await started(store, new History({ maxEntries: 1 }), { historyFileSize: 9 });
    terminal.history.add('one');
    await terminal.archive().write('backup');
    terminal.history.add('two');
    await terminal.archive().read('backup');
    await terminal.persistence.sync();
    expect(linesOf((await started(store)).history)).toEqual(['one', 'two', 'one']);
  });
});

test.each(['read', 'readNew'])(
  '%s of a named history adds nothing after the key has changed',
  async (method) => {
    const store = await storeWith({ backup: ['private'] });
    const { history, persistence, settings, archive } = await started(store);
    const reading = archive()[method]('backup');
    settings.historyKey = 'other';
    persistence.switch();
    await expect(reading).rejects.toThrow('switched');
    await persistence.sync();
    expect([linesOf(history), await stored(store, 'other')]).toEqual([[], []]);
  },
);

test('the loaded lines are indexed even if writing fails', async () => {
  const backing = await storeWith({ main: numbered(5) });
  const store = storeBefore(backing, async (method, _args, land) => {
    if (method !== 'append') return land();
    await vi.waitFor(() => expect(archive().loading).toBe(false));
    throw new Error('full');
  });
  const { history, persistence, archive } = newTerminal(store);
  const indexOneBlock = vi.spyOn(history.list, 'indexOneBlock');
  history.add('ls');
  await expect(persistence.sync()).rejects.toThrow('full');
  await vi.waitFor(() => expect(indexOneBlock).toHaveLastReturnedWith(false));
});

test("history -n name loads another tab's line that is in it, once, and stores no second copy", async () => {
  const store = new MemoryHistoryStore();
  const [first, second] = [await started(store), await started(store)];
  first.history.add('one');
  await first.archive().write('backup');
  first.history.add('two');
  await first.persistence.sync();
  await second.archive().readNew('backup');
  await second.archive().readNew('backup');
  await second.persistence.sync();
  expect([linesOf(second.history), await stored(store)]).toEqual([['one'], ['one', 'two']]);
});

test('history -n name stores no second copy of a line that only the store has', async () => {
  const store = new MemoryHistoryStore();
  const terminal = await started(store, new History({ maxEntries: 1 }), { historyFileSize: 9 });
  terminal.history.add('one');
  await terminal.archive().write('backup');
  terminal.history.add('two');
  await terminal.archive().readNew('backup');
  await terminal.persistence.sync();
  expect(await stored(store)).toEqual(['one', 'two']);
});

test("a late echo of a terminal's own line leaves it in the list", async () => {
  const backing = new MemoryHistoryStore();
  const echoes = [];
  const store = {
    ...storeBefore(backing, (_method, _args, land) => land()),
    watch: (name, listener) => backing.watch(name, (change) => echoes.push(() => listener(change))),
  };
  const { history, persistence, foreign } = await started(store);
  history.clear();
  await persistence.sync();
  history.add('mine');
  await persistence.sync();
  for (const echo of echoes) echo();
  await persistence.sync();
  expect([linesOf(history), foreign(), await stored(backing)]).toEqual([['mine'], [], ['mine']]);
});

test('an exit code reaches the key under which its command started', async () => {
  const store = new MemoryHistoryStore();
  const { history, persistence, settings, archive } = await started(store);
  history.add('make');
  const noteRun = archive().startCommand(history.list.get(0).id);
  settings.historyKey = 'other';
  persistence.switch();
  noteRun({ exitCode: 2, duration: 5 });
  await persistence.sync();
  expect(await store.read('main')).toMatchObject([{ line: 'make', exitCode: 2, duration: 5 }]);
});
