/** Makes the docs' pictures: the playground's bash, filmed as docs/recording.md describes, and the tutorial. It needs ffmpeg. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as hold } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { createServer } from 'vite';
import { ROOT } from '../../scripts/build/entries.js';
import { inNewFolder } from '../package/npm.js';
import { launchOptions } from '../support/browser.js';
import { linkFfmpeg } from '../support/video.js';

const SIZE = { width: 800, height: 400 };
const TERMINAL_ONLY = `history-terminal { position: fixed; inset: 0; z-index: 9; width: 100vw; height: 100vh;
  --ht-font-size: 18px; --ht-padding: 18px }`;
const FILTER = 'fps=10,split[a][b];[a]palettegen=64[p];[b][p]paletteuse=dither=none';
const pace = 'human';

async function perform(term) {
  await term.run('cat notes.txt', { pace });
  await term.type('cp !$ !$:r.bak', { pace });
  await hold(1400);
  await term.press('Enter');
  await term.type('gr', { pace });
  await hold(1200);
  await term.press('ArrowRight');
  await hold(400);
  await term.press('Enter');
  await hold(700);
  await term.run('export DB_PASS=Zq01madeUp9x', { pace });
  await hold(1400);
  await term.press('F7');
  await hold(700);
  await term.type('nts', { pace: 300 });
  await hold(2000);
}

/** Gives the video's file, and how many seconds at its end are the performance. */
async function film(browser, server, dir) {
  const look = { colorScheme: 'dark', reducedMotion: 'reduce', viewport: SIZE };
  const page = await browser.newPage({ ...look, recordVideo: { dir, size: SIZE } });
  await page.goto(`${server.resolvedUrls.local[0]}?backend=bash`);
  await page.addStyleTag({ content: TERMINAL_ONLY });
  const term = terminal(page.locator('history-terminal'));
  await term.run('true');
  await term.locator.evaluate((element) => {
    element.commandMarks = true;
    element.clear();
    element.history.clear();
  });
  await term.seedHistory(['ls -l', 'grep -c . notes.*', 'seq 10 | tail -n 3']);
  await hold(1500);
  const start = performance.now();
  await perform(term);
  const seconds = (performance.now() - start) / 1000;
  await page.close();
  return { video: await page.video().path(), seconds };
}

async function photographExample(browser, server, path) {
  const page = await browser.newPage({ reducedMotion: 'reduce', viewport: { width: 800, height: 900 } });
  await page.goto(`${server.resolvedUrls.local[0]}demo/tutorial.html`);
  const example = page.locator('history-example').filter({ hasText: 'most_common' });
  await example.getByRole('button', { name: 'Run' }).click();
  await example.getByText('earlier example').waitFor({ timeout: 90_000 });
  await example.getByRole('button', { name: 'Run' }).waitFor();
  await terminal(page.locator('history-terminal')).run('counts.total()');
  await example.screenshot({ path });
}

linkFfmpeg(process.env.PLAYWRIGHT_BROWSERS_PATH);
const server = await createServer({ root: ROOT, logLevel: 'error', server: { watch: null } });
await server.listen();
// The helper is TypeScript, which Vite can load where Node cannot.
const { terminal } = await server.ssrLoadModule('/src/playwright/index.ts');
const browser = await chromium.launch(launchOptions());
try {
  await photographExample(browser, server, join(ROOT, 'docs/live.png'));
  await inNewFolder(async (folder) => {
    const { video, seconds } = await film(browser, server, folder);
    const input = ['-loglevel', 'error', '-sseof', `-${seconds}`, '-i', video];
    execFileSync('ffmpeg', ['-y', ...input, '-vf', FILTER, join(ROOT, 'docs/picture.gif')]);
  });
} finally {
  await browser.close();
  await server.close();
}
