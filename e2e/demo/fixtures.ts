import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect as baseExpect, test as base } from '@playwright/test';
import { createServer } from 'vite';
import { matchers, terminal } from '../../src/playwright/index.js';
import { oncePerRun } from '../support/once.js';
import { ISOLATION, serveFolders } from '../support/site.js';

export const expect = baseExpect.extend(matchers);
export const root = fileURLToPath(new URL('../..', import.meta.url));

/** `npm run build:demo`, in a process of its own: a development server sets NODE_ENV in this one. */
async function buildDemos(folder) {
  const outDir = join(folder, 'site');
  await promisify(execFile)(
    process.execPath,
    ['node_modules/vite/bin/vite.js', 'build', '--outDir', outDir],
    {
      cwd: root,
      env: { ...process.env, NODE_ENV: 'production' },
    },
  );
  return outDir;
}

export const test = base.extend({
  builtDemos: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use, { project }) => use(await oncePerRun(join(project.outputDir, 'demos'), buildDemos)),
    { scope: 'worker', timeout: 120_000 },
  ],

  /** Gives the address of what `npm start` serves. The first call starts that, with a cold cache. */
  devServer: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const cacheDir = await mkdtemp(join(tmpdir(), 'demo-cache-'));
      let server;
      await use(async () => {
        // Not port 0: Vite picks that one long before it listens, and fails if it is taken by then.
        // From its default port it moves on to the next free one.
        const options = { root, cacheDir, logLevel: 'error', server: { watch: null } };
        server ??= await (await createServer(options)).listen();
        return server.resolvedUrls.local[0];
      });
      await server?.close();
      await rm(cacheDir, { recursive: true, force: true });
    },
    { scope: 'worker' },
  ],

  /** A built page loads in a fraction of the time, so only a test tagged `@dev-server` gets the source. */
  baseURL: async ({ builtDemos, devServer }, use, { tags }) => {
    if (tags.includes('@dev-server')) return use(await devServer());
    const host = await serveFolders({ '/': builtDemos }, ISOLATION);
    await use(host.url);
    await host.close();
  },

  /** Uncaught errors, console errors and requests to other hosts. A test takes out those it expects. */
  problems: [
    async ({ context }, use) => {
      const problems = [];
      context.on('weberror', (error) => problems.push(error.error().stack));
      context.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
      context.on('request', (request) => {
        if (/^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url())) problems.push(request.url());
      });
      await use(problems);
      expect(problems).toEqual([]);
    },
    { auto: true },
  ],

  /** Opens a page of the demo, and gives the first terminal on show. */
  open: ({ page }, use) =>
    use(async (path = '/') => {
      await page.goto(path);
      return terminal(page.locator('history-terminal:not([hidden])').first());
    }),
});

/** In light on a desktop and in dark on a phone, axe-core finds nothing and nothing sticks out. */
export async function expectAccessible(page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  for (const [colorScheme, width] of [
    ['light', 1280],
    ['dark', 360],
  ]) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.setViewportSize({ width, height: 800 });
    // A terminal takes on its colours and size in the frame after the page does.
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    const { violations } = await page.evaluate(() => axe.run());
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }
}
