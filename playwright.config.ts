import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/browser.js';
import { onPath } from './e2e/support/programs.js';
import { RUNS_ALL } from './e2e/support/runs-all.js';

/** Tags and files. `@every-browser` marks a feature's main flow, on a page that is not cross-origin isolated. */
const IN_EVERY_BROWSER = [
  '@every-browser',
  'element/keys.spec.ts',
  'element/selection.spec.ts',
  'storage/tabs.spec.ts',
  'interpreters/javascript.spec.ts',
  'interpreters/other-browsers.spec.ts',
];
/** WebKitGTK runs fewer, since each call of its driver needs an adapter in `e2e/support/webkit`. */
const ALSO_IN_FIREFOX = [
  'element/displays.spec.ts',
  'element/file-links.spec.ts',
  'element/looks.spec.ts',
  'element/panels.spec.ts',
  'element/restore-screen.spec.ts',
  'element/sticky-header.spec.ts',
  'examples/element.spec.ts',
  'examples/live.spec.ts',
  'recording/play.spec.ts',
  'shell/shell.spec.ts',
];
const mainJobAnd = (...more) => new RegExp(['main-job.spec.ts', ...(RUNS_ALL ? more : [])].join('|'));
const firefox = onPath('firefox-esr', 'firefox');

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  // Generous, since nothing waits for a time to pass: only a failure takes this long.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: { launchOptions: launchOptions() },
  projects: [
    { name: 'chromium', testIgnore: 'other-browsers.spec.ts', grepInvert: RUNS_ALL ? [] : /@slow/ },
    {
      name: 'firefox',
      grep: mainJobAnd(...IN_EVERY_BROWSER, ...ALSO_IN_FIREFOX),
      grepInvert: /@chromium|@not-firefox/,
      use: {
        browserName: 'firefox',
        // A stock Firefox. From 1.65, Playwright sends it a command that the ESR lacks, so package.json keeps to 1.64.
        channel: 'moz-firefox',
        launchOptions: { executablePath: firefox },
        missing: firefox ? undefined : 'Firefox',
      },
    },
    {
      name: 'webkitgtk',
      grep: mainJobAnd(...IN_EVERY_BROWSER),
      grepInvert: /@chromium|@not-webkit/,
      use: {
        isWebKitGtk: true,
        missing: onPath('Xvfb') && onPath('WebKitWebDriver') ? undefined : 'WebKitWebDriver and Xvfb',
      },
    },
  ],
});
