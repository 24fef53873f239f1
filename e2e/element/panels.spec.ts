import axe from 'axe-core';
import { centreOf } from '../support/devices.js';
import { expect, expectOnScreen, inPage, test } from '../support/test.js';

const withMenu = (page) =>
  page.evaluate(
    () => void (el.complete = () => ({ from: 0, items: ['alpha', { text: 'beta', description: 'second' }] })),
  );

test('a click picks a row of the history list, and an item of the menu', async ({ open, page }) => {
  const term = await open('<history-terminal cols="20"></history-terminal>');
  await term.seedHistory(['<b>one</b>', 'two']);
  await term.press('F7');
  await expectOnScreen(term, '1 of 2');
  await page.mouse.click(...(await centreOf(page, 2, 18)));
  await expectOnScreen(term, /^\$ <b>one<\/b>$/);

  await withMenu(page);
  await term.press('Control+u', 'Tab');
  await expectOnScreen(term, 'second');
  await page.mouse.click(...(await centreOf(page, 2, 1)));
  await expectOnScreen(term, /^\$ beta$/);
  expect(await page.evaluate('lines')).toEqual([]);
});

test("the list has other tabs' lines, and Shift+Delete takes one from every tab and the store", async ({
  open,
  openTab,
  page,
}) => {
  const term = await open('<history-terminal history-search="list"></history-terminal>');
  await term.seedHistory(['oops', 'mine']);
  const other = await openTab();
  for (const line of ['oops', 'theirs']) await other.run(line);
  await expect.poll(() => page.evaluate(() => el.exportHistory())).toContain('theirs');
  await term.press('Control+r');
  await expectOnScreen(term, /theirs *\n.*oops *\n.*mine *\n1 of 3 · F7: succeeded · Shift\+Delete forgets$/);
  await term.press('ArrowDown', 'Shift+Delete');
  await expectOnScreen(term, /theirs *\n.*mine *\n2 of 2 · F7: succeeded · Shift\+Delete forgets$/);
  await expect.poll(() => page.evaluate('stored()')).toEqual(['mine', 'theirs']);
  await expect
    .poll(() => inPage(other, () => [...el.history].map(({ line }) => line)))
    .toEqual(['mine', 'theirs']);
});

test('holding Shift+Delete forgets one entry', async ({ open, page }) => {
  const term = await open();
  await term.seedHistory(['one', 'two', 'three']);
  await term.press('F7');
  for (const key of ['Shift', 'Delete', 'Delete', 'Delete']) await page.keyboard.down(key);
  await page.keyboard.up('Shift');
  await term.press('Enter');
  await expect(term).toHaveLine('two');
});

test('a secret comes back with Up, and is in no store, message or draft', async ({ open, page }) => {
  await page.addInitScript(() => {
    const { postMessage } = BroadcastChannel.prototype;
    window.posted = [];
    BroadcastChannel.prototype.postMessage = function (message) {
      posted.push(message);
      postMessage.call(this, message);
    };
  });
  const term = await open('<history-terminal history-secrets="memory"></history-terminal>');
  for (const line of ['ls', 'psql postgres://app:hunter2@db']) await term.run(line);
  await term.press('ArrowUp');
  await expect(term).toHaveLine('psql postgres://app:hunter2@db');
  await page.evaluate(() => el.syncHistory());
  expect(await page.evaluate(() => JSON.stringify(posted).match(/ls|hunter2/g))).not.toContain('hunter2');
  await open('');
  expect(await page.evaluate(async () => [await stored(), localStorage.length])).toEqual([['ls'], 0]);
});

test("for a screen reader too, F1, F7 and a panel's Shift+Tab are kept from the browser", async ({
  open,
  page,
}) => {
  const term = await open('<history-terminal screen-reader-mode></history-terminal>');
  await page.evaluate(() => {
    window.pressed = [];
    addEventListener('keydown', (event) => event.key !== 'Shift' && pressed.push(event), true);
  });
  await term.press('F1', 'F7', 'Shift+Tab');
  expect(await page.evaluate(() => pressed.map((event) => event.defaultPrevented))).toEqual([
    true,
    true,
    true,
  ]);
});

test('a screen reader hears the list, the menu, the keys and a selection', async ({ open, page }) => {
  const term = await open(
    '<main><h1>Test</h1><history-terminal screen-reader-mode touch-keys="on"></history-terminal></main>',
  );
  await withMenu(page);
  await page.evaluate(() => void (el.backend = (_line, io) => void (io.exitCode = 1)));
  await term.run('make');
  for (const [keys, spoken] of [
    [['F7'], /^History: make, just now, (took .*, )?failed, 1 of 1$/],
    [['F7'], 'History: No match that succeeded'],
    [['F7', 'z'], 'History: No match'],
    [['Escape', 'Tab'], 'Completions: 2. Tab selects.'],
    [['Shift+Tab'], 'Completions: beta, second, 2 of 2'],
    [['Enter', 'Shift+ArrowLeft'], 'Selected: a'],
    [['F1', ...'list'], /^Keys: history-list +Ctrl\+X r, F7, 1 of 1/],
  ]) {
    await term.press(...keys);
    await expect(page.getByRole('status')).toHaveText(spoken);
    await expect(page.locator('.live-region')).toHaveAttribute('aria-live', 'off');
  }
  await page.evaluate(axe.source);
  expect((await page.evaluate('axe.run()')).violations.map(({ id }) => id)).toEqual([]);
  await term.press('Escape');
  await expect(page.locator('.live-region')).toHaveAttribute('aria-live', 'assertive');
});
