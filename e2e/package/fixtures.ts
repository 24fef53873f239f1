import { join } from 'node:path';
import { build } from 'vite';
import { terminal } from '../../src/playwright/index.js';
import { oncePerRun } from '../support/once.js';
import { RUNS_ALL } from '../support/runs-all.js';
import { serve } from '../support/site.js';
import { expect, test as base } from '../support/test.js';
import { inNewFolder, install, packBuilt, packFreshCopy, pinned } from './npm.js';

export { expect };

/** With an empty cache, npm first downloads every development dependency. */
export const INSTALL_TIMEOUT = 600_000;

const pack = process.env.BUILT && !RUNS_ALL ? packBuilt : packFreshCopy;

const slowFixture = { scope: 'worker', timeout: INSTALL_TIMEOUT };

function projectWith(...others) {
  return async ({ tarball }, use) =>
    inNewFolder(async (folder) => {
      await install(folder, tarball, ...others.map(pinned));
      await use(folder);
    });
}

async function buildApp(project, file, { mode = 'production', minify = false, ...output }) {
  const built = await build({
    root: project,
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    build: { write: false, minify, rolldownOptions: { input: join(project, file), output } },
  });
  return built.output;
}

/** Builds one file of a project as an application, in one script. */
export async function bundle(project, file, options = {}) {
  const [{ code, imports }] = await buildApp(project, file, { ...options, codeSplitting: false });
  expect(imports).toEqual([]);
  return code;
}

/** Builds it as Vite does by default: the entry, and then the chunks. */
export const chunksOf = (project, file) => buildApp(project, file, { minify: true });

export const test = base.extend({
  tarball: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use, { project }) => use(await oncePerRun(join(project.outputDir, 'tarball'), pack)),
    slowFixture,
  ],

  /** A folder where only the tarball is installed. */
  project: [projectWith(), slowFixture],

  /** One that has the frameworks and Playwright too. */
  fullProject: [
    projectWith('react', 'react-dom', '@types/react', 'vue', '@lit-labs/ssr', '@playwright/test'),
    slowFixture,
  ],

  /** One that has the languages' runtimes and three bundlers. */
  languageProject: [
    projectWith('pyodide', '@electric-sql/pglite', 'vite', 'webpack', 'esbuild'),
    slowFixture,
  ],

  /** One that has all that the command line tool can use. */
  docsProject: [projectWith('pyodide', '@electric-sql/pglite', '@playwright/test'), slowFixture],

  /** Makes a project of the tarball and these packages, for one test. They need not be the checkout's. */
  newProject: async ({ tarball }, use, testInfo) => {
    testInfo.setTimeout(INSTALL_TIMEOUT);
    await inNewFolder((folder) =>
      use(async (...packages) => {
        await install(folder, tarball, ...packages);
        return folder;
      }),
    );
  },

  /** Opens a page of this HTML and this one module, and gives its first terminal. */
  openApp: async ({ page }, use) => {
    const servers = [];
    await use(async (script, html) => {
      const server = await serve((request, response) => {
        if (request.url === '/app.js')
          return response.setHeader('content-type', 'text/javascript').end(script);
        if (request.url !== '/') return response.writeHead(404).end();
        response.setHeader('content-type', 'text/html').end(`<!doctype html><meta charset="utf-8">
          <link rel="icon" href="data:,"><script type="module" src="/app.js"></script><body>${html}`);
      });
      servers.push(server);
      await page.goto(server.url);
      return terminal(page.locator('history-terminal').first());
    });
    await Promise.all(servers.map((server) => server.close()));
  },
});

/** Where the package's own files are in a project. */
export const installed = (project, path = '') => join(project, 'node_modules/history-terminal', path);
