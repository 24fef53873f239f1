import { join } from 'node:path';
import { build } from 'vite';
import { bundle, expect, test } from './fixtures.js';
import { run } from './npm.js';

async function renderOnServer(project) {
  await build({ root: project, configFile: false, logLevel: 'error', build: { ssr: 'react-server.js' } });
  return (await run(project, process.execPath, join('dist', 'react-server.js'))).trim();
}

const APPS = [
  { name: 'React 19 in StrictMode', file: 'react-client.js' },
  { name: 'React 19, hydrated', file: 'react-client.js', render: renderOnServer, tag: '@slow' },
  { name: 'Vue 3', file: 'vue-client.js', tag: '@slow' },
];

for (const { name, file, render, tag = [] } of APPS) {
  test(
    `${name}: properties, events, refs and unmounting`,
    { tag },
    async ({ fullProject, openApp, page }) => {
      const complaints = [];
      page.on('console', (message) => {
        if (['warning', 'error'].includes(message.type())) complaints.push(message.text());
      });
      // Only development builds warn, and only there does StrictMode do everything twice.
      const script = await bundle(fullProject, file, { mode: 'development' });
      const term = await openApp(script, `<main>${(await render?.(fullProject)) ?? ''}</main>`);

      expect((await term.run('one')).output).toBe('ran one after 0\n');
      await expect(page.locator('output')).toHaveText('one');
      await expect(term).toHaveOutput(/^0> one\nran one after 0\n1> $/);
      expect(await term.locator.evaluate((element) => element.terminal.rows)).toBe(12);

      await term.type('unsent');
      await page.getByRole('button', { name: 'Run' }).click();
      await expect(page.locator('output')).toHaveText('one,from a ref');
      await expect(term).toHaveOutput('ran from a ref after 1\n2> unsent');

      await term.press('Control+u', ...'wait', 'Enter');
      await expect(term.locator).toHaveAttribute('state', 'running');
      await term.locator.evaluate((element) => element.syncHistory());
      await page.getByRole('button', { name: 'Toggle' }).click();
      await expect(term.locator).toHaveCount(0);
      await expect(page).toHaveTitle('aborted');

      await page.getByRole('button', { name: 'Toggle' }).click();
      expect((await term.run('!o')).line).toBe('one');
      expect(complaints).toEqual([]);
    },
  );
}

test('what Lit renders on a server becomes one terminal @slow', async ({ fullProject, openApp }) => {
  const html = await run(fullProject, process.execPath, 'lit-server.js');
  const term = await openApp(await bundle(fullProject, 'plain.js'), html);
  await term.locator.evaluate((element) => void (element.backend = (line) => `ran ${line}\n`));
  await term.run('one');
  await expect(term).toHaveOutput(/^ssr> one\nran one\nssr> $/);
  await expect(term.locator.locator('[part~=frame]')).toHaveCount(1);
});
