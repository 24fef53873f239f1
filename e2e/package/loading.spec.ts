/** A user's Vite build of the installed package, on a network that is slow or fails. */
import { gzipSync } from 'node:zlib';
import { serve } from '../support/site.js';
import { expectOnScreen } from '../support/test.js';
import { chunksOf, expect, test as base } from './fixtures.js';

const FIRST_LOAD_LIMIT = 170_000;

const test = base.extend({
  chunks: [async ({ project }, use) => use(await chunksOf(project, 'plain.js')), { scope: 'worker' }],

  /** `visit` opens the app. All files but its entry are `held`, fail while the network is `down`, or come if it is `up`. */
  network: async ({ chunks, page }, use) => {
    const files = new Map(chunks.map(({ fileName, code }) => [`/${fileName}`, code]));
    const [entry] = files.keys();
    const [waiting, served] = [[], new Set()];
    let [state, html] = [];
    const server = await serve(async ({ url }, response) => {
      if (url === '/') {
        const head = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">`;
        return response
          .setHeader('content-type', 'text/html')
          .end(`${head}<script type="module" src="${entry}"></script>${html}`);
      }
      if (url !== entry && state === 'held') await new Promise((resolve) => waiting.push(resolve));
      if (url !== entry && state === 'down') return response.writeHead(503).end();
      served.add(url);
      response
        .setHeader('content-type', 'text/javascript')
        .setHeader('cache-control', 'no-store')
        .end(files.get(url));
    });
    const set = (next) => {
      state = next;
      for (const resolve of waiting.splice(0)) resolve();
    };
    await use({
      set,
      bytes: () => [...served].reduce((sum, url) => sum + gzipSync(files.get(url)).length, 0),
      missing: () => [...files.keys()].filter((url) => !served.has(url)),
      async visit(first, tag = '<history-terminal></history-terminal>') {
        // Held requests would take up all of the browser's connections.
        await page.goto('about:blank');
        [state, html] = [first, tag];
        await page.goto(server.url);
        await page.evaluate(() => (window.el = document.querySelector('history-terminal')) && undefined);
      },
    });
    await server.close();
  },
});

test('the first load is within its size, and takes keys', async ({ network, term }) => {
  await network.visit('held');
  await term.type('echo hi');
  await expect(term).toHaveLine('echo hi');
  console.log(`${network.bytes()} bytes gzipped`);
  expect(network.bytes()).toBeLessThanOrEqual(FIRST_LOAD_LIMIT);
});

test('an idle page loads all the rest, and then works offline', async ({ network, term, page }) => {
  await network.visit('up', '<history-terminal command-marks></history-terminal>');
  await expect.poll(network.missing).toEqual([]);
  network.set('down');
  await page.evaluate(() => el.importHistory('imported\n'));
  await term.press('F7', 'i', 'Enter', 'Enter');
  await expect(term).toHaveOutput('ran imported');
  expect((await term.run('history')).output).toContain('1  imported');
  await expect(page.locator('[part~=command-mark]')).toHaveCount(2);
});

test('so does the focus, in a page that is never idle', async ({ network, term, page }) => {
  await page.addInitScript(() => (window.requestIdleCallback = () => 0));
  await network.visit('up');
  await term.press('a');
  await expect.poll(network.missing).toEqual([]);
});

test('keys that need the stored history and the search wait for them, in order', async ({
  network,
  term,
  page,
}) => {
  await network.visit('up');
  for (const line of ['first one', 'second']) await term.run(line);
  await page.evaluate(() => el.syncHistory());
  await network.visit('held');
  await term.press('ArrowUp', 'Enter', 'Control+r', 'f', 'i', 'Enter');
  expect(await page.evaluate(() => el.waitsFor)).toBeNull();
  network.set('up');
  await expect(term).toHaveOutput(/ran second\n.*\nran first one/);
});

test('chunks that fail give an error, lose nothing, and are tried again', async ({ network, term, page }) => {
  await network.visit('down');
  expect((await term.run('offline')).output).toBe('ran offline\n');
  await term.type('off');
  await term.press('F7');
  await expectOnScreen(term, /cannot load the (history list|menus): /);
  await expect(term).toHaveLine('off');
  network.set('up');
  await term.press('F7', 'Enter');
  await expect(term).toHaveLine('offline');
  await page.evaluate(() => el.syncHistory());
  await network.visit('up');
  expect(await page.evaluate(() => el.exportHistory())).toContain('offline');
});

test('a greeting and a prompt with emoji wait for their widths', async ({ network, page }) => {
  await network.visit('held', '<history-terminal prompt="🇩🇪👨‍👩‍👧 ">👨‍👩‍👧|</history-terminal>');
  await page.evaluate(() => void el.ready);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  network.set('up');
  await expect.poll(() => page.evaluate(() => el.terminal.buffer.active.cursorX)).toBe(5);
  expect(await page.evaluate(() => el.terminal.buffer.active.getLine(0).getCell(2).getChars())).toBe('|');
});

test('typed emoji are drawn again when their widths come', async ({ network, term, page }) => {
  await network.visit('held');
  await term.type('a');
  await page.evaluate(() => (el.setLine('👨‍👩‍👧'), el.write('')));
  network.set('up');
  await expect.poll(() => page.evaluate(() => el.terminal.buffer.active.cursorX)).toBe(4);
});

/** Stores a line, and opens the page again with the network in this state. */
async function withStoredLine({ network, term, page }, state, tag) {
  await network.visit('up');
  await term.run('ssh staging');
  await page.evaluate(() => el.syncHistory());
  await network.visit(state, tag);
}

const storedLines = async (page) =>
  (await page.evaluate(() => el.exportHistory())).split('\n').filter((row) => /^[^#]/.test(row));

test('Up runs no other line if the stored history fails to load, and tries again', async ({
  network,
  term,
  page,
}) => {
  await withStoredLine({ network, term, page }, 'held');
  await term.press('ArrowUp', 'x', 'Enter');
  network.set('down');
  await expectOnScreen(term, 'cannot load the stored history');
  await expect(term).toHaveLine('x');
  network.set('up');
  await term.press('ArrowUp', 'Enter');
  await expect(term).toHaveOutput('ran ssh staging');
  expect(await term.screenText()).not.toContain('ran x');
});

test('lines outlive a page whose storage never loaded, but secrets do not @slow', async ({
  network,
  term,
  page,
}) => {
  await withStoredLine({ network, term, page }, 'down');
  for (const line of ['one', 'DB_PASS=Zq01madeUp9x', 'two']) await term.run(line);
  await network.visit('held');
  await term.run('three');
  await network.visit('up');
  expect(await storedLines(page)).toEqual(['ssh staging', 'one', 'two', 'three']);
  expect(
    await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes('unsaved'))),
  ).toEqual([]);
});

test('a clear is final, though the page closes before its storage has loaded', async ({
  network,
  term,
  page,
}) => {
  await withStoredLine({ network, term, page }, 'down');
  await term.run('before');
  await page.evaluate(() => el.history.clear());
  await network.visit('up');
  expect(await storedLines(page)).toEqual([]);
});

test("what is typed while an inputrc's reader loads is kept as the unsent line", async ({
  network,
  term,
}) => {
  await network.visit('held', '<history-terminal inputrc="set bell-style none"></history-terminal>');
  await term.press('a', 'b', 'Enter', 'c');
  await network.visit('up');
  await expect(term).toHaveLine('ab');
});

test('Shift+Tab stays in the terminal while Tab waits for its code', async ({ network, term, page }) => {
  await network.visit('held', '<button>before</button><history-terminal></history-terminal>');
  await page.evaluate(() => void (el.complete = () => ({ from: 0, items: ['alpha', 'beta', 'gamma'] })));
  await term.press('Tab', 'Tab', 'Shift+Tab', 'Enter');
  network.set('up');
  await expect(term).toHaveLine(/^gamma/);
});

test('links and the header know of the commands that ran before their code came', async ({
  network,
  term,
  page,
}) => {
  await network.visit('held', '<history-terminal file-links command-marks></history-terminal>');
  await page.evaluate(async () => {
    Object.assign(el, { cwd: '/a', backend: () => `${'\n'.repeat(6000)}a.ts:1\n` });
    await el.run('flood');
    el.cwd = '/b';
  });
  network.set('up');
  await expect(page.locator('[part=command-header]')).toContainText('flood');
  await expect(async () => {
    await term.press('Control+Shift+ArrowDown');
    expect(await page.getByRole('link', { name: '/a/a.ts, line 1' }).count()).toBe(1);
  }).toPass();
});
