import { expect, test } from '../support/test.js';

const COUNT = 20_000;

/** A terminal on a real store whose pages come only as `nextPage` lets them, or all after `allPages`. */
test.beforeEach(async ({ open, page }) => {
  await open('');
  await page.evaluate(async (count) => {
    await seed(count);
    let allowed = 0;
    let fails = 0;
    let wake;
    const allow = (more) => ((allowed += more), wake?.());
    class SlowStore extends IndexedDBHistoryStore {
      async *pages(name) {
        for await (const found of super.pages(name)) {
          while (allowed === 0) await new Promise((resolve) => (wake = resolve));
          allowed--;
          if (fails && fails--) throw new Error('down');
          yield found;
        }
      }
    }
    const el = Object.assign(document.createElement('history-terminal'), {
      backend,
      historyStore: new SlowStore(),
    });
    Object.assign(window, { el, nextPage: () => allow(1), allPages: () => allow(Infinity) });
    window.failOnce = () => allow((fails = 1));
    document.body.append(el);
  }, COUNT);
});

test('the prompt works before any page, and the newest entries come first', async ({ term, page }) => {
  expect((await term.run('early')).output).toBe('ran early\n');
  await term.press('ArrowUp', 'ArrowUp');
  await expect(term).toHaveLine('early');
  await page.evaluate('nextPage()');
  await expect(term).toHaveLine(`line ${COUNT}`);
  expect(await page.evaluate('el.history.length')).toBeLessThan(COUNT / 2);
});

test('numbers do not shift as pages arrive', async ({ term, page }) => {
  await page.evaluate('nextPage()');
  await term.run('!! again');
  const newest = () => page.evaluate((count) => [count, count + 1].map((n) => el.history.get(n).line), COUNT);
  expect(await newest()).toEqual([`line ${COUNT}`, `line ${COUNT} again`]);
  await page.evaluate(() => (allPages(), el.syncHistory()));
  expect(await newest()).toEqual([`line ${COUNT}`, `line ${COUNT} again`]);
  expect(await page.evaluate('[el.history.base, el.history.length]')).toEqual([1, COUNT + 1]);
});

for (const [line, output] of [
  ['!5', 'ran line 5\n'],
  ['!-19999', 'ran line 2\n'],
  ['!?e 999?', 'ran line 9999\n'],
  ['fc -l 1 1', '1\t line 1\n'],
]) {
  test(`${line} waits for the older entries that it needs @slow`, async ({ term, page }) => {
    await page.evaluate('nextPage()');
    const result = term.run(line);
    await expect(term.locator).toHaveAttribute('state', 'running');
    await page.evaluate('allPages()');
    expect((await result).output).toBe(output);
  });
}

test('a search waits for older entries, and so do the keys after it', async ({ term, page }) => {
  await page.evaluate('nextPage()');
  await term.press('Control+r');
  await term.type('e 999');
  await term.press('Control+e', '!');
  await page.evaluate('allPages()');
  await expect(term).toHaveLine('line 9999!');
});

test('a line that waits goes on waiting when the key changes', async ({ term, page }) => {
  await page.evaluate(() => seed(9000, 'other'));
  const result = term.run('!5');
  await expect(term.locator).toHaveAttribute('state', 'running');
  await page.evaluate(() => void (el.historyKey = 'other'));
  await page.evaluate('allPages()');
  expect((await result).line).toBe('line 5');
});

test('Ctrl+C ends the wait, and Up brings the line back', async ({ term }) => {
  await term.press('!', '5', 'Enter');
  await expect(term.locator).toHaveAttribute('state', 'running');
  await term.press('Control+c', 'ArrowUp');
  await expect(term).toHaveLine('!5');
});

test('a line that another tab runs during the load is not the last line @slow', async ({
  term,
  page,
  openTab,
}) => {
  await term.press();
  const other = await openTab();
  await other.run('wipe');
  await other.locator.evaluate((element) => element.syncHistory());
  await page.evaluate('allPages()');
  expect((await term.run('sudo !!')).line).toBe(`sudo line ${COUNT}`);
});

test('a historySize that grows during the load gives no entry a number below 1', async ({ term, page }) => {
  await page.evaluate(() => ((el.historySize = 5000), nextPage()));
  await term.run('!!');
  await page.evaluate(() => ((el.historySize = 50_000), allPages(), el.syncHistory()));
  expect(await page.evaluate('[el.history.base, el.history.get(5000).line]')).toEqual([1, `line ${COUNT}`]);
});

test('a load that starts again after a failure is waited for like the first @slow', async ({
  term,
  page,
}) => {
  await page.evaluate('nextPage()');
  await expect.poll(() => page.evaluate('el.history.length')).toBeGreaterThan(0);
  const loaded = await page.evaluate('el.history.length');
  await page.evaluate('failOnce()');
  await expect.poll(() => page.evaluate('errors.length')).toBe(1);
  await page.evaluate('nextPage(), nextPage()');
  await expect.poll(() => page.evaluate('el.history.length')).toBeGreaterThan(loaded);
  const result = term.run('!5');
  await expect(term.locator).toHaveAttribute('state', 'running');
  await page.evaluate('allPages()');
  expect((await result).output).toBe('ran line 5\n');
});
