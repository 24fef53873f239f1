/** The safe set-up that docs/shell.md gives, from the tarball. */
import { join } from 'node:path';
import { createServer } from 'vite';
import { terminal } from '../../src/playwright/index.js';
import { lacking, startServer } from '../shell/servers.js';
import { expect, test as base } from './fixtures.js';

const test = base.extend({
  /** Starts ttyd under this path, and Vite's proxy before it. */
  serveShell: async ({ project }, use) => {
    const reason = lacking('ttyd', 'bash');
    base.skip(Boolean(reason), reason);
    const servers = [];
    await use(async (path = '/shell') => {
      const options = ['--check-origin', '--credential', 'me:a:word', '--base-path', path, '--writable'];
      const ttyd = await startServer('ttyd', 'bash', { options });
      servers.push(ttyd);
      const proxy = { '/shell/': { target: `http://127.0.0.1:${ttyd.port}`, ws: true } };
      const vite = await createServer({
        root: join(project, 'shell'),
        configFile: false,
        logLevel: 'silent',
        server: { host: '127.0.0.1', watch: null, proxy },
      });
      servers.unshift(vite);
      return { ttyd, url: (await vite.listen()).resolvedUrls.local[0] };
    });
    for (const server of servers) await server.close();
  },
});

test("ttyd with a login and an origin check, behind Vite's proxy", async ({ serveShell, browser }) => {
  const { ttyd, url } = await serveShell();
  // The login comes from the page, and then from the browser.
  for (const [query, httpCredentials] of [
    ['?credential=me:a:word', undefined],
    ['', { username: 'me', password: 'a:word' }],
  ]) {
    const page = await browser.newPage({ httpCredentials });
    await page.goto(url + query);
    const term = terminal(page.locator('history-terminal'));
    expect((await term.run('echo $HOME')).output).toBe(`${ttyd.home}\n`);
    await expect(page.locator('[part~=passed]')).toHaveCount(1);
    await term.press('Control+Shift+F');
    await page.keyboard.type('echo');
    await expect(page.getByRole('search').getByRole('status')).toHaveText('1 of 1');
    await page.close();
  }
});

for (const [cause, { path, password = 'a:word', isDown }] of [
  ['the user name or the password is wrong', { password: 'wrong' }],
  ['the server is down', { isDown: true }],
  ['there is no ttyd at this address', { path: '/other' }],
]) {
  test(`says that ${cause}`, async ({ serveShell, browser }) => {
    const { ttyd, url } = await serveShell(path);
    if (isDown) await ttyd.close();
    const page = await browser.newPage({ httpCredentials: { username: 'me', password } });
    await page.goto(url);
    const { error } = await terminal(page.locator('history-terminal')).run('true');
    expect(error).toMatch(new RegExp(`/shell/ws: ${cause}(\\.|$)`));
    await page.close();
  });
}

test("says so if ttyd's token never comes", async ({ serveShell, page }) => {
  const { url } = await serveShell();
  await page.route('**/token', () => undefined);
  await page.clock.install();
  const asked = page.waitForRequest('**/token');
  await page.goto(url);
  await asked;
  await page.clock.fastForward(10_000);
  await expect(page.locator('history-terminal')).toContainText('No answer from the server for 10 seconds');
});
