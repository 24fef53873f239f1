import { terminal } from '../../src/playwright/index.js';
import { lacking, startServer } from '../shell/servers.js';
import { expectOnScreen } from '../support/test.js';
import { expect, expectAccessible, test } from './fixtures.js';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const panes = (page) => page.locator('history-terminal:visible');

test('Run runs the edited script in the active terminal, on shared files', async ({ open, page }) => {
  const left = await open('/demo/ide.html');
  const right = terminal(panes(page).last());
  await right.type('unsent');
  await button(page, 'Run').click();
  await expect(right).toHaveOutput('INFO   3\nWARN   1\nERROR  1\nWrote report.txt\n~ $ unsent');
  expect((await left.run('head -1 report.txt')).output).toBe('INFO   3\n');

  await page.getByRole('textbox', { name: 'report.sh' }).fill('echo "<b>edited"');
  await page.keyboard.press('Control+Enter');
  await expect(left).toHaveOutput('\n<b>edited\n');
  await expect(page.locator('.sheet pre')).toHaveText('echo "<b>edited"');

  await button(page, 'report.txt').click();
  await expect(page.getByRole('textbox', { name: 'report.txt' })).toHaveValue(/^INFO {3}3/);
  await expect(button(page, 'Run')).toBeDisabled();
  await expectAccessible(page);
});

test('a split moves by pointer and by keys, and its terminals follow', async ({ open, page }) => {
  const left = await open('/demo/ide.html');
  const columns = () => left.locator.evaluate((element) => element.terminal.cols);
  const splitter = page.getByRole('separator', { name: 'Resize terminals' });
  await left.type('echo kept');
  const before = await columns();

  const panel = await page.getByRole('tabpanel').boundingBox();
  await splitter.hover();
  await page.mouse.down();
  await page.mouse.move(panel.x + panel.width / 4, panel.y + 50);
  await page.mouse.up();
  await expect(splitter).toHaveAttribute('aria-valuenow', '25');
  await expect.poll(columns).toBeLessThan(before * 0.6);

  await splitter.press('End');
  await splitter.press('ArrowLeft');
  await expect(splitter).toHaveAttribute('aria-valuenow', '80');
  await expect.poll(columns).toBeGreaterThan(before * 1.4);
  await expectOnScreen(left, /^~ \$ echo kept\s*$/);
});

test('tabs keep their shells, and panes come and go', async ({ open, page }) => {
  const first = await open('/demo/ide.html');
  await first.run('cd /tmp');
  await button(page, 'New tab').click();
  await page.keyboard.type('pwd\n');
  await expect(panes(page)).toHaveCount(1);
  await expect(panes(page)).toHaveOutput('/home/user');

  await page.getByRole('tab', { name: 'Shell 2' }).press('ArrowLeft');
  await expect(page.getByRole('tab', { selected: true })).toHaveText('Shell 1');
  expect((await first.run('pwd')).output).toBe('/tmp\n');

  await button(page, 'Split').click();
  await expect(panes(page)).toHaveCount(3);
  for (let closed = 0; closed < 4; closed++) await button(page, 'Close').click();
  await expect(page.getByRole('tab')).toHaveText(['Shell 3']);
  expect((await terminal(panes(page)).run('!cd')).line).toBe('cd /tmp');
});

test('Ctrl+D on an empty line closes the pane, and its neighbour takes the keys', async ({ open, page }) => {
  const left = await open('/demo/ide.html');
  await left.run('cd /tmp');
  await terminal(panes(page).last()).press('Control+d');
  await expect(panes(page)).toHaveCount(1);
  await page.keyboard.type('pwd\n');
  await expect(left).toHaveOutput('/tmp $ pwd\n/tmp\n');
});

test('files that the editor and a shell have changed outlive a reload', async ({ open, page }) => {
  const term = await open('/demo/ide.html');
  await page.getByRole('textbox', { name: 'report.sh' }).fill('echo edited');
  await term.run('echo made > new.txt; rm check.sh');
  await page.reload();
  expect((await term.run('cat report.sh new.txt; ls')).output).toBe(
    'echo editedmade\nnew.txt\nreport.sh\nserver.log\n',
  );
});

test('Ctrl+X Ctrl+E edits the line in a dialog, and Esc keeps it', async ({ open, page }) => {
  const term = await open('/demo/ide.html');
  const field = page.getByRole('textbox', { name: 'Edit the command' });
  await term.type('echo a');
  await term.press('Control+x', 'Control+e');
  await expect(field).toHaveValue('echo a');
  await field.press('Escape');
  await page.keyboard.type('b');
  await term.press('Control+x', 'Control+e');
  await expect(field).toHaveValue('echo ab');
  await field.fill('echo one\necho two');
  await button(page, 'Run it').click();
  await expect(term).toHaveOutput('\none\ntwo\n');
  await expect(term.locator).toBeFocused();
});

test('Connect opens a tab with a real shell, and nothing connects before', async ({
  open,
  page,
  problems,
}) => {
  const reason = lacking('ttyd', 'bash');
  test.skip(Boolean(reason), reason);
  const server = await startServer('ttyd', 'bash', { options: ['--writable', '--credential', 'me:word'] });
  const sockets = [];
  try {
    // The browser logs in only at ttyd's own origin.
    const login = `http://me:word@127.0.0.1:${server.port}/`;
    await page.goto(login);
    await open('/demo/ide.html');
    expect(problems.splice(0)).toContain(login);
    page.on('websocket', (socket) => socket.url().includes('/ws') && sockets.push(socket));
    await page.getByRole('textbox', { name: 'report.sh' }).fill(`echo 'in' "$HOME"!`);
    await button(page, 'Connect').click();
    await expectAccessible(page);
    expect(sockets).toEqual([]);
    await page.getByLabel('Address').fill(server.urlAt());
    await page.getByLabel('Login').fill('me:word');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('tab', { selected: true })).toHaveText('Shell 2');
    await button(page, 'Run').click();
    await expect(panes(page)).toHaveOutput(`in ${server.home}!`);
  } finally {
    await server.close();
  }
});
