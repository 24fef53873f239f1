import { expect as baseExpect, test as base } from '@playwright/test';
import { matchers, terminal } from '../../src/playwright/index.js';
import { serveTestSite } from './site.js';
import { Context } from './webkit/context.js';
import { startDriver } from './webkit/driver.js';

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

  /** What this machine lacks for the project's browser. */
  missing: [undefined, { option: true, scope: 'worker' }],
  isWebKitGtk: [false, { option: true, scope: 'worker' }],

  hasBrowser: [
    ({ missing }, use, testInfo) =>
      use(testInfo.skip(Boolean(missing) && !process.env.CI, `needs ${missing}`)),
    { auto: true },
  ],

  webKitDriver: [
    async ({ isWebKitGtk }, use) => {
      const driver = isWebKitGtk ? await startDriver() : undefined;
      await use(driver);
      await driver?.stop();
    },
    { scope: 'worker' },
  ],

  /** No test may leave an exception uncaught, or a rejection unhandled. */
  context: async ({ context: playwrights, webKitDriver }, use) => {
    const context = webKitDriver ? new Context(webKitDriver) : playwrights;
    const uncaught = [];
    context.on('weberror', (error) => uncaught.push(error.error().stack ?? error.error().message));
    await use(context);
    if (webKitDriver) await context.close();
    // Firefox reports what a policy has blocked in the same way.
    expect(
      uncaught.filter(
        (text) => !/^Content-Security-Policy:|^downloadable font: .* content blocked/.test(text),
      ),
    ).toEqual([]);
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

/** Waits for text anywhere on the screen: also in what is typed or drawn below it, where `toHaveOutput` does not look. */
export const expectOnScreen = (term, expected) => expect.poll(() => term.screenText()).toMatch(expected);

/** Runs a function in a terminal's page. */
export const inPage = (term, work, argument) => term.locator.page().evaluate(work, argument);
