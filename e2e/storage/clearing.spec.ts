import { expect, inPage, test } from '../support/test.js';

for (const [how, change, left] of [
  ['history -c', `await el.run('history -c')`, []],
  ['history -d', `await el.run('history -d 1-200')`, ['history -d 1-200']],
  ['history.clear()', 'el.history.clear()', []],
]) {
  test(`${how} holds through a reload right after it`, async ({ open, page }) => {
    await open('');
    await page.evaluate(() => seed(200));
    await open();
    await page.evaluate(() => el.syncHistory());
    const reloaded = page.waitForEvent('load');
    await page.evaluate(`void setTimeout(async () => { ${change}; location.reload(); })`);
    await reloaded;
    expect(await page.evaluate('stored()')).toEqual(left);
  });
}

/** No database of the page opens any more, as if it closed first. */
const stallDatabases = () => void (IDBFactory.prototype.open = () => ({}));

test('a clear is final even if the database never opens, and spares later lines of other tabs', async ({
  open,
  openTab,
  page,
}) => {
  const other = await openTab();
  await other.seedHistory(['old']);
  await open('');
  await page.evaluate(stallDatabases);
  await page.evaluate(() => {
    document.body.appendChild(document.createElement('history-terminal')).history.clear();
  });
  await other.run('later');
  await inPage(other, () => el.history.add('with no time'));
  await inPage(other, 'el.syncHistory()');
  await open();
  await page.evaluate('el.syncHistory()');
  expect(await page.evaluate('[[...el.history].map(({ line }) => line), Object.keys(localStorage)]')).toEqual(
    [['later', 'with no time'], []],
  );
  await expect.poll(() => inPage(other, 'el.history.length')).toBe(2);
});

test('so are removals that wait behind another change', async ({ open, page }) => {
  await open('');
  await page.evaluate(() => seed(4));
  await open();
  await page.evaluate(async () => {
    await el.syncHistory();
    IDBObjectStore.prototype.openCursor = () => ({});
    for (let count = 0; count < 3; count++) el.history.remove(0);
  });
  await page.reload();
  expect(await page.evaluate('stored()')).toEqual(['line 4']);
});

test('a clear just before a change of key is for the old key, even before the terminal has started', async ({
  open,
  page,
}) => {
  await open('<div style="height: 300vh"></div><history-terminal history-key="ann"></history-terminal>');
  const left = await page.evaluate(async () => {
    for (const name of ['ann', 'bob']) await seed(1, name);
    el.history.clear();
    el.historyKey = 'bob';
    await el.syncHistory();
    return [await stored('ann'), await stored('bob')];
  });
  expect(left).toEqual([[], ['line 1']]);
});

test('the removal of an entry is final even if the database never opens', async ({ open, page }) => {
  await open('');
  await page.evaluate(() => seed(3));
  const [{ id }] = await page.evaluate(() => new IndexedDBHistoryStore().read('default'));
  await page.evaluate(stallDatabases);
  await page.evaluate((ids) => void new IndexedDBHistoryStore().remove('default', ids).catch(String), [id]);
  await page.reload();
  expect(await page.evaluate('stored()')).toEqual(['line 2', 'line 3']);
});

test('a clear in another tab ends an import, and none of its lines stay', async ({ open, openTab, page }) => {
  const other = await openTab();
  await open();
  await inPage(other, () => void (new BroadcastChannel('now').onmessage = () => el.history.clear()));
  const outcome = await page.evaluate(() => {
    const file = Array.from({ length: 100_000 }, (_, n) => `echo ${n}`).join('\n');
    let hasAsked = false;
    const onProgress = (fraction) => {
      if (fraction > 0.5 && !hasAsked) new BroadcastChannel('now').postMessage((hasAsked = true));
    };
    return el.importHistory(file, { onProgress }).catch(String);
  });
  expect(outcome).toContain('cleared during the import');
  await page.evaluate('el.syncHistory()');
  expect(await page.evaluate(async () => [el.history.length, await stored()])).toEqual([0, []]);
});

test('a clear is committed without waiting for the page, which may be gone by then', async ({
  open,
  page,
}) => {
  const term = await open();
  await term.seedHistory(['secret']);
  const calls = await page.evaluate(async () => {
    const calls = [];
    for (const [{ prototype }, name] of [
      [IDBObjectStore, 'clear'],
      [IDBTransaction, 'commit'],
    ]) {
      const original = prototype[name];
      prototype[name] = function () {
        calls.push(name);
        return original.call(this);
      };
    }
    const nextTask = new Promise((resolve) => setTimeout(resolve));
    el.history.clear();
    return nextTask.then(() => calls);
  });
  expect(calls).toEqual(['clear', 'commit']);
});

test('a clear takes the unsent line of a closed tab', async ({ open, openTab, page }) => {
  const term = await open();
  const closing = await openTab();
  await closing.type('secret');
  await closing.locator.page().close({ runBeforeUnload: true });
  const drafts = () => page.evaluate(() => Object.values(localStorage).join());
  await expect.poll(drafts).toContain('closedAt');
  await term.run('history -c');
  expect(await drafts()).toBe('');
});

test('the unsent line of a tab that crashed is deleted after a week', async ({ open, page }) => {
  await open('');
  await page.evaluate(() => {
    for (const days of [6, 8]) {
      const record = { format: 1, text: `${days} days`, cursor: 0, savedAt: Date.now() - days * 86_400_000 };
      localStorage.setItem(`history-terminal:draft:["gone","0"]tab${days}`, JSON.stringify(record));
    }
  });
  await expect(await open()).toHaveLine('');
  expect(await page.evaluate(() => Object.values(localStorage).map((json) => JSON.parse(json).text))).toEqual(
    ['6 days'],
  );
});

test("history -w stores the list again after the site's data was cleared", async ({ open, page, site }) => {
  const term = await open();
  await term.seedHistory(['a', 'b']);
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('Storage.clearDataForOrigin', { origin: site.url, storageTypes: 'indexeddb' });
  expect((await term.run('history -w')).exitCode).toBe(0);
  expect(await inPage(term, 'stored()')).toEqual(['a', 'b', 'history -w']);
});
