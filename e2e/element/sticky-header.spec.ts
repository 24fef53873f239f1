import { createRequire } from 'node:module';
import { expect, test as base } from '../support/test.js';

const test = base.extend({
  header: ({ page }, use) => use(page.locator('[part=command-header]')),

  /** A line that starts with a number prints so many rows. With `wait` in it, it runs until `finish` is called. */
  marked: ({ open, page }, use) =>
    use(async (query) => {
      const term = await open(
        '<history-terminal command-marks cols="50" rows="10"></history-terminal>',
        query,
      );
      await page.evaluate(() => {
        el.backend = async (line, io) => {
          window.io = io;
          await io.write(Array.from({ length: parseInt(line) }, (_, row) => `row ${row + 1}.\n`).join(''));
          if (line.includes('wait')) io.exitCode = await new Promise((resolve) => (window.finish = resolve));
        };
      });
      await term.run('0');
      await expect(page.locator('[part~=command-mark]')).toHaveCount(1);
      await page.evaluate(() => el.clear());
      return term;
    }),
});

const topOf = (page) => page.evaluate(() => el.terminal.buffer.active.viewportY);

/** Resolves when that is drawn. */
const scrollTo = (page, row) =>
  page.evaluate(
    (line) =>
      new Promise((resolve) => {
        el.terminal.onRender(() => resolve());
        el.terminal.scrollToLine(line);
        el.terminal.refresh(0, 0);
      }),
    row,
  );

test('the command of the top row stays in view, and a click scrolls to it', async ({
  marked,
  header,
  page,
}) => {
  const term = await marked({ csp: "default-src 'self'" });
  for (const line of ['20 <b>first', '30 second']) await term.run(line);
  await expect(header).toHaveText(/^30 second\s+\d+ ms\s+✓$/);
  expect(await header.boundingBox()).toEqual(await page.locator('.xterm-rows > div').first().boundingBox());
  for (const [row, text] of [[22, '30 second'], [21], [20], [19, '20 <b>first'], [0], [1, '20 <b>first']]) {
    await scrollTo(page, row);
    await (text ? expect(header).toContainText(text) : expect(header).toBeHidden());
  }

  await scrollTo(page, 40);
  await header.hover();
  await page.mouse.wheel(0, -100);
  await expect.poll(() => topOf(page)).toBeLessThan(40);
  await header.click();
  await expect(header).toBeHidden();
  expect(await topOf(page)).toBe(21);
  await expect(page.getByRole('textbox')).toBeFocused();
  await page.evaluate(() => (el.commandMarks = false));
  await expect(header).toHaveCount(0);
});

test('it follows a command whose prompt has left the scrollback, or was cleared', async ({
  marked,
  header,
  page,
}) => {
  const term = await marked();
  await page.evaluate(() => (el.terminal.options.scrollback = 30));
  await term.run('15 earlier');
  const running = term.run('100 wait');
  await expect(header).toHaveAccessibleName('100 wait running pending');
  await header.click();
  await expect(header).toBeHidden();
  expect(await topOf(page)).toBe(0);

  await page.evaluate(() => (el.terminal.scrollToBottom(), io.write('\x1b[?1049h\n\n')));
  await expect(header).toBeHidden();
  await page.evaluate(() => io.write('\x1b[?1049l'));
  await expect(header).toBeVisible();
  await page.evaluate(() => finish(2));
  await running;
  await expect(header).toHaveAccessibleName(/^100 wait exit 2, .* failed$/);

  const watching = term.run('1 wait and watch');
  await expect(term).toHaveOutput(/watch\nrow 1/);
  await page.evaluate(() => io.write('\x1b[H\x1b[2Jfirst row\n\n'));
  await expect(header).toBeHidden();
  await page.evaluate(() => io.write('\n'.repeat(12)));
  await expect(header).toContainText('1 wait and watch');
  await page.evaluate(() => finish(0));
  await watching;
});

test('it covers no line being edited, no match and no row of a small terminal', async ({
  marked,
  header,
  page,
}) => {
  const term = await marked();
  await term.run('30');
  await expect(header).toBeVisible();
  await term.press('Control+Shift+F');
  await page.keyboard.type('row 22.');
  await expect(header).toBeHidden();
  expect(await topOf(page)).toBe(22);
  await page.keyboard.press('Escape');
  await expect(header).toBeVisible();

  await page.evaluate(() => (el.rows = 5));
  await expect(header).toBeHidden();
  await page.evaluate(() => (el.rows = 10));
  await expect(header).toBeVisible();
  await page.evaluate(() => el.setLine('line\n'.repeat(20)));
  await expect(header).toBeHidden();
  await page.evaluate(() => (el.setLine(''), el.write('from the host\n'.repeat(20))));
  await scrollTo(page, 35);
  await expect(header).toBeHidden();
});

test('a long command takes one row, and passes axe in each scheme', async ({ marked, header, page }) => {
  const term = await marked();
  await page.evaluate(() => el.run('30 one\ntwo'));
  await expect(header.locator('bdi')).toHaveText('30 one …');
  const box = await header.boundingBox();
  await page.evaluate(() => el.run(`30 ${'long '.repeat(900)}`));
  await expect(header).toContainText('30 long');
  expect(await header.boundingBox()).toEqual(box);
  await expect(header.getByText('✓')).toBeInViewport();

  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  for (const scheme of ['light', 'dark']) {
    await term.locator.evaluate((element, value) => (element.style.colorScheme = value), scheme);
    await expect
      .poll(() => page.evaluate(async () => (await axe.run('history-terminal')).violations))
      .toEqual([]);
  }
});
