import { launchOptions } from '../support/browser.js';
import { expect, inPage, test } from '../support/test.js';

test.use({ launchOptions: { ...launchOptions(), ignoreDefaultArgs: ['--disable-back-forward-cache'] } });

test('a page that comes back from the back/forward cache catches up', async ({ open, page }) => {
  const term = await open();
  await term.seedHistory(['secret', 'kept']);
  await page.evaluate(() => (window.isSamePage = true));
  await open('');
  // Changed without a word on the channel, which would make the browser drop the cached page.
  await page.evaluate(() =>
    onRecords((records) => {
      records.clear();
      records.add({ format: 1, id: 1, line: 'theirs' });
    }),
  );
  await page.goBack({ waitUntil: 'commit' });
  const state = () =>
    inPage(term, async () => [window.isSamePage, el.history.length, await el.exportHistory()]);
  await expect.poll(state).toEqual([true, 0, 'theirs\n']);
});
