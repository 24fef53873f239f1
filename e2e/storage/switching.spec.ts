import { expect, test } from '../support/test.js';

/** In the page: `listed()` is the history in memory, and `store` one that a test can slow down or break. */
test.beforeEach(async ({ open, page }) => {
  await page.clock.install();
  await open();
  await page.evaluate(async () => {
    window.listed = (element = el) => [...element.history].map(({ line }) => line);
    window.intercept = (method, before) =>
      (store[method] = async (...args) => {
        await before();
        return MemoryHistoryStore.prototype[method].apply(store, args);
      });
    el.historyStore = window.store = new MemoryHistoryStore();
    await el.ready;
  });
});

for (const [setting, order] of [
  ['historySize', { historySize: 1, historyKey: 'small' }],
  ['historyFileSize', { historyKey: 'small', historyFileSize: 1 }],
]) {
  test(`the ${setting} that comes with a new key does not trim the old history`, async ({ term, page }) => {
    await term.run('a');
    await page.evaluate(async (order) => {
      await el.run('b');
      Object.assign(el, order);
    }, order);
    await page.clock.runFor(5000);
    expect(await page.evaluate(`stored('default', store)`)).toEqual(['a', 'b']);
  });
}

for (const [how, leave] of Object.entries({
  'a change of key': `el.historyKey = 'other'`,
  dispose: 'el.dispose()',
  removal: 'el.remove()',
})) {
  test(`syncHistory after ${how} waits for the lines on their way @slow`, async ({ page }) => {
    const found = await page.evaluate(`(async () => {
      intercept('append', () => new Promise((resolve) => setTimeout(resolve)));
      el.history.add('a');
      ${leave};
      await el.syncHistory();
      return stored('default', store);
    })()`);
    expect(found).toEqual(['a']);
  });

  test(`a waiting line outlasts ${how} and a long outage @slow`, async ({ term, page }) => {
    await page.evaluate(() => void intercept('append', () => Promise.reject(new Error('down'))));
    await term.run('a');
    await page.evaluate(leave);
    await page.clock.runFor(120_000);
    await page.evaluate(() => delete store.append);
    await page.clock.runFor(10_000);
    expect(await page.evaluate(`stored('default', store)`)).toEqual(['a']);
  });
}

test('history -n brings nothing of the old key into the new one', async ({ page }) => {
  const found = await page.evaluate(async () => {
    await el.syncHistory();
    await store.append('default', [{ line: 'of the old key' }]);
    intercept('read', () => (delete store.read, (el.historyKey = 'other')));
    await el.run('history -n');
    return listed();
  });
  expect(found).toEqual([]);
});

for (const change of [{ historyKey: 'other' }, { noPersist: true }]) {
  test(`the entries that a host's History came with outlast ${Object.keys(change)}`, async ({ page }) => {
    const found = await page.evaluate(async (change) => {
      const history = new History();
      history.add('example');
      el.history = history;
      await el.run('typed');
      Object.assign(el, change);
      await el.syncHistory();
      return [listed(), await stored('default', store)];
    }, change);
    expect(found).toEqual([['example'], ['typed']]);
  });
}

test('terminals that share a History store each line once, under the key that was set last', async ({
  page,
}) => {
  const found = await page.evaluate(async () => {
    const twin = document.createElement('history-terminal');
    document.body.append(Object.assign(twin, { backend, historyStore: store, history: el.history }));
    await twin.run('a');
    el.historyKey = 'other';
    await twin.run('b');
    twin.historyKey = 'other';
    await el.run('c');
    await twin.syncHistory();
    return [await stored('default', store), await stored('other', store), listed()];
  });
  expect(found).toEqual([['a'], ['b', 'c'], ['b', 'c']]);
});

test('a store that cannot trim is reported once', async ({ term, page }) => {
  await page.evaluate(() => void intercept('truncate', () => Promise.reject(new Error('down'))));
  for (const line of ['a', 'b']) {
    await term.run(line);
    await page.clock.runFor(30_000);
  }
  expect(await page.evaluate(`stored('default', store)`)).toEqual(['a', 'b']);
  expect(await page.evaluate('errors.length')).toBe(1);
});

test("nothing of one key's lines carries over to the next", async ({ term, page }) => {
  await term.run('echo secret');
  await term.run('!?secret?:s/secret/token/');
  await term.type('killed');
  await term.press('Control+u');
  await page.evaluate(() => (el.historyKey = 'other'));
  await term.press('Control+y');
  await expect(term).toHaveLine('');
  await term.run('echo secret');
  expect((await term.run('!!:&')).error).toContain('no previous substitution');
  expect((await term.run('echo !%')).line).toBe('echo ');
});

test('terminals that shared a History are collected after their removal @slow', async ({ page }) => {
  await page.evaluate(async () => {
    window.dropped = [];
    for (let n = 0; n < 5; n++) {
      const { history, historyStore } = el;
      const element = Object.assign(document.createElement('history-terminal'), {
        history,
        historyStore,
        backend,
      });
      document.body.append(element);
      await element.run(`line ${n}`);
      element.setLine('!!');
      element.remove();
      dropped.push(new WeakRef(element));
    }
    // A variable in xterm.js holds the terminal that was made last.
    dropped.pop();
  });
  const cdp = await page.context().newCDPSession(page);
  await expect
    .poll(async () => {
      await cdp.send('HeapProfiler.collectGarbage');
      return page.evaluate(() => dropped.filter((reference) => reference.deref()).length);
    })
    .toBe(0);
});
