import { expect as baseExpect, test as base } from '@playwright/test';
import { matchers, terminal } from '../../src/playwright/index.js';
import { serveTestSite } from './site.js';

export const expect = baseExpect.extend(matchers);

const ONE_TERMINAL = '<history-terminal></history-terminal>';

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serveTestSite();
      await use(site);
      await site.close();
    },
    { scope: 'worker' },
  ],

  /** No test may leave an exception uncaught, or a rejection unhandled. */
  context: async ({ context }, use) => {
    const uncaught = [];
    context.on('weberror', (error) => uncaught.push(error.error().stack ?? error.error().message));
    await use(context);
    expect(uncaught).toEqual([]);
  },

  /** Opens a page with this HTML, and gives its first terminal. In the page, that is `el`. */
  open: async ({ page, site }, use) => {
    await use(async (html = ONE_TERMINAL, { tab = page, ...query } = {}) => {
      await tab.goto(`${site.url}/?${new URLSearchParams({ html, ...query })}`);
      return terminal(tab.locator('history-terminal').first());
    });
  },

  /** The page's first terminal, for a test that makes it itself. */
  term: async ({ page }, use) => {
    await use(terminal(page.locator('history-terminal').first()));
  },

  /** `open`, in another tab. */
  openTab: async ({ context, open }, use) => {
    await use(async (html) => open(html, { tab: await context.newPage() }));
  },
});

/** Runs a function in a terminal's page. */
export const inPage = (term, work, argument) => term.locator.page().evaluate(work, argument);
