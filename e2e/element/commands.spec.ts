import { createRequire } from 'node:module';
import { expect, test } from '../support/test.js';

const MARKED = '<history-terminal command-marks cols="60" rows="14"></history-terminal>';

async function marked(open, page, query) {
  const term = await open(MARKED, query);
  await page.evaluate(() => {
    el.backend = async (line, io) => {
      lines.push(line);
      if (line === 'wait') await new Promise((resolve) => (window.finish = resolve));
      io.exitCode = line === 'fail' ? 2 : 0;
      return line === 'long' ? 'row\n'.repeat(30) : `\x1b[1mran\x1b[m ${line}\n`;
    };
  });
  return term;
}

const command = (page, line) => page.getByRole('group', { name: line, exact: true });
const markOf = (page, line) => command(page, line).locator('[part~=command-mark]');

test('each command has its state and duration beside its row, under a strict policy too', async ({
  open,
  page,
}) => {
  const term = await marked(open, page, { csp: "default-src 'self'" });
  await page.evaluate(() => (el.prompt = 'above\n$ '));
  await term.run('<b>ok');
  await term.press('Enter');
  await term.run('fail');
  const waiting = term.run('wait');
  await expect(markOf(page, '<b>ok')).toHaveAccessibleName(/^passed, \d+ ms$/);
  await expect(markOf(page, 'fail')).toHaveAccessibleName(/^failed, exit 2, \d+ ms$/);
  await expect(markOf(page, 'wait')).toHaveAccessibleName('running');
  await expect(page.locator('[part~=command-mark]')).toHaveCount(3);
  const row = await page.locator('.xterm-rows > div', { hasText: '$ wait' }).boundingBox();
  const mark = await markOf(page, 'wait').boundingBox();
  expect([Math.round(mark.y - row.y), Math.round(mark.x + mark.width - row.x)]).toEqual([0, 0]);

  await expect(page.getByRole('button', { name: 'Run again', includeHidden: true })).toHaveCount(0);
  await page.evaluate(() => finish());
  await waiting;
  await expect(markOf(page, 'wait')).toHaveAccessibleName(/^passed/);

  await page.evaluate(() => el.clear());
  await expect(page.locator('[part~=command-mark]')).toHaveCount(0);
  await term.run('again');
  await expect(markOf(page, 'again')).toBeVisible();
  const sheets = () => page.evaluate('el.shadowRoot.adoptedStyleSheets.length');
  const sheetsWithMarks = await sheets();
  await page.evaluate(() => (el.commandMarks = false));
  await expect(page.locator('[part~=command-mark]')).toHaveCount(0);
  expect(await sheets()).toBe(sheetsWithMarks - 1);
});

test('the mouse copies the output, and runs the line again as it ran', async ({ open, page, context }) => {
  await context.grantPermissions(['clipboard-read']);
  const term = await marked(open, page);
  await page.evaluate(() => el.history.add('say !!'));
  await term.run('!say twice');
  await term.type('unsent');
  await markOf(page, '!say twice').click();
  await page.getByRole('button', { name: 'Copy output' }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('ran say !! twice\n');
  await page.getByRole('button', { name: 'Run again' }).dblclick();
  await expect(term).toHaveOutput(/\$ say !! twice\nran say !! twice\n\$ unsent$/);
  await page.keyboard.type('!');
  expect((await term.line()).text).toBe('unsent!');
  expect(await page.evaluate(() => lines)).toHaveLength(2);

  await page.evaluate(() => el.use(() => ({ backend })));
  await markOf(page, '!say twice').click();
  await expect(page.getByRole('button', { name: 'Copy output' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Run again' })).toHaveCount(0);
});

test('the keyboard walks the marks through the scrollback', async ({ open, page }) => {
  const term = await marked(open, page);
  for (const line of ['first', 'long', 'last']) await term.run(line);
  await expect(markOf(page, 'last')).toBeVisible();
  await expect(markOf(page, 'first')).toHaveCount(0);
  await page.evaluate(() => el.terminal.scrollToTop());
  await expect(markOf(page, 'first')).toBeVisible();
  await expect(markOf(page, 'last')).toHaveCount(0);
  await term.press('Control+Shift+ArrowUp');
  await expect(markOf(page, 'last')).toBeFocused();
  for (const key of ['ArrowUp', 'ArrowUp', 'ArrowUp']) await page.keyboard.press(key);
  await expect(markOf(page, 'first')).toBeFocused();

  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  expect((await page.evaluate(() => axe.run('history-terminal'))).violations).toEqual([]);

  for (const key of ['Tab', 'Enter', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expect.poll(() => page.evaluate(() => lines)).toEqual(['first', 'long', 'last', 'first']);
  for (const key of ['Control+Shift+ArrowUp', 'Escape', 'a', 'Control+Shift+ArrowUp', 'b'])
    await page.keyboard.press(key);
  await expect.poll(() => term.line()).toEqual({ text: 'ab', cursor: 2 });
});

test('Ctrl+Shift+F finds text in the scrollback, and no key of it reaches the line', async ({
  open,
  page,
}) => {
  const term = await marked(open, page);
  for (const line of ['Needle', 'long']) await term.run(line);
  await term.type('needle');
  await page.evaluate(() => addEventListener('keydown', ({ key }) => key.length === 1 && errors.push(key)));
  await term.press('Control+Shift+F');
  await page.keyboard.type('needle\n');
  const count = page.getByRole('search').getByRole('status');
  await expect(count).toHaveText('2 of 3');
  await expect(page.locator('.xterm-rows')).toContainText('ran Needle');
  await page.keyboard.press('Shift+Enter');
  await expect(count).toHaveText('3 of 3');
  await page.getByRole('textbox', { name: 'Find' }).fill('Needle');
  await expect(count).toHaveText('2 of 2');
  await page.keyboard.type('x');
  await expect(count).toHaveText('No match');

  await page.getByRole('textbox', { name: 'Find' }).fill('needle');
  await expect(count).toHaveText('3 of 3');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('search')).toHaveCount(0);
  await page.keyboard.type('s\n');
  await expect.poll(() => page.evaluate(() => [lines, errors])).toEqual([['Needle', 'long', 'needles'], []]);
});

test('a mark stays beside its command when the prompt above that wraps', async ({ open, page }) => {
  const term = await marked(open, page);
  await page.evaluate(() => (el.prompt = `${'above '.repeat(8)}\n$ `));
  await term.run('one');
  for (const cols of [20, 60]) {
    await page.evaluate((cols) => (el.cols = cols), cols);
    const row = page.locator('.xterm-rows > div', { hasText: '$ one' });
    await expect(page.locator('.xterm-rows > div').nth(cols === 20 ? 3 : 1)).toHaveText(/\$.one/);
    const offset = async () =>
      Math.round((await markOf(page, 'one').boundingBox()).y - (await row.boundingBox()).y);
    await expect.poll(offset).toBe(0);
  }
});
