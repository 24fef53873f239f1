/** The Playwright helper in projects of its users, with their own Playwright. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE } from '../../scripts/build/entries.js';
import { launchOptions } from '../support/browser.js';
import { onPath } from '../support/programs.js';
import { linkFfmpeg } from '../support/video.js';
import { expect, test } from './fixtures.js';
import { pinned, run } from './npm.js';
import { followRecipe, writeFiles } from './recipes.js';

const HTML = `<history-terminal></history-terminal><history-example><pre>$ echo a\nran echo a</pre></history-example>`;

const USE_EVERYTHING = `
  const term = terminal(page.locator('history-terminal'));
  await term.seedHistory(['echo seeded']);
  const recording = await term.record();
  expect((await term.run('!! é')).output).toBe('ran echo seeded é\\n');
  await term.paste('pasted');
  await term.type('!');
  await term.press('ArrowLeft');
  await expect(term).toHaveLine('pasted!', { cursor: 6 });
  await expect(term).not.toHaveOutput('absent');
  await expect(expect(term).toHaveOutput('absent', { timeout: 1 })).rejects.toThrow('│ $ pasted!');
  await checkExamples(page);
  expect(await recording.stop()).toContain('"m","echo a"');`;

const configFor = (baseURL, options = launchOptions()) =>
  `export default ${JSON.stringify({ reporter: 'line', use: { baseURL, launchOptions: options } })};`;

test('it works with a newer Playwright, under tsx in a CommonJS project @slow', async ({
  newProject,
  site,
}) => {
  const project = await newProject('tsx@4.23.16', '@playwright/test@1.66');
  writeFiles(project, {
    'package.json': '{}',
    'script.ts': `
      import { chromium, expect as baseExpect } from '@playwright/test';
      import { checkExamples, matchers, terminal } from 'history-terminal/playwright';
      const expect = baseExpect.extend(matchers);
      void chromium.launch(${JSON.stringify(launchOptions())}).then(async (browser) => {
        const page = await browser.newPage();
        await page.goto(${JSON.stringify(`${site.url}/?${new URLSearchParams({ html: HTML })}`)});
        ${USE_EVERYTHING}
        console.log(typeof require);
        await browser.close();
      });`,
  });
  expect(await run(project, 'npx', 'tsx', 'script.ts')).toBe('function\n');
});

test('it works with the oldest Playwright that the package admits, under a strict policy @slow', async ({
  newProject,
  site,
}) => {
  const oldest = PACKAGE.peerDependencies['@playwright/test'].replace('^', '');
  const project = await newProject(`@playwright/test@${oldest}`);
  // That version asks for a headless mode that Chromium has since lost.
  const options = { ...launchOptions(), ignoreDefaultArgs: ['--headless=old'] };
  options.args = [...options.args, '--headless'];
  writeFiles(project, {
    'playwright.config.js': configFor(site.url, options),
    'old.spec.js': `
      import { expect as baseExpect, test } from '@playwright/test';
      import { checkExamples, matchers, terminal } from 'history-terminal/playwright';
      const expect = baseExpect.extend(matchers);
      test('everything', async ({ page }) => {
        await page.goto(${JSON.stringify(`/?${new URLSearchParams({ html: HTML, csp: "default-src 'self'" })}`)});
        ${USE_EVERYTHING}
      });`,
  });
  expect(await run(project, 'npx', 'playwright', 'test')).toContain('1 passed');
});

test('the recipe of docs/recording.md makes an asciicast, a video and a GIF @slow', async ({
  newProject,
  openApp,
  page,
}) => {
  test.skip(!process.env.CI && !onPath('ffmpeg'), 'ffmpeg is not installed');
  const project = await newProject(pinned('@playwright/test'));
  const app = `${readFileSync(join(project, 'node_modules/history-terminal/dist/standalone.js'))}
    document.querySelector('history-terminal').backend = (line) => line.replace('echo ', '');`;
  await openApp(app, '<history-terminal></history-terminal>');
  followRecipe(project, 'recording.md', project);
  writeFiles(project, { 'playwright.config.js': configFor(page.url()) });
  const downloads = `PLAYWRIGHT_BROWSERS_PATH=${linkFfmpeg(join(project, 'downloads'))}`;
  await run(project, 'env', downloads, 'sh', '-e', 'demo.sh');

  const events = readFileSync(join(project, 'demo.cast'), 'utf8').trim().split('\n').slice(1).map(JSON.parse);
  const markers = events.filter(([, code]) => code === 'm').map(([, , line]) => line);
  expect(markers).toEqual(['echo hello', 'echo hello again', 'echo hello ']);
  expect(events.at(-1)[0] - events.at(-2)[0]).toBeGreaterThan(0.9);
  // One checksum for each frame that differs from the one before.
  const frames = await run(project, 'ffmpeg', '-i', 'demo.gif', '-vf', 'mpdecimate', '-f', 'framecrc', '-');
  expect(frames).toContain('640x360');
  expect(frames.match(/^0,/gm).length).toBeGreaterThan(5);
});
