/** Two terminals that share a `History`. */
import { describe, expect, test, vi } from 'vitest';
import { History } from '../history/history.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { linesOf } from '../history/testing.js';
import { newTerminal, started, stored, storeWith } from './testing.js';

async function setUp() {
  const store = await storeWith({ other: ['theirs'] });
  const history = new History();
  return { store, history, first: await started(store, history), second: await started(store, history) };
}

describe('two terminals', () => {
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

  test('follow other tabs only while one of them is in the page', async () => {
    const { store, first, second } = await setUp();
    for (const [terminal, line] of [
      [first, 'a'],
      [second, 'b'],
    ]) {
      terminal.setInPage(false);
      await terminal.persistence.sync();
      await store.append('main', [{ line }]);
    }
    expect(first.foreign()).toEqual(['a']);
    first.setInPage(true);
    await vi.waitFor(() => expect(first.foreign()).toEqual(['a', 'b']));
  });
});

test.each([
  ['goes to the first terminal only', [true, true], [1, 0]],
  ['goes to one in the page if there is one', [false, true], [0, 1]],
  ['is still reported if none is in the page', [false, false], [1, 0]],
])('a storage error %s', async (_, inPage, reports) => {
  const { history, store, first, second } = await setUp();
  [first, second].forEach((terminal, index) => terminal.setInPage(inPage[index]));
  vi.spyOn(store, 'append').mockRejectedValueOnce(new Error('full'));
  history.add('ls');
  await expect(first.persistence.sync()).rejects.toThrow('full');
  expect([first, second].map(({ errors }) => errors.length)).toEqual(reports);
});

test('the failure of a write that was pending goes to the terminal that left last', async () => {
  const { history, store, first, second } = await setUp();
  vi.spyOn(store, 'append').mockRejectedValueOnce(new Error('full'));
  history.add('ls');
  for (const { persistence } of [first, second]) persistence.stop();
  await expect(second.persistence.sync()).rejects.toThrow('full');
  expect([first, second].map(({ errors }) => errors.length)).toEqual([0, 1]);
});

test('a terminal with noPersist is told of the conflict, and its lines are not stored', async () => {
  const { history, store, first } = await setUp();
  const third = await started(store, history, { noPersist: true });
  third.archive().own(() => history.add('secret'));
  history.add('ls');
  await Promise.all([first.persistence.sync(), first.archive().write('copy')]);
  expect(await stored(store, 'copy')).toEqual(['ls']);
  expect([await stored(store), third.errors]).toEqual([['ls'], [expect.stringContaining('no-persist')]]);
});
