import { mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect as baseExpect, test as base } from '@playwright/test';
import { createServer } from 'vite';
import { matchers, terminal } from '../../src/playwright/index.js';

export const expect = baseExpect.extend(matchers);
export const root = fileURLToPath(new URL('../..', import.meta.url));

export const test = base.extend({
  /** What `npm start` serves, with a cold cache. */
  demoServer: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const cacheDir = await mkdtemp(join(tmpdir(), 'demo-cache-'));
      const server = await createServer({
        root,
        cacheDir,
        logLevel: 'error',
        // Not port 0: Vite picks that one long before it listens, and fails if it is taken by then.
        // From its default port it moves on to the next free one.
        server: { watch: null },
      });
      await server.listen();
      await use(server);
      await server.close();
      await rm(cacheDir, { recursive: true, force: true });
    },
    { scope: 'worker' },
  ],

  baseURL: ({ demoServer }, use) => use(demoServer.resolvedUrls.local[0]),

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
