/** The site that docs/live.md gives, from the tarball. */
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkExamples, terminal } from '../../src/playwright/index.js';
import { serveFolders } from '../support/site.js';
import { expect, test } from './fixtures.js';
import { pinned, run, withDevServer } from './npm.js';
import { followRecipe, writeFiles } from './recipes.js';

const fenced = (code) => `\n\`\`\`python\n${code}\n\`\`\`\n`;

const PAGES = {
  'index.md': `# Sorting\n${fenced('letters = sorted("cab")')}${fenced(">>> letters\n['a', 'b', 'c']")}\n[Other](./other)\n`,
  // This page has a terminal of its own.
  'other.md': `<script setup>\nimport Own from './Own.vue';\n</script>\n\n# By hand\n
<history-example>\n${fenced('>>> 6 * 7\n42')}\n</history-example>\n\n<Own />\n`,
  'Own.vue': `<script setup>
    import 'history-terminal';
    import 'history-terminal/example';
    import { python } from 'history-terminal/python';
    import { onBeforeUnmount, onMounted, ref } from 'vue';
    const terminal = ref();
    onMounted(() => terminal.value.use(python(), { lazy: true }));
    onBeforeUnmount(() => terminal.value.dispose());
    </script>
    <template><history-terminal ref="terminal" history-key="own" rows="10" /></template>`,
};
const OWN_TAGS = `vue: { template: { compilerOptions: { isCustomElement: (tag) => tag.startsWith('history-') } } },`;

const lightness = (term) =>
  term.locator.evaluate((element) => Number(/\d+/.exec(element.terminal.options.theme.background)));

async function readTheSite(page, url) {
  const complaints = [];
  page.on('console', (message) => /hydration/i.test(message.text()) && complaints.push(message.text()));
  const term = terminal(page.locator('history-terminal:visible'));
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(url);

  await expect(page.locator('history-example')).toHaveCount(2);
  await expect(page.getByRole('button', { name: /^Copy/ })).toHaveCount(2);
  expect(page.workers()).toEqual([]);
  await page.getByRole('button', { name: 'Run' }).last().click();
  await expect(term).toHaveOutput(">>> letters\n['a', 'b', 'c']\n>>> ", { timeout: 90_000 });

  expect(await lightness(term)).toBeLessThan(50);
  await page.getByRole('switch', { name: 'Switch to light theme' }).click();
  await expect.poll(() => lightness(term)).toBeGreaterThan(200);

  await page.evaluate(() => (window.isSameDocument = true));
  await page.getByRole('link', { name: 'Other' }).click();
  await expect(page.getByRole('heading', { name: 'By hand' })).toBeVisible();
  await expect.poll(() => page.workers()).toEqual([]);
  await checkExamples(page);
  await expect(term.locator).toHaveAttribute('history-key', 'own');

  await page.goBack();
  await expect(page.locator('history-example')).toHaveCount(2);
  await expect.poll(() => page.workers()).toEqual([]);
  await checkExamples(page);
  expect(page.workers()).toHaveLength(1);
  expect([await page.evaluate(() => window.isSameDocument), complaints]).toEqual([true, []]);
}

test('a VitePress site runs its code blocks, built and in the dev server @slow', async ({
  newProject,
  context,
}) => {
  const project = await newProject('vitepress@1.6.4', pinned('pyodide'));
  const site = join(project, 'site');
  followRecipe(project, 'live.md', site);
  cpSync(join(project, 'node_modules/pyodide'), join(site, 'public/pyodide'), { recursive: true });
  const config = readFileSync(join(site, '.vitepress/config.js'), 'utf8').replace('{', `{ ${OWN_TAGS}`);
  writeFiles(site, { ...PAGES, '.vitepress/config.js': config });

  await run(site, 'npx', 'vitepress', 'build');
  const host = await serveFolders({ '/': join(site, '.vitepress/dist') });
  try {
    await readTheSite(await context.newPage(), `${host.url}/`);
  } finally {
    await host.close();
  }

  const create = `(await import('vitepress')).createServer('.', { host: '127.0.0.1' })`;
  await withDevServer(site, create, async (url) => readTheSite(await context.newPage(), url));
});
