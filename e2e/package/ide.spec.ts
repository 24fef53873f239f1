/** The recipes of docs/ide.md as they stand, from the tarball. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lacking, startServer } from '../shell/servers.js';
import { bundle, expect, INSTALL_TIMEOUT, test as base } from './fixtures.js';
import { inNewFolder, install, pinned } from './npm.js';
import { followRecipe, writeFiles } from './recipes.js';

const APP = `
  import 'history-terminal';
  import { shell, ttyd } from 'history-terminal/shell';
  import { allowCopying } from './clipboard.ts';
  import { runTask } from './task.ts';
  import { showTitle } from './title.ts';
  import { useWebgl } from './webgl.ts';
  const el = document.querySelector('history-terminal');
  el.backend = (line) => line;
  Object.assign(window, { el, shell, ttyd, allowCopying, runTask, showTitle, useWebgl });`;

const test = base.extend({
  script: [
    ({ tarball }, use) =>
      inNewFolder(async (folder) => {
        await install(folder, tarball, pinned('@xterm/addon-webgl'));
        followRecipe(folder, 'ide.md', folder);
        writeFiles(folder, { 'ide.js': APP });
        await use(await bundle(folder, 'ide.js'));
      }),
    { scope: 'worker', timeout: INSTALL_TIMEOUT },
  ],
  ide: async ({ openApp, script }, use) =>
    use(await openApp(script, '<button>Tab</button><history-terminal></history-terminal>')),
});

test.describe.configure({ mode: 'default' });

test("the tab's title is text", async ({ ide, page }) => {
  await ide.locator.evaluate((element) => {
    showTitle(element, document.querySelector('button'));
    return element.write('\x1b]0;vim <b>.txt\x07');
  });
  await expect(page.getByRole('button')).toHaveText('vim <b>.txt');
});

test('OSC 52 copies while the terminal has the focus, and never reads', async ({ ide, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const send = (data) => page.evaluate((text) => el.write(`\x1b]52;c;${text}\x07`), data);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await page.evaluate(() => {
    allowCopying(el);
    window.sent = [];
    el.terminal.onData((data) => sent.push(data));
  });
  await ide.locator.focus();
  await send(Buffer.from('日本 é').toString('base64'));
  await expect.poll(clipboard).toBe('日本 é');
  for (const data of ['?', 'not base64!']) await send(data);
  await page.getByRole('button').focus();
  await send(btoa('unseen'));
  expect([await clipboard(), await page.evaluate(() => sent)]).toEqual(['日本 é', []]);
  expect((await ide.run('goes on')).output).toBe('goes on');
});

test('WebGL draws until its context is lost @slow', async ({ ide, page }) => {
  const rows = ide.locator.locator('.xterm-rows');
  await page.evaluate(() => useWebgl(el));
  await ide.run('drawn');
  await expect(rows).toHaveCount(0);
  await ide.locator
    .locator('canvas:not([class])')
    .first()
    .evaluate((canvas) => {
      canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
    });
  await expect(rows).toContainText('drawn');
});

test('without WebGL the terminal goes on', async ({ ide, page }) => {
  await page.evaluate(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind === 'webgl2' ? null : getContext.call(this, kind, ...rest);
    };
    return useWebgl(el);
  });
  await ide.run('drawn');
  await expect(ide.locator.locator('.xterm-rows')).toContainText('drawn');
});

test('a hidden task runs beside the user, and is in no history', async ({ ide, page }) => {
  const reason = lacking('ttyd', 'bash');
  test.skip(Boolean(reason), reason);
  const server = await startServer('ttyd', 'bash');
  await page.evaluate((url) => el.use(shell(ttyd(url))), server.urlAt());
  const line = 'until [ -e go ]; do sleep 0.01; done; echo "built!!"; (exit 2)';
  const task = page.evaluate(([url, text]) => runTask(ttyd(url), text), [server.urlAt(), line]);
  await ide.run('touch go');
  expect(await task).toMatchObject({ output: 'built!!\n', exitCode: 2 });
  expect(await ide.screenText()).toBe('~ $ touch go\n~ $ ');
  expect(await page.evaluate(() => el.exportHistory())).not.toContain('built');

  await page.goto('about:blank');
  const file = join(server.home, '.bash_history');
  await expect.poll(() => existsSync(file) && readFileSync(file, 'utf8')).toBe('touch go\n');
  await server.close();
});
