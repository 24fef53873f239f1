/** `npm run bench:shell`: real ttyd and bash behind a slow network, beside ttyd's own page. Prints a Markdown table. */
import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import { DIST } from '../../scripts/build/entries.js';
import { startProxy, startServer } from '../shell/servers.js';
import { launchOptions, provideChromium } from '../support/browser.js';
import { serveFolders } from '../support/site.js';
import { median } from './tab.js';

const ROUND_TRIP_MS = 200;
const GOES = 21;
const FLOODS = 5;
const FLOOD_MS = 5000;

provideChromium();
const browser = await chromium.launch(launchOptions());
const site = await serveFolders({ '/': DIST });
const options = ['--writable', '--client-option', 'rendererType=dom'];
const server = await startServer('ttyd', 'bash', { options });
const proxy = await startProxy(server.port, ROUND_TRIP_MS);

async function openOurs(port) {
  const page = await browser.newPage();
  await page.goto(`${site.url}/shell.js`);
  await page.evaluate(async (url) => {
    const [{ HistoryTerminal }, { shell, ttyd }] = await Promise.all([
      import('/standalone.js'),
      import('/shell.js'),
    ]);
    const element = new HistoryTerminal();
    document.body.replaceChildren(element);
    await element.use(shell(ttyd(url)));
    element.focus();
    window.term = element.terminal;
  }, server.urlAt(port));
  return page;
}

async function openTheirs() {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${proxy.port}/`);
  await page.waitForFunction(() => window.term?.buffer.active.cursorX > 0);
  return page;
}

/** From the press of a key until a frame is drawn in which the two rows up to the cursor match. */
async function timeKey(page, key, pattern) {
  await page.evaluate((source) => {
    let start;
    addEventListener('keydown', ({ timeStamp }) => (start = timeStamp), { capture: true });
    window.shown = new Promise((resolve) => {
      const watch = term.onRender(() => {
        const { baseY, cursorY } = term.buffer.active;
        const rowAt = (row) =>
          term.buffer.active
            .getLine(baseY + row)
            ?.translateToString(true)
            .trimEnd() ?? '';
        if (!start || !new RegExp(source).test(`${rowAt(cursorY - 1)}\n${rowAt(cursorY)}`)) return;
        watch.dispose();
        resolve(performance.now() - start);
      });
    });
  }, pattern.source);
  await page.keyboard.press(key);
  return page.evaluate(() => shown);
}

async function measure(page) {
  const [keys, outputs] = [[], []];
  for (let go = 0; go < GOES; go++) {
    await page.keyboard.type(`echo ${go}`);
    await page.waitForTimeout(2 * ROUND_TRIP_MS);
    keys.push(await timeKey(page, 'x', /x$/));
    outputs.push(await timeKey(page, 'Enter', new RegExp(`^${go}x\n`)));
    await page.waitForTimeout(ROUND_TRIP_MS);
  }
  return [median(keys), median(outputs)];
}

async function flood(page) {
  const cdp = await page.context().newCDPSession(page);
  const [times, heaps] = [[], []];
  for (let go = 0; go < FLOODS; go++) {
    await page.keyboard.type('yes\n');
    await page.waitForTimeout(FLOOD_MS);
    await cdp.send('HeapProfiler.collectGarbage');
    heaps.push((await cdp.send('Runtime.getHeapUsage')).usedSize / 1e6);
    times.push(await timeKey(page, 'Control+c', /\n~ \$$/));
  }
  await page.close();
  return [Math.max(...times), Math.max(...heaps)];
}

const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const ms = (figure) => `${Number(figure.toPrecision(3))} ms`;
const met = (isMet) => (isMet ? 'yes' : '**no**');
try {
  const ours = await openOurs(proxy.port);
  const [key, output] = await measure(ours);
  const [theirKey, theirOutput] = await measure(await openTheirs());
  const [far] = await flood(ours);
  const [near, heap] = await flood(await openOurs(server.port));

  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}\n`);
  print('Work', 'Ours', "ttyd's page", 'Target', 'Met');
  print(...Array(5).fill('---'));
  print('a key shows', ms(key), ms(theirKey), '≤ 0.1×', met(key <= 0.1 * theirKey));

  print('output shows after Enter', ms(output), ms(theirOutput), '≤ 1.1×', met(output <= 1.1 * theirOutput));
  print('the prompt after Ctrl+C ends `yes`', ms(far), '', '≤ 1000 ms', met(far <= 1000));
  print('the prompt after Ctrl+C ends `yes`, with no proxy', ms(near), '', '≤ 1000 ms', met(near <= 1000));
  print('heap during `yes`, with no proxy', `${Math.round(heap)} MB`, '', '', '');
} finally {
  await browser.close();
  proxy.close();
  await Promise.all([site.close(), server.close()]);
}
