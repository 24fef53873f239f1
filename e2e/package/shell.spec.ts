/** The safe set-up that docs/shell.md gives, from the tarball. */
import { join } from 'node:path';
import { createServer } from 'vite';
import { terminal } from '../../src/playwright/index.js';
import { lacking, startServer } from '../shell/servers.js';
import { expect, test } from './fixtures.js';

test("ttyd with a login and an origin check, behind Vite's proxy", async ({ project, browser }) => {
  const reason = lacking('ttyd', 'bash');
  test.skip(Boolean(reason), reason);
  const options = ['--check-origin', '--credential', 'me:a:word', '--base-path', '/shell', '--writable'];
  const ttyd = await startServer('ttyd', 'bash', { options });
  const proxy = { '/shell': { target: `http://127.0.0.1:${ttyd.port}`, ws: true } };
  const vite = await createServer({
    root: join(project, 'shell'),
    configFile: false,
    logLevel: 'error',
    server: { host: '127.0.0.1', watch: null, proxy },
  });
  try {
    const [url] = (await vite.listen()).resolvedUrls.local;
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
  } finally {
    await vite.close();
    await ttyd.close();
  }
});
