/** The site that docs/examples.md gives, from the tarball. */
import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { checkExamples, terminal } from '../../src/playwright/index.js';
import { serveFolders } from '../support/site.js';
import { expect, test } from './fixtures.js';
import { pinned, run, withDevServer } from './npm.js';
import { followRecipe, writeFiles } from './recipes.js';

const lightness = (term) =>
  term.locator.evaluate((element) => Number(/\d+/.exec(element.terminal.options.theme.background)));

async function readTheSite(page, url) {
  const complaints = [];
  page.on('console', (message) => /hydration/i.test(message.text()) && complaints.push(message.text()));
  const term = terminal(page.locator('history-terminal'));
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(url);

  await expect(term).toHaveOutput('>>> ');
  expect(page.workers()).toEqual([]);
  await page.getByRole('button', { name: 'Run' }).click();
  await expect(term).toHaveOutput('A\nB\nC\n>>> object()\n<object', { timeout: 90_000 });
  await expect(term.locator).toHaveAttribute('state', 'reading');
  await page.keyboard.press('ArrowUp');
  await expect(term).toHaveLine('object()');
  await term.press('Control+u');

  expect(await lightness(term)).toBeLessThan(50);
  await page.getByRole('switch', { name: 'Switch to light theme' }).click();
  await expect.poll(() => lightness(term)).toBeGreaterThan(200);

  await page.evaluate(() => (window.isSameDocument = true));
  await page.getByRole('link', { name: 'Other' }).click();
  await expect(page.getByRole('heading', { name: 'No terminal' })).toBeVisible();
  await expect.poll(() => page.workers()).toEqual([]);

  await page.goBack();
  await term.press('ArrowUp');
  await expect(term).toHaveLine('object()');
  expect(await lightness(term)).toBeGreaterThan(200);
  await checkExamples(page);
  expect(page.workers()).toHaveLength(1);
  expect([await page.evaluate(() => window.isSameDocument), complaints]).toEqual([true, []]);
}

test('a VitePress site runs its Markdown examples, built and in the dev server @slow', async ({
  newProject,
  browser,
  context,
}) => {
  const project = await newProject('vitepress@1.6.4', pinned('pyodide'));
  const site = join(project, 'site');
  followRecipe(project, 'examples.md', site);
  cpSync(join(project, 'node_modules/pyodide'), join(site, 'public/pyodide'), { recursive: true });
  appendFileSync(join(site, 'index.md'), '\n[Other](./other)\n');
  writeFiles(site, { 'other.md': '# No terminal\n' });

  await run(site, 'npx', 'vitepress', 'build');
  const host = await serveFolders({ '/': join(site, '.vitepress/dist') });
  try {
    await readTheSite(await context.newPage(), `${host.url}/`);
    const plain = await browser.newPage({ javaScriptEnabled: false });
    await plain.goto(host.url);
    await expect(plain.locator('history-example')).toContainText('>>> letters = sorted("cab")');
    await expect(plain.getByRole('button', { name: 'Run' })).toHaveCount(0);
    await plain.close();
  } finally {
    await host.close();
  }

  const create = `(await import('vitepress')).createServer('.', { host: '127.0.0.1' })`;
  await withDevServer(site, create, async (url) => readTheSite(await context.newPage(), url));
});
