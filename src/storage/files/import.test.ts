import { describe, expect, test, vi } from 'vitest';
import { History } from '../../history/history.js';
import { MemoryHistoryStore } from '../../history/store/memory-store.js';
import { linesOf } from '../../history/testing.js';
import { newTerminal, numbered, started, stored, storeBefore, storeWith } from '../testing.js';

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

  test.each([
    ['while the file is read', (fraction) => fraction < 0.5],
    ['between two batches', (fraction) => fraction >= 0.5],
  ])('ends when another tab clears the history %s, and leaves it empty', async (_, isDue) => {
    const store = await storeWith({ main: ['old'] });
    const [{ history, persistence }, other] = [await started(store), await started(store)];
    const onProgress = (fraction) => isDue(fraction) && other.history.length > 0 && other.history.clear();
    await expect(persistence.import(fileOf(9000), { onProgress })).rejects.toThrow('cleared during');
    await persistence.sync();
    expect([linesOf(history), await stored(store)]).toEqual([[], []]);
  });

  test('ends when the history is cleared right after the call', async () => {
    const { history, persistence } = await started(new MemoryHistoryStore());
    const importing = persistence.import('a\n', {});
    history.clear();
    await expect(importing).rejects.toThrow('cleared during');
  });

  test('is undone if a clear is reported only after its end', async () => {
    const backing = new MemoryHistoryStore();
    const store = storeBefore(backing, (_method, _args, land) => land());
    let report;
    store.watch = (_name, listener) => ((report = listener), () => undefined);
    const { history, persistence } = await started(store);
    await persistence.import('a\nb\n', {});
    report({ type: 'write', ids: [] });
    await expect.poll(() => stored(backing)).toEqual([]);
    expect(linesOf(history)).toEqual([]);
  });

  test('is not ended by the report of its own earlier clear', async () => {
    const store = await storeWith({ main: ['old'] });
    const { history, persistence } = await started(store);
    history.clear();
    expect((await persistence.import('a\n', {})).added).toBe(1);
    expect(await stored(store)).toEqual(['a']);
  });

  describe('into a history that has newer lines', () => {
    const FILE = '#1000000001\none\n#1000000003\nthree\n';
    async function setUp(maxEntries, settings) {
      const store = new MemoryHistoryStore();
      const terminal = await started(store, new History({ maxEntries }), settings);
      terminal.history.add('two', { time: 1000000002000 });
      terminal.history.add('mine', { time: Date.now() });
      return { store, ...terminal };
    }

    test.each([
      [FILE, ['two', 'three', 'mine', 'next']],
      ['one\nthree\n', ['three', 'two', 'mine', 'next']],
    ])('lets the oldest by time go first: %j', async (file, left) => {
      const { store, history, persistence } = await setUp(4);
      await persistence.import(file, {});
      history.add('next', { time: Date.now() });
      await persistence.sync();
      expect([linesOf(history), await stored(store)]).toEqual([left, left]);
    });

    test('never has them stored out of order, so that a reload cannot leave them so', async () => {
      const { store, persistence } = await setUp(9);
      await persistence.sync();
      const states = [];
      store.watch('main', () => states.push(stored(store)));
      await persistence.import(FILE, {});
      expect(await Promise.all(states)).toEqual([['one', 'two', 'three', 'mine']]);
    });

    test('adds each once, at the end, if the store fails to rewrite', async () => {
      const { store, persistence } = await setUp(9);
      const rewrite = store.rewrite.bind(store);
      store.rewrite = (...args) => rewrite(...args).then(() => Promise.reject(new Error('timed out')));
      await persistence.import(FILE, {});
      expect(await stored(store)).toEqual(['two', 'mine', 'one', 'three']);
    });

    test('pushes none of them out of a memory that is smaller than the store', async () => {
      const { store, history, persistence } = await setUp(2, { historyFileSize: 99 });
      await persistence.import('a\nb\nc\n', {});
      expect([linesOf(history), await stored(store)]).toEqual([
        ['two', 'mine'],
        ['a', 'b', 'c', 'two', 'mine'],
      ]);
    });

    test('gives no number that was in use to another line', async () => {
      const { history, persistence } = await setUp(9);
      await persistence.import(FILE, {});
      expect([1, 2, 3].map((number) => history.get(number)?.line)).toEqual([undefined, undefined, 'one']);
    });

    test("leaves another tab's own lines as they are", async () => {
      const { store, persistence } = await setUp(9);
      await persistence.sync();
      const other = await started(store);
      await persistence.import(FILE, {});
      await other.persistence.sync();
      expect([linesOf(other.history), other.foreign()]).toEqual([
        ['two', 'mine'],
        ['one', 'three'],
      ]);
    });
  });

  test('counts what it cannot read, and names the cause and the option', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    const { history, persistence } = newTerminal(new MemoryHistoryStore());
    const file = Buffer.from('ls\ncat d\xe9j\xe0\n', 'latin1');
    expect(await persistence.import(file, {})).toEqual({ format: 'plain', added: 1, unreadable: 1 });
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/not valid UTF-8.*`encoding`/));
    expect(await persistence.import(file, { encoding: 'windows-1252' })).toEqual({
      format: 'plain',
      added: 1,
    });
    expect(linesOf(history)).toEqual(['ls', 'cat déjà']);
  });

  test("keeps zsh's durations, of which 0 is none, and adds no line twice", async () => {
    const store = new MemoryHistoryStore();
    const { history, persistence } = await started(store);
    const file = ': 1700000000:12;make \\\nall\nplain\n: 1700000020:0;ls\n';
    const entries = [
      { line: 'make \nall', time: 1.7e12, duration: 12_000 },
      { line: 'plain' },
      { line: 'ls', time: 1.7e12 + 20_000 },
    ];
    await persistence.import(file, {});
    expect((await persistence.import(file.replace(':12;', ':0;'), {})).added).toBe(0);
    expect([...history]).toStrictEqual(entries);
    expect(await store.read('main')).toMatchObject(entries);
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

  test.each([
    ['while that one runs', () => undefined],
    ['after that one', (first) => first],
  ])('rejects if the store has yet to take an earlier one, when called %s', async (_, wait) => {
    const backing = new MemoryHistoryStore();
    let isDown = true;
    const store = storeBefore(backing, (method, _args, land) =>
      isDown && method === 'append' ? Promise.reject(new Error('503')) : land(),
    );
    const { persistence } = await started(store);
    const first = persistence.import('a\nb\n', {});
    await wait(first);
    await expect(persistence.import('b\nc\n', {})).rejects.toThrow('503');
    expect((await first).added).toBe(2);
    isDown = false;
    expect((await persistence.import('b\nc\n', {})).added).toBe(1);
    expect(await stored(backing)).toEqual(['a', 'b', 'c']);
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
