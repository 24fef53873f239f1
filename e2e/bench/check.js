/** `npm run bench:check`: what checking 20 pages costs, in starts of bare Pyodide. The examples themselves take no time. */
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { DIST, ROOT } from '../../scripts/build/entries.js';
import { block, pageOf } from '../package/cli.js';
import { inNewFolder, run } from '../package/npm.js';
import { writeFiles } from '../package/recipes.js';
import { launchOptions, provideChromium } from '../support/browser.js';
import { serveSubjects } from './site.js';
import { median, Tab } from './tab.js';

const PAGES = 20;
const ROUNDS = 3;
const TARGET = 8;

const executable = provideChromium();
const cli = (...args) => run(ROOT, process.execPath, join(DIST, 'cli.js'), ...args);

/** A first visit, from the worker's start to the first answer. */
async function timeBareStart(browser, url) {
  const tab = await Tab.open(browser, url);
  return tab.call('start', 'python').finally(() => tab.context.close());
}

/** The whole command, with Node's and the browser's start. */
async function timeCheck(site) {
  const began = performance.now();
  await cli('check', site, '--chromium', executable, ...process.argv.slice(2));
  return performance.now() - began;
}

const subjects = await serveSubjects();
const url = await subjects.urlOf('bare-runtimes');
const browser = await chromium.launch(launchOptions());
const [starts, checks] = [[], []];
await inNewFolder(async (site) => {
  const page = pageOf(block('pycon', '>>> 6 * 7\n42'));
  writeFiles(site, Object.fromEntries(Array.from({ length: PAGES }, (_, index) => [`${index}.html`, page])));
  await cli('live', site);
  for (let round = 0; round < ROUNDS; round++) {
    starts.push(await timeBareStart(browser, url));
    checks.push(await timeCheck(site));
  }
});
await browser.close();
await subjects.close();

const [start, check] = [starts, checks].map(median);
console.log(`A start of bare Pyodide: ${Math.round(start)} ms`);
console.log(`A check of ${PAGES} pages: ${Math.round(check)} ms`);
console.log(`That is ${(check / start).toFixed(1)} starts. The target is at most ${TARGET}.`);
