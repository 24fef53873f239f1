/** The set-up that docs/languages.md gives, from the tarball. Each bundler is the project's own. */
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ISOLATION, serveFolders } from '../support/site.js';
import { expect, installed, test } from './fixtures.js';
import { run, script, withDevServer } from './npm.js';

// One worker, so that the project is installed once.
test.describe.configure({ mode: 'default', timeout: 240_000 });

const LINES = [
  ['javascript', 'await Promise.resolve({ a: [6 * 7] })', '{ a: [ 42 ] }\n'],
  ['python', 'import asyncio; asyncio.run(asyncio.sleep(0, 6 * 7))', '42\n'],
  ['sql', 'select 6 * 7 as a;', ' a\n----\n 42\n(1 row)\n\n'],
  ['shout', 'hello', 'HELLO\n'],
];

async function tryEachLanguage(page, url, isolated, lines = LINES) {
  const strangers = [];
  let loads = 0;
  page
    .context()
    .on('request', (request) => request.url().includes('//127.0.0.1:') || strangers.push(request.url()));
  page.on('load', () => loads++);
  await page.goto(url);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(isolated);
  for (const [name, line, output] of lines) {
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
  test(`a production build by ${bundler}, with and without the headers @slow`, async ({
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

const SHIPPED = LINES.filter(([name]) => name !== 'shout');

/** The runtimes, as the docs have them copied. */
const runtimesOf = (project, path) => ({
  [`${path}pyodide/`]: join(project, 'node_modules/pyodide'),
  [`${path}pglite/`]: join(project, 'node_modules/@electric-sql/pglite/dist'),
});

/** A folder with a page that runs this script. */
function pageIn(project, name, code) {
  const folder = join(project, name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, 'index.html'),
    `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
    <history-terminal></history-terminal><script type="module">${code}</script>`,
  );
  return folder;
}

const importsFrom = (base) => `
  import '${base}dist/standalone.js';
  import { javascript } from '${base}dist/javascript.js';
  import { python } from '${base}dist/python.js';
  import { sql } from '${base}dist/sql.js';
  const options = { python: { indexURL: '${base}pyodide/' }, sql: { indexURL: '${base}pglite/' } };
  window.el = document.querySelector('history-terminal');
  window.use = (name, given = options[name]) => el.use({ javascript, python, sql }[name](given));`;

test('plain files under a sub-path @slow', async ({ languageProject, page }) => {
  const host = await serveFolders({
    ...runtimesOf(languageProject, '/docs/v1/'),
    '/docs/v1/dist/': installed(languageProject, 'dist'),
    '/docs/v1/': pageIn(languageProject, 'plain-files', importsFrom('./')),
    '/': join(languageProject, 'nothing'),
  });
  await tryEachLanguage(page, `${host.url}/docs/v1/`, false, SHIPPED);
  await expect(page.evaluate(() => use('sql', {}))).rejects.toThrow('give sql() an indexURL');
  await expect(page.evaluate(() => use('sql', { indexURL: 'gone' }))).rejects.toThrow(
    '/docs/v1/gone/index.js could not be loaded',
  );
  await host.close();
});

for (const isolated of [false, true]) {
  test(`plain files from another origin${isolated ? ', with the headers' : ''} @slow`, async ({
    languageProject,
    page,
  }) => {
    const cdn = await serveFolders(
      { ...runtimesOf(languageProject, '/'), '/dist/': installed(languageProject, 'dist') },
      { 'access-control-allow-origin': '*' },
    );
    const folder = pageIn(languageProject, 'other-origin', importsFrom(`${cdn.url}/`));
    const host = await serveFolders({ '/': folder }, isolated ? ISOLATION : {});
    await tryEachLanguage(page, host.url, isolated, SHIPPED);
    await Promise.all([host.close(), cdn.close()]);
  });
}

test('a build by esbuild @slow', async ({ languageProject, page }) => {
  const out = pageIn(languageProject, 'out', "import './main.js';");
  await run(
    languageProject,
    'npx',
    'esbuild',
    'esbuild/main.js',
    '--bundle',
    '--format=esm',
    '--minify',
    '--outdir=out',
  );
  const host = await serveFolders({ ...runtimesOf(languageProject, '/'), '/': out });
  await page.goto(host.url);
  await expect(page.evaluate(() => use('javascript'))).rejects.toThrow(
    "/workers/javascript.js could not be loaded. The package's folder dist/workers must be at that place",
  );

  cpSync(installed(languageProject, 'dist/workers'), join(out, 'workers'), { recursive: true });
  await tryEachLanguage(page, host.url, false, SHIPPED);
  await host.close();
});
