import { terminal } from '../../src/playwright/index.js';
import { test as base } from '../interpreters/fixtures.js';

export { expect, SLOW } from '../interpreters/fixtures.js';

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** A code block as Markdown gives it. */
export const block = (language, code) =>
  `<pre><code${language && ` class="language-${language}"`}>${escaped(code)}\n</code></pre>`;

export const test = base.extend({
  isolated: false,

  /** Shows this HTML, and calls `live` with the options unless they are `null`. */
  show: ({ page, languagePage }, use) =>
    use(async (html, options = { language: 'python' }) => {
      await page.goto(languagePage);
      await page.evaluate(
        ([html, options]) => {
          document.body.innerHTML = html;
          if (options) window.stopLive = live(options);
        },
        [html, options],
      );
      if (options) await page.waitForFunction(() => document.documentElement.hasAttribute('data-live'));
    }),

  /** The example of that index, with its buttons and its terminal. */
  example: ({ page }, use) =>
    use((index) => {
      const locator = page.locator('history-example').nth(index);
      const button = (name) => locator.getByRole('button', { name, exact: true });
      const term = terminal(locator.locator('history-terminal'));
      async function run() {
        await button('Run').click();
        await button('Run').waitFor({ timeout: 90_000 });
      }
      return { locator, button, term, run };
    }),
});
