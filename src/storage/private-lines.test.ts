import { describe, expect, test } from 'vitest';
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
      skipped: 1,
    });
    expect(await persistence.export({})).toBe('ls\n');
  });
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
