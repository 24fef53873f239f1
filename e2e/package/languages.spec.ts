/** The set-up that docs/languages.md gives, from the tarball. Each bundler is the project's own. */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { ISOLATION, serveFolders } from '../support/site.js';
import { expect, test } from './fixtures.js';
import { run, script, withDevServer } from './npm.js';

// One worker, so that the project is installed once.
test.describe.configure({ mode: 'default', timeout: 240_000 });

const LINES = [
  ['javascript', 'await Promise.resolve({ a: [6 * 7] })', '{ a: [ 42 ] }\n'],
  ['python', 'import asyncio; asyncio.run(asyncio.sleep(0, 6 * 7))', '42\n'],
  ['sql', 'select 6 * 7 as a;', ' a\n----\n 42\n(1 row)\n\n'],
  ['shout', 'hello', 'HELLO\n'],
];

async function tryEachLanguage(page, url, isolated) {
  const strangers = [];
  let loads = 0;
  page
    .context()
    .on('request', (request) => request.url().includes('//127.0.0.1:') || strangers.push(request.url()));
  page.on('load', () => loads++);
  await page.goto(url);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(isolated);
  for (const [name, line, output] of LINES) {
    await page.evaluate((language) => use(language), name);
    expect(await page.locator('history-terminal').evaluate((el, text) => el.run(text), line)).toMatchObject({
      output,
      exitCode: 0,
    });
  }
  await expect.poll(() => page.workers().length).toBe(1);
  expect([strangers, loads]).toEqual([[], 1]);
}

function appIn(project) {
  const app = join(project, 'languages');
  cpSync(join(project, 'node_modules/pyodide'), join(app, 'public/pyodide'), { recursive: true });
  return app;
}

for (const isolated of [true, false]) {
  test(`Vite's dev server, ${isolated ? 'with' : 'without'} the isolation headers @slow`, async ({
    languageProject,
    page,
  }) => {
    const options = {
      logLevel: 'error',
      forceOptimizeDeps: true,
      server: { host: '127.0.0.1', headers: isolated ? ISOLATION : {} },
    };
    const create = `(await import('vite')).createServer(${JSON.stringify(options)})`;
    await withDevServer(appIn(languageProject), create, (url) => tryEachLanguage(page, url, isolated));
  });
}

const BUILDS = {
  Vite: `process.env.NODE_ENV = 'production'; await (await import('vite')).build({ logLevel: 'error' });`,
  webpack: `
    const { cpSync, rmSync } = await import('node:fs');
    rmSync('dist', { recursive: true, force: true });
    cpSync('public', 'dist', { recursive: true });
    cpSync('index.html', 'dist/index.html');
    (await import('webpack')).default((await import('./webpack.config.js')).default, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
    });`,
};

for (const [bundler, code] of Object.entries(BUILDS)) {
  test(`a production build by ${bundler}, with and without the headers${bundler === 'Vite' ? '' : ' @slow'}`, async ({
    languageProject,
    context,
  }) => {
    const app = appIn(languageProject);
    await run(app, process.execPath, ...script(code));
    for (const isolated of [true, false]) {
      const host = await serveFolders({ '/': join(app, 'dist') }, isolated ? ISOLATION : {});
      const page = await context.newPage();
      try {
        await tryEachLanguage(page, host.url, isolated);
      } finally {
        await page.close();
        await host.close();
      }
    }
  });
}
