import { join } from 'node:path';
import { build } from 'vite';
import { DIST, ENTRIES, ROOT } from '../../scripts/build/entries.js';
import { terminal } from '../../src/playwright/index.js';
import { oncePerRun } from '../support/once.js';
import { ISOLATION, serveFolders } from '../support/site.js';
import { expect, test as base } from '../support/test.js';

export { expect };

/** Python and PostgreSQL take seconds to start. */
export const SLOW = { timeout: 90_000 };

async function buildSite(folder) {
  const alias = Object.entries(ENTRIES).map(([name, source]) => ({
    find: new RegExp(`^history-terminal${name === 'index' ? '' : `/${name}`}$`),
    replacement: process.env.BUILT ? join(DIST, `${name}.js`) : source,
  }));
  const outDir = join(folder, 'site');
  const root = join(ROOT, 'e2e/interpreters/site');
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    worker: { format: 'es' },
    build: { outDir, minify: false },
  });
  return outDir;
}

export const test = base.extend({
  /** Whether the host sends the headers that allow shared memory. Most hosts do not, so no main flow gets them. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  isolated: [({}, use, { tags }) => use(!tags.includes('@every-browser')), { option: true }],

  languageSite: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use, { project }) => use(await oncePerRun(join(project.outputDir, 'languages'), buildSite)),
    { scope: 'worker', timeout: 120_000 },
  ],

  /** Those that a test has started for the page to use. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  otherHosts: ({}, use) => use([]),

  /** The address of a page with a terminal, `el`, and the interpreters as globals. No other host may be asked. */
  languagePage: async ({ languageSite, isolated, otherHosts, context }, use) => {
    const folders = {
      '/pyodide/': join(ROOT, 'node_modules/pyodide'),
      '/pglite/': join(ROOT, 'node_modules/@electric-sql/pglite/dist'),
      '/': languageSite,
    };
    const host = await serveFolders(folders, isolated ? ISOLATION : {});
    const strangers = [];
    const isKnown = (url) => [host.url, ...otherHosts].some((known) => url.includes(known));
    context.on('request', (request) => isKnown(request.url()) || strangers.push(request.url()));
    await use(host.url);
    await host.close();
    expect(strangers).toEqual([]);
  },

  /** Opens that page and waits for an interpreter, such as `start('python', { packages })`. */
  start: ({ page, languagePage }, use) =>
    use(async (name, options, tab = page) => {
      await tab.goto(languagePage);
      await tab.evaluate(([language, given]) => el.use(window[language](given)), [name, options]);
      const term = terminal(tab.locator('history-terminal'));
      await term.locator.focus();
      // The element's own `run` is quicker than typing, and takes a block without its blank row.
      const run = (line) => tab.evaluate((text) => el.run(text), line);
      return { ...term, run, output: async (line) => (await run(line)).output };
    }),
});

/** Declares the tests once with the isolation headers, and once without. */
export function withAndWithoutIsolation(declare) {
  for (const isolated of [true, false]) {
    // The other tests run isolated, so this half can wait for the full run.
    test.describe(isolated ? 'isolated @slow' : 'not isolated', () => {
      test.use({ isolated });
      declare(isolated);
    });
  }
}

/** Enters a line, presses Ctrl+C once the screen shows `sign`, and gives the line's result. */
export async function interrupted(term, line, sign) {
  await term.locator.evaluate((element) => element.clear());
  const result = term.run(line);
  await expect(term).toHaveOutput(sign);
  await term.press('Control+c');
  return result;
}
