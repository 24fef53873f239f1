import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { terminal } from '../../src/playwright/index.js';
import { catchCopies } from '../support/devices.js';
import { block, cli, folderWith, pageOf } from './cli.js';
import { bundle, expect, INSTALL_TIMEOUT, installed, test } from './fixtures.js';
import { copyWorkingTree, inNewFolder, install, pinned, run } from './npm.js';

const TAG = '<history-terminal></history-terminal>';

async function doMainJob(term) {
  await term.type('ct notes.txt');
  await term.press('Control+a', 'Control+f', 'a', 'Enter');
  await expect(term).toHaveOutput('$ cat notes.txt\nran cat notes.txt');
  expect((await term.run('cp !$ !$:r.bak')).output).toBe('ran cp notes.txt notes.bak\n');
  // Without xterm.js's style sheet, this field would show.
  await expect(term.locator.locator('textarea')).toHaveCSS('opacity', '0');

  await term.locator.page().reload();
  await term.press('ArrowUp');
  await expect(term).toHaveLine('cp notes.txt notes.bak');
  expect((await term.run('!cat')).line).toBe('cat notes.txt');
}

/** Makes a site live with the installed tool, which then finds the one wrong example. */
async function useCommands(project) {
  const site = folderWith(project, {
    'index.html': pageOf(block('js', '> 1 + 1\n2'), block('js', '> 2 + 2\n5')),
  });
  expect(await cli(project, 'live', site)).toEqual({
    code: 0,
    output: `JavaScript examples are live in ${site} (1 page).\n`,
  });
  expect(await cli(project, 'check', site)).toEqual({
    code: 1,
    output: expect.stringMatching(/1 passed, 1 failed[^]*- 5\n +\+ 4\n/),
  });
}

test("the tarball's commands make a site live, and check it", ({ docsProject }) => useCommands(docsProject));

test('the tarball does the main job, through a bundler and its own helper', async ({ project, openApp }) => {
  const helper = await import(pathToFileURL(installed(project, 'dist/playwright.js')).href);
  const { locator } = await openApp(await bundle(project, 'plain.js'), TAG);
  await doMainJob(helper.terminal(locator));
});

test('a git URL installs, builds itself, does the main job and has the commands @slow', async ({
  openApp,
}) => {
  test.setTimeout(INSTALL_TIMEOUT);
  const script = await inNewFolder(async (repository) => {
    copyWorkingTree(repository);
    const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
    const git = (...args) => run(repository, 'git', ...settings.flatMap((one) => ['-c', one]), ...args);
    await git('init');
    await git('add', '.');
    await git('commit', '--no-verify', '--message', 'The working tree');
    return inNewFolder(async (project) => {
      await install(project, `git+${pathToFileURL(repository)}`, pinned('@playwright/test'));
      await useCommands(project);
      return bundle(project, 'plain.js');
    });
  });
  await doMainJob(await openApp(script, TAG));
});

test('the standalone file does the main job from a bare script tag', async ({ project, openApp, page }) => {
  const requests = new Set();
  page.on('request', (request) => requests.add(new URL(request.url()).pathname));
  const setUp = 'document.querySelector("history-terminal").backend = (line) => `ran ${line}\\n`';
  const script = readFileSync(installed(project, 'dist/standalone.js'));
  await doMainJob(await openApp(script, `${TAG}<script>${setUp}</script>`));
  expect([...requests]).toEqual(['/', '/app.js']);
});

test('the element entry registers nothing, and takes another name', async ({ project, openApp, page }) => {
  await openApp(await bundle(project, 'own-name.js'), '<my-shell></my-shell>');
  await doMainJob(terminal(page.locator('my-shell')));
  expect(await page.evaluate(() => customElements.get('history-terminal'))).toBeUndefined();
});

test("the xterm entry works on a user's own Terminal, without Lit", async ({ project, openApp, page }) => {
  const script = await bundle(project, 'own-terminal.js');
  expect(script.match(/LitElement|indexedDB/)?.[0]).toBeUndefined();
  const css = readFileSync(join(project, 'node_modules/@xterm/xterm/css/xterm.css'), 'utf8');
  await openApp(script, `<style>${css}</style><div></div>`);
  await page.keyboard.type('c !$');
  for (const key of ['Control+a', 'w', 'Enter']) await page.keyboard.press(key);
  await expect
    .poll(() => page.evaluate(() => repl.screenText()))
    .toBe('% wc !$\nwc notes.txt\nran wc notes.txt\n% ');

  await page.evaluate(catchCopies);
  await page.keyboard.press('F7');
  await page.getByText('cat notes.txt').click({ force: true });
  for (const key of ['Shift+Home', 'Shift+ArrowRight', 'Control+x']) await page.keyboard.press(key);
  expect(await page.evaluate(() => [repl.line.text, copied])).toEqual(['c', 'at notes.txt']);
});
