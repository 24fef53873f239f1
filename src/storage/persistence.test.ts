import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { History } from '../history/history.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { historyOf, linesOf } from '../history/testing.js';
import { Persistence } from './persistence.js';

const stored = async (store, key = 'main') => linesOf(await store.read(key));

async function storeWith(histories) {
  const store = new MemoryHistoryStore();
  for (const [key, lines] of Object.entries(histories)) await store.write(key, historyOf(lines));
  return store;
}

/** The parts of a terminal that storage sees. It has not started yet. */
function newTerminal(historyStore, history = new History()) {
  const terminal = {
    history,
    settings: { historyKey: 'main', historyStore, historyFileSize: null, noPersist: false },
    errors: [],
    onEarlyChange: vi.fn(),
  };
  terminal.persistence = new Persistence({
    list: () => terminal.history.list,
    settings: () => terminal.settings,
    isInPage: () => true,
    report: (error) => terminal.errors.push(error.message),
    onEarlyChange: terminal.onEarlyChange,
  });
  onTestFinished(() => terminal.persistence.stop());
  return terminal;
}

async function started(store, history) {
  const terminal = newTerminal(store, history);
  await terminal.persistence.sync();
  return terminal;
}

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

  test('an import stores only the lines that are missing', async () => {
    const store = await storeWith({ main: ['ls'] });
    await newTerminal(store).persistence.import('ls\npwd\n', {});
    expect(await stored(store)).toEqual(['ls', 'pwd']);
  });

  test('an export waits for loading and includes the lines of other tabs', async () => {
    const store = await storeWith({ main: ['old'] });
    const { persistence } = newTerminal(store);
    expect(await persistence.export({})).toBe('old\n');
    await store.append('main', [{ line: 'theirs' }]);
    expect(await persistence.export({})).toBe('old\ntheirs\n');
  });
});

describe('two terminals that share a History', () => {
  async function setUp() {
    const store = await storeWith({ other: ['theirs'] });
    const history = new History();
    return { store, history, first: await started(store, history), second: await started(store, history) };
  }

  test('store each line once', async () => {
    const { store, history, first, second } = await setUp();
    history.add('ls');
    history.add('pwd');
    await Promise.all([first.persistence.sync(), second.persistence.sync()]);
    expect(await stored(store)).toEqual(['ls', 'pwd']);
  });

  test('store a line from before their start once', async () => {
    const store = new MemoryHistoryStore();
    const history = new History();
    const terminals = [newTerminal(store, history), newTerminal(store, history)];
    history.add('ls');
    await Promise.all(terminals.map(({ persistence }) => persistence.sync()));
    expect(await stored(store)).toEqual(['ls']);
  });

  test('after the first has stopped, the second gets the errors and lines are still stored', async () => {
    const { store, history, first, second } = await setUp();
    first.persistence.stop();
    vi.spyOn(store, 'append').mockRejectedValueOnce(new Error('full'));
    history.add('ls');
    await expect(second.persistence.sync()).rejects.toThrow('full');
    expect([first.errors, second.errors]).toEqual([[], [expect.stringContaining('full')]]);
    history.add('pwd');
    await second.persistence.sync();
    expect(await stored(store)).toEqual(['ls', 'pwd']);
  });

  test.each([
    ['is running', () => undefined],
    ['has stopped', (first) => first.persistence.stop()],
  ])('a new historyFileSize on the second applies when the first %s', async (_, prepare) => {
    const { store, history, first, second } = await setUp();
    prepare(first);
    for (const line of ['a', 'b', 'c']) history.add(line);
    second.settings.historyFileSize = 2;
    second.persistence.updateFileSize();
    await second.persistence.sync();
    expect([linesOf(history), await stored(store)]).toEqual([
      ['a', 'b', 'c'],
      ['b', 'c'],
    ]);
  });

  test('move to a new key together', async () => {
    const { store, history, first, second } = await setUp();
    second.settings.historyKey = 'other';
    second.persistence.switch();
    second.persistence.stop();
    history.add('ls');
    await first.persistence.sync();
    expect([await stored(store), await stored(store, 'other')]).toEqual([[], ['theirs', 'ls']]);
  });

  test('stop storing and following the store when the last one stops', async () => {
    const { store, history, first, second } = await setUp();
    history.add('kept');
    first.persistence.stop();
    second.persistence.stop();
    history.add('not stored');
    await second.persistence.sync();
    expect(await stored(store)).toEqual(['kept']);
    await store.write('main', []);
    expect(linesOf(history)).toEqual(['kept', 'not stored']);
  });

  test('a terminal that starts after both have stopped stores lines again', async () => {
    const { store, history, first, second } = await setUp();
    first.persistence.stop();
    second.persistence.stop();
    const third = await started(store, history);
    history.add('ls');
    await third.persistence.sync();
    expect(await stored(store)).toEqual(['ls']);
  });
});
