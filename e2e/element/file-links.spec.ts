import { createRequire } from 'node:module';
import { centreOf } from '../support/devices.js';
import { expect, test as base } from '../support/test.js';

const { resolve } = createRequire(import.meta.url);

const test = base.extend({
  /** A terminal in `/p`. `print` runs a command that prints a text, and `opened` takes the events so far. */
  linked: ({ open, page }, use) =>
    use(async (attributes = 'file-links', query = {}) => {
      const term = await open(
        `<history-terminal cols="40" rows="12" ${attributes}></history-terminal>`,
        query,
      );
      await page.evaluate(() => {
        window.opened = [];
        addEventListener('ht-open', ({ detail }) => opened.push(detail));
        el.backend = () => window.output;
        el.cwd = '/p';
      });
      await term.run('');
      await page.evaluate(() => el.clear());
      const print = async (text) => {
        await page.evaluate((output) => ((window.output = output), el.run('x')), text);
      };
      /** Resolves when a cell is a link, which also needs the code for that. */
      const hover = (row, column) =>
        expect(async () => {
          await page.mouse.move(...(await centreOf(page, 11, 39)));
          await page.mouse.move(...(await centreOf(page, row, column)));
          expect(await page.locator('.xterm-cursor-pointer').count()).toBe(1);
        }).toPass();
      const click = async (row, column) => page.mouse.click(...(await centreOf(page, row, column)));
      return { ...term, print, hover, click, opened: () => page.evaluate(() => opened.splice(0)) };
    }),
});

const hyperlink = (address, text) => `\x1b]8;;${address}\x07${text}\x1b]8;;\x07`;

test('a click opens a path in the folder of its command, though links were off then @every-browser', async ({
  linked,
  page,
}) => {
  const { print, hover, click, opened } = await linked('');
  await print('../src/a.ts(12,5): error\n');
  await page.evaluate(() => (el.cwd = '/q'));
  await print('./b.py:3: x\n');
  await page.evaluate(() => (el.cwd = null));
  await print('./c.rs:1:2\n');
  await click(1, 2);
  expect(await opened()).toEqual([]);

  await page.evaluate(() => (el.fileLinks = true));
  await hover(1, 16);
  for (const [row, column] of [
    [1, 16],
    [1, 17],
    [3, 0],
    [5, 4],
  ])
    await click(row, column);
  expect(await opened()).toStrictEqual([
    { path: '/src/a.ts', line: 12, column: 5 },
    { path: '/q/b.py', line: 3 },
    { path: './c.rs', line: 1, column: 2 },
  ]);
});

test('a link may wrap and hold wide characters, also after a resize', async ({ linked, page }) => {
  const { print, hover, click, opened } = await linked();
  const name = `${'日本語'.repeat(7)} é.py`;
  await print(`   File "${name}", line 7, in f\n`);
  await hover(2, 0);
  for (const [row, column] of [
    [1, 8],
    [1, 9],
    [2, 25],
    [2, 26],
  ])
    await click(row, column);
  await page.evaluate(() => (el.cols = 70));
  await hover(1, 64);
  await click(1, 64);
  expect(await opened()).toEqual(Array(3).fill({ path: `/p/${name}`, line: 7 }));
});

test("eslint's problems, and hyperlinks to files, open; no other scheme does anything", async ({
  linked,
  page,
  context,
}) => {
  const { print, hover, click, opened } = await linked();
  const address = page.url();
  const others = ['javascript:lines.push(1)', 'data:text/html,x', 'mailto:me@example.com'];
  await print(
    [
      '/p/a b.js\n  1:5  error  x\n  12:3  warning  y',
      hyperlink('file://host/x/a%20b', 'name'),
      `${hyperlink('file:///x/c.rs', 'c.rs')}:4:fn`,
      ...others.map((other) => hyperlink(other, 'a.ts:1')),
    ].join('\n'),
  );
  await hover(4, 1);
  for (let row = 1; row <= 8; row++) await click(row, 2);
  expect(await opened()).toEqual([
    { path: '/p/a b.js' },
    { path: '/p/a b.js', line: 1, column: 5 },
    { path: '/p/a b.js', line: 12, column: 3 },
    { path: '/x/a b' },
    { path: '/x/c.rs', line: 4 },
  ]);
  expect([page.url(), context.pages().length, await page.evaluate(() => lines)]).toEqual([address, 1, []]);
});

test('a drag along a link, and a click in the line being edited, open nothing', async ({
  linked,
  page,
  site,
  context,
}) => {
  const term = await linked();
  await term.print(`src/some/file.ts:12:5\n${site.url}/page\n`);
  for (const row of [1, 2]) {
    await term.hover(row, 1);
    await page.mouse.down();
    await page.mouse.move(...(await centreOf(page, row, 12)), { steps: 3 });
    await page.mouse.up();
    expect(await page.evaluate(() => el.terminal.hasSelection())).toBe(true);
  }
  await term.type('vi src/a.ts:1');
  await term.click(3, 8);
  await expect.poll(async () => (await term.line()).cursor).toBe(6);
  expect([await term.opened(), context.pages().length]).toEqual([[], 1]);
});

test('the keyboard walks the links, under a strict policy too', async ({ linked, page }) => {
  const term = await linked('file-links command-marks', { csp: "default-src 'self'" });
  await term.print(`a.ts:1:2\n${'row\n'.repeat(30)}${hyperlink('file:///x/b', 'b')} c.ts:3\n`);
  await term.hover(10, 3);
  await term.type('vi d.ts:4');
  const link = page.getByRole('link');
  const press = async (key, name) => {
    await page.keyboard.press(key);
    await expect(link).toHaveAccessibleName(name);
    await expect(link).toBeFocused();
  };
  await press('Control+Shift+ArrowDown', '/p/c.ts, line 3');
  await press('ArrowDown', '/p/c.ts, line 3');
  await press('ArrowLeft', '/x/b');
  await press('ArrowUp', '/p/a.ts, line 1, column 2');
  const { x, y, width, height } = await link.locator('div').boundingBox();
  const middle = await centreOf(page, 1, 3.5);
  expect(Math.hypot(x + width / 2 - middle[0], y + height / 2 - middle[1])).toBeLessThan(1);
  await page.keyboard.press('Enter');
  expect(await term.opened()).toEqual([{ path: '/p/a.ts', line: 1, column: 2 }]);

  for (const key of ['Escape', '5', 'Control+Shift+ArrowDown', '6']) await page.keyboard.press(key);
  await expect(term).toHaveLine('vi d.ts:456');
  await expect(link).toHaveCount(0);
});

test('a link keeps the focus while output comes, and gives it back when it is gone @slow', async ({
  linked,
  page,
}) => {
  const term = await linked();
  await page.evaluate(() => (el.terminal.options.scrollback = 20));
  await term.print(`${'row\n'.repeat(40)}a.ts:1\n`);
  await term.hover(10, 1);
  await term.press('Control+Shift+ArrowDown');
  await page.addScriptTag({ path: resolve('axe-core/axe.min.js') });
  expect((await page.evaluate(() => axe.run('history-terminal'))).violations).toEqual([]);
  await page.evaluate(() => el.write('b.ts:2\n'.repeat(5)));
  await page.keyboard.press('Enter');
  expect(await term.opened()).toEqual([{ path: '/p/a.ts', line: 1 }]);
  await page.evaluate(() => el.clear());
  await expect(page.getByRole('textbox')).toBeFocused();
});

test('links at both ends of a megabyte in one line are found @slow', async ({ linked, page }) => {
  const term = await linked();
  await page.evaluate(() => (el.terminal.options.scrollback = 30_000));
  await term.print(`dist/a.js:1:${'("a/'.repeat(250_000)} b.ts:2\n`);
  await term.hover(10, 15);
  await term.press('Control+Shift+ArrowDown');
  for (const key of ['Enter', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  expect(await term.opened()).toEqual([
    { path: '/p/b.ts', line: 2 },
    { path: '/p/dist/a.js', line: 1 },
  ]);
});

test('restored output keeps its folders, and its header', async ({ linked, page }) => {
  const term = await linked('file-links command-marks restore-screen');
  await term.print(`${'row\n'.repeat(20)}a.ts:1\n`);
  await page.evaluate(() => (el.cwd = '/q'));
  await term.print('b.ts:2\n');
  await page.reload();
  await expect(page.locator('[part=command-header] bdi')).toHaveText('x');
  await page.evaluate(() => (el.cwd = '/now'));
  await term.hover(9, 1);
  await term.press('Control+Shift+ArrowDown');
  await expect(page.getByRole('link')).toHaveAccessibleName('/q/b.ts, line 2');
  await page.keyboard.press('ArrowUp');
  await expect(page.getByRole('link')).toHaveAccessibleName('/p/a.ts, line 1');
});

test('links work with the WebGL renderer @slow', { tag: '@chromium' }, async ({ linked, page }) => {
  const term = await linked();
  await page.addScriptTag({ path: resolve('@xterm/addon-webgl/lib/addon-webgl.js') });
  await page.evaluate(() => el.terminal.loadAddon(new WebglAddon.WebglAddon()));
  await term.print('a.ts:1\n');
  await term.hover(1, 5);
  await term.click(1, 5);
  for (const key of ['Control+Shift+ArrowDown', 'Enter']) await page.keyboard.press(key);
  expect(await term.opened()).toEqual(Array(2).fill({ path: '/p/a.ts', line: 1 }));
});

test.describe('with a finger', { tag: '@chromium' }, () => {
  test.use({ hasTouch: true, isMobile: true });

  test('a tap opens a link, even beside the cursor', async ({ linked, page }) => {
    const term = await linked();
    await term.print('a.ts:1\n');
    await term.hover(1, 2);
    await page.mouse.move(0, 0);
    await page.touchscreen.tap(...(await centreOf(page, 1, 2)));
    await expect.poll(term.opened).toEqual([{ path: '/p/a.ts', line: 1 }]);
  });
});
