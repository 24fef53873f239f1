import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from '../support/browser.js';
import { expect, test } from '../support/test.js';

const TABS = 8;
const LINES = 500;

/** Enters this tab's lines from one number up to another. All but the last few are confirmed. */
const enter = (tab, name, from, to) =>
  tab.evaluate(
    async ([name, from, to]) => {
      el.backend = () => undefined;
      for (let n = from; n < to; n++) {
        if (n % 25 === 0) await el.run(`${name} ${n}`);
        else el.history.add(`${name} ${n}`);
        if (n % 5 === 4) await el.syncHistory();
      }
    },
    [name, from, to],
  );

test('8 tabs add 500 lines each at the size cap, while some reload or close @slow', async ({
  open,
  page,
  context,
}) => {
  test.slow();
  const cap = TABS * LINES + 1000;
  const html = `<history-terminal rows="2" history-size="${cap}"></history-terminal>`;
  await open('');
  await page.evaluate((cap) => seed(cap), cap);

  // Each life of a tab ends with three lines on their way, which may or may not have been committed.
  const lives = [0, 103, 253, LINES];
  const isInDoubt = (n) => lives.slice(1, -1).some((end) => n >= end - 3 && n < end);
  const work = async (name) => {
    let tab = await context.newPage();
    for (const [index, end] of lives.slice(1).entries()) {
      if (index === 0 || name % 4 !== 0) await open(html, { tab });
      await enter(tab, `tab${name}`, lives[index], end);
      if (name % 2 === 1) {
        await tab.close();
        tab = await context.newPage();
      }
    }
  };
  await Promise.all(Array.from({ length: TABS }, (_, name) => work(name)));

  const stored = await page.evaluate('stored()');
  for (let name = 0; name < TABS; name++) {
    const own = stored
      .filter((line) => line.startsWith(`tab${name} `))
      .map((line) => Number(line.split(' ')[1]));
    const all = Array.from({ length: LINES }, (_, n) => n);
    expect(own).toEqual(all.filter((n) => !isInDoubt(n) || own.includes(n)));
  }
  const old = stored.filter((line) => line.startsWith('line'));
  expect(stored).toHaveLength(cap);
  expect(old).toEqual(old.map((_, index) => `line ${cap - old.length + index + 1}`));
  expect(await page.evaluate(() => onRecords((records) => records.count()))).toBeLessThan(300);
});

test('a browser that is killed mid-write has every line that was confirmed @slow', async ({ open }) => {
  const profile = mkdtempSync(join(tmpdir(), 'history-terminal-'));
  const launch = async () => {
    const context = await chromium.launchPersistentContext(profile, launchOptions());
    const [tab] = context.pages();
    await open(undefined, { tab });
    return { context, tab };
  };
  try {
    const first = await launch();
    const cdp = await first.context.browser().newBrowserCDPSession();
    const { processInfo } = await cdp.send('SystemInfo.getProcessInfo');
    let confirmed = 0;
    await first.tab.exposeFunction('confirm', (count) => {
      confirmed = count;
      // Just as the tail is due to be sealed a second time.
      if (count === 510) process.kill(processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
    });
    const writing = first.tab.evaluate(async () => {
      for (let count = 1; ; count++) {
        el.history.add(`line ${count}`);
        await el.syncHistory();
        void confirm(count);
      }
    });
    await expect(writing).rejects.toThrow();
    await first.context.close();

    const second = await launch();
    await second.tab.evaluate(() => el.syncHistory());
    const [lines, errors] = await second.tab.evaluate(() => [
      [...el.history].map(({ line }) => line),
      errors,
    ]);
    await second.context.close();
    expect(confirmed).toBeGreaterThanOrEqual(510);
    expect(lines.length).toBeGreaterThanOrEqual(confirmed);
    expect([lines, errors]).toEqual([lines.map((_, index) => `line ${index + 1}`), []]);
  } finally {
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
});
