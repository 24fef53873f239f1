import { readFile } from 'node:fs/promises';
import { expectOnScreen } from '../support/test.js';
import { expect, expectAccessible, test } from './fixtures.js';

test('type, expand, run, and find it again after a reload @dev-server', async ({ open, page }) => {
  let loads = 0;
  const requested = [];
  page.on('load', () => loads++);
  page.on('request', (request) => requested.push(request.url()));
  const term = await open();
  await expect(page.locator('history-terminal')).toHaveCount(1);
  await expect(term.locator).toBeFocused();

  await page.keyboard.type('cat notes.txt\ncp !$ !$:r.bak\ndiff -s notes.*\n');
  await expect(term).toHaveOutput('Ship on Friday.\n~ $ cp !$ !$:r.bak\ncp notes.txt notes.bak\n~ $ diff');
  await expect(term).toHaveOutput('Files notes.bak and notes.txt are identical');

  await page.reload();
  await term.press('ArrowUp', 'ArrowUp');
  await expect(term).toHaveLine('cp notes.txt notes.bak');
  await term.press('Control+u');
  expect(await term.run('!cat')).toMatchObject({ line: 'cat notes.txt', exitCode: 0 });
  expect(loads).toBe(2);
  expect(requested.filter((url) => /pyodide|pglite/.test(url))).toEqual([]);
});

test('shows progress, and keeps what is typed while the backend loads @dev-server', async ({
  open,
  page,
}) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.context().route('**/bash/language.ts', (route) => released.then(() => route.continue()));
  const term = await open();
  await page.keyboard.type('cd data\nls\necho unsent');
  await expectOnScreen(term, '~ $ cd data\nLoading bash…');

  release();
  await expect(term).toHaveOutput('~ $ cd data\n~/data $ ls\nplanets.csv\n~/data $ echo unsent');
  await expect(term).not.toHaveOutput('Loading');
});

test('says so when a backend does not load, and tries again @slow @dev-server', async ({
  open,
  page,
  problems,
}) => {
  await page.context().route('**/bash/language.ts', (route) => route.abort());
  const term = await open();
  await expect(term).toHaveOutput('bash did not load');
  await page.context().unrouteAll();
  expect((await term.run('echo back')).output).toBe('back\n');
  expect(problems.splice(0).filter((problem) => !problem.includes('ERR_FAILED'))).toEqual([]);
});

test('leaves a backend that is still loading, with a line entered @slow @dev-server', async ({
  open,
  page,
}) => {
  await page.context().route('**/sql/language.ts', () => undefined);
  const term = await open('/?backend=sql');
  await page.keyboard.type('select 1;\n');
  await page.getByRole('radio', { name: 'bash' }).click();
  await page.keyboard.type('echo here\n');
  await expect(term).toHaveOutput(/^~ \$ echo here\nhere\n/);
});

test('each language keeps its screen, its state and its unsent line', async ({ open, page }) => {
  const term = await open();
  const choose = (name) => page.getByRole('radio', { name, exact: true }).click();
  const stop = page.getByRole('button', { name: 'Stop' });
  await term.run('x=41');
  await term.type('echo $x');

  await choose('JavaScript');
  await expect(term).toHaveLine('');
  await term.run('let y = 42');
  await page.keyboard.type('await new Promise(() => {})\n');
  await expect(stop).toBeEnabled();
  await choose('vi');

  await choose('bash');
  await expect(stop).toBeDisabled();
  await expect(term).toHaveLine('echo $x');
  await term.press('Escape', 'A', 'Enter');
  await expect(term).toHaveOutput(/^~ \$ x=41\n~ \$ echo \$x\n41\n/);

  await choose('JavaScript');
  await stop.click();
  expect((await term.run('y')).output).toBe('42\n');
  await expect(page.locator('history-terminal:visible')).toHaveCount(1);
});

test('the choices apply at once, and outlive a reload', async ({ open, page }) => {
  const term = await open();
  await page.getByRole('radio', { name: 'vi' }).click();
  await page.getByRole('radio', { name: 'Scroll' }).click();
  await page.keyboard.type('echo one two');
  await term.press('Escape', 'b', 'D');
  await expect(term).toHaveLine('echo one ');

  await page.reload();
  await expect(page.getByRole('radio', { name: 'vi' })).toBeChecked();
  await term.paste(`${'x'.repeat(300)}end`);
  await expectOnScreen(term, /^~ \$ \$x{1,100}end\s*$/);
});

test('starts with Emacs keys and the history list, fills the window, and shows its tag and the docs', async ({
  open,
  page,
}) => {
  await page.setViewportSize({ width: 1600, height: 1000 });
  const term = await open();
  await term.run('echo listed');
  await term.type('one two');
  await term.press('Alt+b', 'Control+u');
  await expect(term).toHaveLine('two');
  await term.press('Control+k', 'Control+r');
  await expectOnScreen(term, /echo listed[^]*echo listed/);

  const { width, height } = await term.locator.boundingBox();
  expect(width * height).toBeGreaterThan(1600 * 1000 * 0.45);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(1000);
  await expect(page.locator('#source')).toContainText(
    '<history-terminal keymap="emacs" history-search="list"',
  );

  await page.getByRole('link', { name: 'Docs', exact: true }).click();
  await page.getByRole('link', { name: 'Languages', exact: true }).last().click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Languages');
});

test('each hint for bash works when it is entered @slow', async ({ open, page }) => {
  const term = await open();
  const hints = page.locator('.hints:visible button');
  const echoes = [
    'Ship on Friday.',
    '\ncp notes.txt notes.bak\n',
    '\ncp notes.txt notes.old\n',
    '!cat\ncat notes.txt\n',
  ];
  await expect(hints).toHaveCount(echoes.length);
  for (const [index, echo] of echoes.entries()) {
    await hints.nth(index).click();
    await page.keyboard.press('Enter');
    await expect(term).toHaveOutput(echo);
  }
  await expectAccessible(page);
});

test('keys wait for the code of the history list and the built-ins @slow @dev-server', async ({
  open,
  page,
}) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(/(prompt\/ranking|builtins\/commands)\.ts/, (route) =>
    released.then(() => route.continue()),
  );
  const term = await open();
  for (const line of ['echo one', 'echo two']) await term.run(line);
  await term.press('Control+r', 'o', 'n', 'Enter', 'Enter');
  await term.type('history 2');
  await term.press('Enter');
  expect(await term.locator.evaluate((element) => element.waitsFor)).toBeNull();
  release();
  await expect(term).toHaveOutput(/3 +echo one\n +4 +history 2\n/);
});

test('says what an import or an export has left out, and offers an encoding', async ({ open, page }) => {
  const term = await open();
  const news = page.locator('#file-news');
  const pick = (text) =>
    page
      .locator('#history-file')
      .setInputFiles({ name: 'h', mimeType: 'text/plain', buffer: Buffer.from(text, 'latin1') });

  await pick('ls\nDB_PASS=Zq01madeUp9x make\necho \xef\xf0\xe8\xe2\xe5\xf2\n');
  await expect(news).toHaveText(
    /^Imported 1 new line .* 1 line: a password .* 1 line: .* another encoding\.$/,
  );
  await expectAccessible(page);
  await page.getByLabel('Read it again as').selectOption('windows-1251');
  await expect(news).toHaveText(/^Imported 1 new line .* 1 line: a password [^.]*\.$/);
  await expect(page.getByLabel('Read it again as')).toBeHidden();
  expect((await term.run('!echo')).output).toBe('привет\n');

  await term.run('export DB_PASS=Zq01madeUp9x');
  await page.getByRole('button', { name: 'Export' }).click();
  await expect(news).toHaveText(/^Exported .* Left out 1 line: a password/);

  await page.evaluate(() => (document.querySelector('history-terminal').historySize = 4));
  await pick('a\nb\nc\n');
  await expect(news).toHaveText(/^Imported 1 new line .* Left out 2 lines: the history holds 4 lines/);
});

test('imports and exports a history file', async ({ open, page }) => {
  const term = await open();
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Import' }).click();
  const buffer = Buffer.from(': 1700000000:0;echo from zsh\n: 1700000001:0;ls logs\n');
  await (await chooser).setFiles({ name: '<b>zsh', mimeType: 'text/plain', buffer });
  await expect(page.locator('#file-news')).toHaveText('Imported 2 new lines from <b>zsh.');
  expect((await term.run('!echo')).output).toBe('from zsh\n');

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export' }).click();
  expect(await readFile(await (await download).path(), 'utf8')).toMatch(
    /^#1700000000\necho from zsh\n#1700000001\nls logs\n#\d+\necho from zsh\n$/,
  );
});
