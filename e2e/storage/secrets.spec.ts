import { expect, expectOnScreen, inPage, test } from '../support/test.js';

const SECRET = 'redis-cli -a Zq01madeUp9x';
const CLASS = 'class User:\n  self.password = "changeme"';

const storedBy = (term, name) => inPage(term, (key) => el.syncHistory().then(() => stored(key)), name);

test('a plain element keeps a secret in memory only, sent, moved or unsent', async ({ open, page }) => {
  const term = await open();
  for (const line of ['ls', SECRET, 'echo !$']) await term.run(line);
  await term.type('redis');
  await expect(term.locator).toHaveJSProperty('suggestion', '');
  await term.press('Control+u', 'ArrowUp');
  await expect(term).toHaveLine('echo Zq01madeUp9x');
  await term.type(' unsent');
  expect([await storedBy(term), await page.evaluate('el.exportHistory({ timestamps: false })')]).toEqual([
    ['ls'],
    'ls\n',
  ]);
  await page.reload();
  await expect(term).toHaveLine('');
  expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toContain('Zq01');
});

for (const when of ['before', 'after']) {
  test(`a line says that it is not saved, and F2 ${when} Enter keeps it for good @every-browser`, async ({
    open,
    page,
  }) => {
    const term = await open();
    await term.paste(CLASS);
    await expectOnScreen(term, /\nWill not be saved: a secret\. F2 keeps it$/);
    if (when === 'after') {
      await term.press('Enter');
      await expectOnScreen(term, /\nLast line not saved: a secret\. F2 keeps it$/);
      expect(await storedBy(term)).toEqual([]);
    }
    await term.press('F2');
    await expectOnScreen(term, /\nKept for the history$/);
    if (when === 'before') await term.press('Enter');
    await expect.poll(() => storedBy(term)).toEqual([CLASS]);

    // Enough further lines to move it into a chunk.
    await term.seedHistory(Array.from({ length: 300 }, (_, n) => `line ${n}`));
    await page.reload();
    await term.type('cla');
    await expect.poll(() => page.evaluate('el.suggestion')).toBe(CLASS.slice(3));
    expect(await term.screenText()).not.toContain('saved');
  });
}

for (const attribute of ['no-persist', 'history-secrets="store"', 'history-ignore="redis*"']) {
  test(`with ${attribute} there is nothing to keep, and nothing is said`, async ({ open }) => {
    const term = await open(`<history-terminal ${attribute}></history-terminal>`);
    await term.type(SECRET);
    await expectOnScreen(term, new RegExp(`^\\$ ${SECRET}$`));
  });
}

test("forgetting reaches a copy from an earlier visit, and another tab's memory", async ({
  open,
  openTab,
  page,
}) => {
  const term = await open();
  for (const line of ['oops', 'history -w backup']) await term.run(line);
  await page.reload();
  const other = await openTab();
  for (const tab of [other, term]) await tab.run(SECRET);
  await term.press('ArrowUp', 'Shift+Delete', 'ArrowUp', 'ArrowUp', 'Shift+Delete');
  await expect.poll(() => storedBy(term, 'backup')).toEqual(['history -w backup']);
  await expect
    .poll(() => inPage(other, '[...el.history].map(({ line }) => line)'))
    .toEqual(['history -w backup']);
});

test('the unsent line stays with its key, in storage or, if it is a secret, in memory', async ({
  open,
  page,
}) => {
  const term = await open('<history-terminal history-key="ann"></history-terminal>');
  const switchTo = (key) => page.evaluate((name) => void (el.historyKey = name), key);
  await term.type('for ann');
  await switchTo('bob');
  await term.press('Control+z', 'Control+y');
  await expect(term).toHaveLine('');
  await term.type(SECRET);
  await switchTo('ann');
  await expect(term).toHaveLine('for ann');
  await switchTo('bob');
  await expect(term).toHaveLine(SECRET);
  await page.reload();
  await expect(term).toHaveLine('for ann');
  await switchTo('bob');
  await expect(term).toHaveLine('');
});

test('keys typed during a command stay with their key, and never join a line that comes back', async ({
  open,
  page,
}) => {
  const term = await open('<history-terminal history-key="ann"></history-terminal>');
  const switchTo = (key) => page.evaluate((name) => void (el.historyKey = name), key);
  await page.evaluate(() => {
    el.backend = (line) =>
      line === 'slow' ? new Promise((resolve) => (window.finish = resolve)) : backend(line);
  });
  await term.type('rm -r ann');
  await switchTo('bob');
  await page.keyboard.type('slow\nfirst\nsecond');
  await expect.poll(() => page.evaluate('Boolean(window.finish)')).toBe(true);
  await switchTo('ann');
  expect(await page.evaluate(() => Object.values(localStorage).join())).not.toContain('second');
  await page.keyboard.type('ls\n');
  await page.evaluate('finish()');
  await expect(term).toHaveLine('rm -r ann');
  expect(await page.evaluate('lines')).toEqual(['ls']);
  await switchTo('bob');
  await expect(term).toHaveLine('first\nsecond');
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 720 } });

  test('buttons keep a line, and forget the entry that is selected in the list', async ({ open, page }) => {
    const button = (name) => page.getByRole('button', { name, exact: true });
    const term = await open();
    for (const line of ['ls', SECRET]) await term.run(line);
    await button('Keep').tap();
    await expect.poll(() => storedBy(term)).toEqual(['ls', SECRET]);
    await expect(button('Keep')).toHaveCount(0);
    await button('History list').tap();
    await button('Forget').tap();
    await expect.poll(() => storedBy(term)).toEqual(['ls']);
    await button('Esc').tap();
    await expect(button('Forget')).toHaveCount(0);
  });
});
