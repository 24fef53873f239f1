/** What happens to a history before the code that stores it has loaded. */
import { expect, test, vi } from 'vitest';
import { newNetwork } from '../common/testing.js';
import { identified } from '../history/entry.js';
import { History } from '../history/history.js';
import { linesOf } from '../history/testing.js';
import { newTerminal, stored, storeWith } from './testing.js';

async function beforeTheCode(histories, state) {
  const [store, network] = [await storeWith(histories), await newNetwork(state)];
  const terminal = newTerminal(store, new History(), { historySecrets: 'memory' });
  terminal.persistence.start();
  return { ...terminal, store, network };
}

test('the history counts as loading, and early lines come after the stored ones', async () => {
  const { history, archive, persistence, store, network } = await beforeTheCode({ main: ['old'] });
  history.add('early');
  expect(archive().loading).toBe(true);
  network.set('up');
  await archive().append('copy');
  await persistence.sync();
  expect([linesOf(history), await stored(store), await stored(store, 'copy')]).toEqual([
    ['old', 'early'],
    ['old', 'early'],
    ['early'],
  ]);
});

test('each change goes to the key that it was made under', async () => {
  const { history, settings, persistence, store, network } = await beforeTheCode({
    main: ['a'],
    b: ['b'],
    c: ['c'],
  });
  history.add('of main');
  for (const [key, change] of Object.entries({ b: () => history.clear(), c: () => history.add('of c') })) {
    settings.historyKey = key;
    persistence.switch();
    change();
  }
  network.set('up');
  await persistence.sync();
  expect(await Promise.all(['main', 'b', 'c'].map((key) => stored(store, key)))).toEqual([
    ['a', 'of main'],
    [],
    ['c', 'of c'],
  ]);
  expect(linesOf(history)).toEqual(['c', 'of c']);
});

test('a secret stays out of the store, though its terminal is gone when the code comes', async () => {
  const { history, archive, persistence, store, network } = await beforeTheCode({});
  for (const line of ['DB_PASS=Zq01madeUp9x', 'API_TOKEN=Zq02madeUp8y']) history.add(line);
  archive().keep(archive().withheld(''));
  persistence.stop();
  network.set('up');
  await vi.waitFor(async () => expect(await stored(store)).toEqual(['API_TOKEN=Zq02madeUp8y']));
});

test("a line that another tab stores meanwhile is not this one's last", async () => {
  const { history, foreign, persistence, store, network } = await beforeTheCode({ main: ['old'] });
  const start = Date.now();
  await vi.waitFor(() => expect(Date.now()).toBeGreaterThan(start));
  await store.append('main', [identified({ line: 'of another tab', time: Date.now() })]);
  network.set('up');
  await persistence.sync();
  expect([linesOf(history), foreign()]).toEqual([['old'], ['of another tab']]);
});

test('a failure to load is reported once, holds up no line, and is tried again', async () => {
  const { history, archive, persistence, errors, store, network } = await beforeTheCode(
    { main: ['old'] },
    'down',
  );
  history.add('kept');
  await expect(persistence.sync()).rejects.toThrow('cannot load the stored history');
  await expect(archive().progress()).rejects.toThrow('cannot load the stored history');
  expect(archive().writing()).toBeUndefined();
  network.set('up');
  await vi.waitFor(async () => expect(await stored(store)).toEqual(['old', 'kept']), { timeout: 20_000 });
  expect(errors).toEqual(['cannot load the stored history']);
});
