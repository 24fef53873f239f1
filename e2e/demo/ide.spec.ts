import { terminal } from '../../src/playwright/index.js';
import { lacking, startServer } from '../shell/servers.js';
import { expectOnScreen } from '../support/test.js';
import { expect, expectAccessible, test } from './fixtures.js';
import { button, editor, expectText, IDE, panes } from './ide.js';

test('Run runs the edited script in the active terminal, on shared files', async ({ open, page }) => {
  const left = await open(IDE);
  const right = terminal(panes(page).last());
  await right.type('unsent');
  await button(page, 'Run').click();
  await expect(right).toHaveOutput('INFO   3\nWARN   1\nERROR  1\nWrote report.txt\n~ $ unsent');
  expect((await left.run('head -1 report.txt')).output).toBe('INFO   3\n');

  await page.getByRole('textbox', { name: 'report.sh' }).fill('echo "<b>edited"');
  await page.keyboard.press('Control+Enter');
  await expect(left).toHaveOutput('\n<b>edited\n');
  await expectText(page, 'echo "<b>edited"');

  await button(page, 'report.txt').click();
  await expect(page.getByRole('textbox', { name: 'report.txt' })).toHaveText(/^INFO {3}3/);
  await expect(button(page, 'Run')).toBeDisabled();
  await expectAccessible(page);
});

test('a split moves by pointer and by keys, and its terminals follow @slow', async ({ open, page }) => {
  const left = await open(IDE);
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
  await expectOnScreen(left, /\n~ \$ echo kept\s*$/);
});

test('tabs keep their shells, and panes come and go', async ({ open, page }) => {
  const first = await open(IDE);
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

test('Ctrl+D on an empty line closes the pane, and its neighbour takes the keys @slow', async ({
  open,
  page,
}) => {
  const left = await open(IDE);
  await left.run('cd /tmp');
  await terminal(panes(page).last()).press('Control+d');
  await expect(panes(page)).toHaveCount(1);
  await page.keyboard.type('pwd\n');
  await expect(left).toHaveOutput('/tmp $ pwd\n/tmp\n');
});

const ASKS = 'main() { echo one; echo two >&2; printf "Name? "; read name; echo "hi $name"; }; main';

for (const start of ['Run', 'bash report.sh', './report.sh', 'source report.sh']) {
  test(
    `a script that ${start} starts prints as it goes, and waits for an answer`,
    { tag: start === 'Run' ? [] : '@slow' },
    async ({ open, page }) => {
      const term = await open(IDE);
      await editor(page).fill(`${ASKS}; sleep 999; echo never`);
      await term.run('chmod +x report.sh');
      await (start === 'Run' ? button(page, 'Run').click() : page.keyboard.type(`${start}\n`));
      await expect(term).toHaveOutput(/\none\ntwo\nName\? ?$/);
      await page.keyboard.type('Bo\n');
      await expect(term).toHaveOutput('\nName? Bo\nhi Bo');
      await page.keyboard.press('Control+c');
      expect((await term.run('echo $?')).output).toBe('130\n');
      await expect(term).not.toHaveOutput('never');
    },
  );
}

test.describe('a phone', () => {
  test.use({ viewport: { width: 390, height: 720 }, hasTouch: true, isMobile: true });

  test('has one terminal that can be used', async ({ open, page }) => {
    const term = await open(IDE);
    await expect(page.locator('history-terminal')).toHaveCount(1);
    await button(page, 'Run').tap();
    await expect(term).toHaveOutput('Wrote report.txt');
    await expect(button(page, 'Ctrl+C')).toBeInViewport({ ratio: 1 });
    await expect(page.locator('#last-command')).toBeInViewport({ ratio: 1 });
    expect(await term.locator.evaluate(({ terminal }) => terminal.rows)).toBeGreaterThanOrEqual(10);
  });
});

test('a window that gets narrow shows one pane at a time @slow', async ({ open, page }) => {
  const left = await open(IDE);
  await left.run('cd /tmp');
  await panes(page).last().click();
  await page.setViewportSize({ width: 390, height: 720 });
  await expect(panes(page)).toHaveId('terminal-2');
  await button(page, 'Next pane').click();
  await page.keyboard.type('pwd\n');
  await expect(panes(page)).toHaveOutput('/tmp $ pwd\n/tmp\n');
});

test('the status bar shows the active terminal’s folder and last command', async ({ open, page }) => {
  const left = await open(IDE);
  const status = page.locator('.status-bar > :not(#notice)');
  await left.run('mkdir "é #%41"; cd é*; sleep 1; false');
  await expect(status).toHaveText(['In this page', '~/é #%41', /^Exit 1 after [\d.]+ s$/]);
  await panes(page).last().click();
  await expect(status).toHaveText(['In this page', '~', '']);
  expect((await left.locator.evaluate((element) => element.run('cd /tmp'))).cwd).toBe('/home/user/é #%41');
  await expect(status).toHaveText(['In this page', '~', '']);
  await left.locator.click();
  await expect(status).toHaveText(['In this page', '/tmp', /^Took /]);
});

test('the tour names its tab and writes to the clipboard, which no program can read @slow', async ({
  open,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  const term = await open(IDE);
  await term.type('bash tour.sh');
  await term.press('Enter');
  await expect(term).toHaveOutput(/Step 30 of 30\nText for the clipboard: ?$/);
  await expect(page.getByRole('tab')).toHaveText('Tour');
  await page.keyboard.type('café\n');
  await expect(page.locator('#notice')).toHaveText('A program has copied text to the clipboard.');
  await expect(page.getByRole('tab')).toHaveText('Shell 1');
  expect(await clipboard()).toBe('café');

  await term.run(String.raw`printf '\e]52;c;?\a'`);
  await editor(page).click();
  await term.locator.evaluate((element) => element.run(String.raw`printf '\e]52;c;YQ==\a'`));
  await expect(term).toHaveLine('');
  expect(await clipboard()).toBe('café');
});

test('Check runs in a hidden terminal, outside the history, and can be stopped @slow @dev-server', async ({
  open,
  page,
}) => {
  const term = await open(IDE);
  const notice = page.locator('#notice');
  await button(page, 'Check').click();
  await expect(notice).toHaveText('check.sh failed. server.log:4:10: 09:15:44 ERROR upstream timed out');
  await term.run('sed -i /ERROR/d server.log');
  await button(page, 'Check').click();
  await expect(notice).toHaveText('check.sh passed. All clear');
  await term.run('echo "touch began; sleep 999" >check.sh');
  await button(page, 'Check').click();
  await expect(button(page, 'began')).toBeVisible();
  await button(page, 'Stop').click();
  await expect(notice).toContainText('check.sh was stopped.');
  await expect(page.locator('history-terminal')).toHaveCount(2);
  expect((await term.run('history')).output).not.toContain('bash check.sh');
});

test('WebGL draws where it is fast, and the DOM takes over when it is lost @slow @dev-server', async ({
  open,
  page,
}) => {
  // A test machine's WebGL is in software, which the page would turn down.
  await page.addInitScript(() => {
    const { getParameter } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getParameter = function (name) {
      const value = getParameter.call(this, name);
      return typeof value === 'string' ? value.replace(/SwiftShader|llvmpipe/g, 'Card') : value;
    };
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (type, options) {
      const context = getContext.call(this, type, { ...options, failIfMajorPerformanceCaveat: false });
      if (type === 'webgl2') (window.contexts ??= []).push(context);
      return context;
    };
  });
  const term = await open(IDE);
  await term.run('echo drawn');
  await expect(page.locator('.xterm-rows')).toHaveCount(0);
  await page.evaluate(() => contexts.forEach((gl) => gl.getExtension('WEBGL_lose_context').loseContext()));
  await expect(term.locator.locator('.xterm-rows')).toContainText('drawn');
});

test('Ctrl+X Ctrl+E edits the line in a dialog, and Esc keeps it', async ({ open, page }) => {
  const term = await open(IDE);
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
    await open(IDE);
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
    await expect(page.locator('#connection')).toHaveText('Connected');
    await terminal(panes(page)).run('cd /usr');
    await expect(page.locator('#cwd')).toHaveText('/usr');
    await page.keyboard.type('exit\n');
    await expect(page.locator('#connection')).toHaveText('Disconnected');

    await page.reload();
    await expect(page.getByRole('tab')).toHaveText(['Shell 1']);
    await terminal(panes(page).first()).run('true');
    expect(sockets).toHaveLength(1);
    const stored = await page.evaluate(() => JSON.stringify([sessionStorage, localStorage]));
    expect(stored).not.toMatch(new RegExp(`me:word|:${server.port}/|/usr`));
  } finally {
    await server.close();
  }
});
