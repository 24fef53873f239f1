import { describe, expect, test, vi } from 'vitest';
import { identified } from '../history/entry.js';
import { History } from '../history/history.js';
import { linesOf } from '../history/testing.js';
import { numbered, started, stored, storeBefore, storeWith } from './testing.js';

const SECRET = 'PGPASSWORD=x psql';

describe("with historySecrets 'memory'", () => {
  async function setUp(lines = []) {
    const store = await storeWith({ main: lines });
    return { store, ...(await started(store, undefined, { historySecrets: 'memory' })) };
  }

  test('a secret reaches no store, copy or export, even after the setting has changed', async () => {
    const { store, history, persistence, archive, settings } = await setUp();
    for (const line of ['one', SECRET, 'two']) history.add(line);
    settings.historySecrets = 'store';
    history.replace(1, SECRET, 'note');
    await Promise.all([archive().write(), archive().write('copy'), archive().append('more')]);
    for (const key of ['main', 'copy', 'more']) expect(await stored(store, key)).toEqual(['one', 'two']);
    expect([await persistence.export({}), linesOf(history)]).toEqual(['one\ntwo\n', ['one', SECRET, 'two']]);
  });

  test('nor does one that replaces a stored line', async () => {
    const { store, history, persistence } = await setUp(['one']);
    history.replace(0, SECRET);
    await persistence.sync();
    expect(await stored(store)).toEqual(['one']);
  });

  test('an import skips and counts them, and an export leaves out those that were stored before', async () => {
    const { persistence } = await setUp([SECRET]);
    expect(await persistence.import(`ls\n${SECRET} db\n`, {})).toEqual({
      format: 'plain',
      added: 1,
      secrets: 1,
    });
    const onLeftOut = vi.fn();
    expect(await persistence.export({ onLeftOut })).toBe('ls\n');
    expect(onLeftOut).toHaveBeenCalledExactlyOnceWith({ secrets: 1 });
  });

  test('the choice to keep a line ends when it is forgotten', async () => {
    const { store, history, persistence, archive } = await setUp();
    history.add(SECRET);
    archive().keep(SECRET);
    archive().forget(SECRET);
    history.add(SECRET);
    await persistence.sync();
    expect(await stored(store)).toEqual([]);
  });

  test("another tab's clear takes a secret too", async () => {
    const { store, history } = await setUp(['ls']);
    history.add(SECRET);
    (await started(store)).history.clear();
    await expect.poll(() => linesOf(history)).toEqual([]);
  });

  test('a secret that is entered again erases no stored copy', async () => {
    const { store, history, persistence } = await setUp([SECRET, 'ls']);
    history.list.append([identified({ line: SECRET })], true);
    await persistence.sync();
    expect(await stored(store)).toEqual([SECRET, 'ls']);
  });

  test.each(['before', 'after'])(
    'a line that is kept %s it is entered stays kept on a later visit',
    async (when) => {
      const { store, history, persistence, archive } = await setUp();
      if (when === 'after') history.add(SECRET);
      expect(archive().withheld(when === 'after' ? '' : SECRET)).toBe(SECRET);
      archive().keep(SECRET);
      if (when === 'before') history.add(SECRET);
      expect([archive().withheld(''), archive().withheld(SECRET)]).toEqual([undefined, undefined]);
      await persistence.sync();

      const later = await started(store, undefined, { historySecrets: 'memory' });
      for (const line of [`${SECRET} other`, SECRET]) later.history.add(line);
      expect(await later.persistence.export({})).toBe(`${SECRET}\n${SECRET}\n`);
      expect(await stored(store)).toEqual([SECRET, SECRET]);
    },
  );
});

describe('forgetting a line', () => {
  test('takes the copies of other tabs, and those that memory had no room for', async () => {
    const store = await storeWith({ main: ['x', ...numbered(5), 'x'] });
    const other = await started(store);
    const { persistence, archive } = await started(store, new History({ maxEntries: 3 }), {
      historyFileSize: 99,
    });
    other.history.add('x');
    await other.persistence.sync();
    archive().forget('x');
    await persistence.sync();
    expect([await stored(store), linesOf(other.history), archive().foreign.length]).toEqual([
      numbered(5),
      numbered(5),
      0,
    ]);
  });

  test('takes those in named copies, and leaves other histories alone', async () => {
    const store = await storeWith({ main: ['x', 'a'], theirs: ['x'] });
    const { history, persistence, archive } = await started(store);
    await archive().write('copy');
    history.add('x');
    await archive().append('more');
    await store.append('more', [{ line: 'x', id: 1 }]);
    archive().forget('x');
    await persistence.sync();
    const left = await Promise.all(['copy', 'more', 'theirs'].map((name) => stored(store, name)));
    expect(left).toEqual([['a'], ['x'], ['x']]);
  });

  test('takes a copy that another tab has only in memory, but not one of another history', async () => {
    const [store, settings] = [await storeWith({}), { historySecrets: 'memory' }];
    const tabs = [store, await storeWith({}), store].map((own) => started(own, undefined, settings));
    const [mine, stranger, other] = await Promise.all(tabs);
    for (const { history } of [mine, stranger, other]) history.add(SECRET);
    mine.archive().forget(SECRET);
    await expect.poll(() => other.history.length).toBe(0);
    expect(linesOf(stranger.history)).toEqual([SECRET]);
  });

  test('outlasts an outage, and spares a copy that is typed afterwards', async () => {
    const backing = await storeWith({ main: ['x', 'a', 'b'] });
    let isDown = false;
    const store = storeBefore(backing, (_method, _args, land) =>
      isDown ? Promise.reject(new Error('503')) : land(),
    );
    const { history, persistence, archive } = await started(store, new History({ maxEntries: 2 }), {
      historyFileSize: 99,
    });
    isDown = true;
    archive().forget('x');
    history.add('x');
    await expect(persistence.sync()).rejects.toThrow('503');
    isDown = false;
    await persistence.sync();
    expect(await stored(backing)).toEqual(['a', 'b', 'x']);
  });
});
