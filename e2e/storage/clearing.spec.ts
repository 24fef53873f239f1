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
