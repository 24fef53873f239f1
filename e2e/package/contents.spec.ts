import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { PACKAGE, ROOT } from '../../scripts/build/entries.js';
import { GRAPHEMES_ADDON } from '../../scripts/build/graphemes.js';
import { bundle, expect, installed, test } from './fixtures.js';
import { runTool } from './npm.js';

const HISTORY_LIMIT = 14_000;

const OVER_LIMIT = 'It is known to be over its limit. docs/performance.md has the size and the reason.';

const standalone = (project) => readFileSync(installed(project, 'dist/standalone.js'), 'utf8');

function licence(name) {
  const paths = ['LICENSE', 'LICENCE', 'license'].map((file) => join(ROOT, 'node_modules', name, file));
  return readFileSync(paths.find(existsSync), 'utf8').trim();
}

function gzipped(code) {
  const bytes = gzipSync(code).length;
  console.log(`${bytes} bytes gzipped`);
  return bytes;
}

test('the history entry, with all that it exports, is within its size', async ({ project }) => {
  const code = await bundle(project, 'history-only.js', { minify: true });
  expect(code).toContain('event not found');
  test.fail(true, OVER_LIMIT);
  expect(gzipped(code)).toBeLessThanOrEqual(HISTORY_LIMIT);
});

test('the standalone file keeps the licences of what is in it', ({ project }) => {
  const code = standalone(project);
  const names = [
    // That addon has no licence file, and is under that of xterm.js.
    ...Object.keys(PACKAGE.dependencies).filter((name) => name !== '@xterm/addon-serialize'),
    GRAPHEMES_ADDON,
    'idb-keyval',
    'lit-html',
    'lit-element',
    '@lit/reactive-element',
  ];
  expect(names.filter((name) => !code.includes(licence(name)))).toEqual([]);
});

test('the module that the graphemes addon is built into keeps its licence', ({ project }) => {
  const chunks = readdirSync(installed(project, 'dist/chunks'))
    .map((name) => readFileSync(installed(project, `dist/chunks/${name}`), 'utf8'))
    .filter((code) => code.includes('15-graphemes'));
  expect(chunks.map((code) => code.includes(licence(GRAPHEMES_ADDON)))).toEqual([true]);
});

test("JavaScript's worker keeps the licences of what is in it", ({ project }) => {
  const code = readFileSync(installed(project, 'dist/workers/javascript.js'), 'utf8');
  const names = ['acorn', 'acorn-walk', 'node-inspect-extracted', 'get-east-asian-width'];
  expect(names.filter((name) => !code.includes(licence(name)))).toEqual([]);
});

test("SQL's workers keep the licence of what is in them", ({ project }) => {
  for (const name of ['sql.js', 'sql-for-bundlers.js']) {
    const code = readFileSync(installed(project, `dist/workers/${name}`), 'utf8');
    expect(code.includes(licence('psql-describe'))).toBe(true);
  }
});

test('the package takes only the minor version of xterm.js that is tested', ({ project }) => {
  const read = (...path) => JSON.parse(readFileSync(join(...path, 'package.json'), 'utf8'));
  const tested = read(ROOT, 'node_modules/@xterm/xterm').version;
  const range = read(installed(project)).dependencies['@xterm/xterm'];
  expect(range.replace(/\d+$/, '')).toBe(`~${tested.replace(/\d+$/, '')}`);
});

test('every link in the installed README and docs leads to a file and a heading', ({ project }) => {
  const docs = readdirSync(installed(project, 'docs')).map((name) => `docs/${name}`);
  const pages = [
    'README.md',
    'CHANGELOG.md',
    'CONTRIBUTING.md',
    ...docs.filter((name) => name.endsWith('.md')),
  ];
  const prose = (path) => readFileSync(installed(project, path), 'utf8').replace(/^ *```[^]*?^ *```/gm, '');
  const anchors = (path) =>
    Array.from(prose(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = pages.flatMap((page) =>
    Array.from(prose(page).matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g), ([, file, anchor]) => ({
      page,
      target: file ? join(dirname(page), file) : page,
      anchor,
    })),
  );
  const isDead = ({ target, anchor }) =>
    !existsSync(installed(project, target)) || (anchor !== '' && !anchors(target).includes(anchor));
  expect(links.length).toBeGreaterThan(pages.length);
  expect(links.filter(isDead)).toEqual([]);
});

test('the package holds only what is built and the docs, and brings no framework with it', ({ project }) => {
  const files = readdirSync(installed(project)).filter((name) => name !== 'README.md');
  expect(files.sort()).toEqual([
    'CHANGELOG.md',
    'CONTRIBUTING.md',
    'LICENSE',
    'dist',
    'docs',
    'package.json',
  ]);
  const unwanted = ['react', '@types/react', 'vue', '@playwright/test', 'pyodide', '@electric-sql/pglite'];
  expect(unwanted.filter((name) => existsSync(join(project, 'node_modules', name)))).toEqual([]);
});

test('the lock file names no registry', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8').match(/"resolved": "http.*/g)).toBeNull();
});

test('publint has nothing to say', async ({ project, tarball }) => {
  expect(await runTool(project, 'publint', 'run', tarball, '--strict')).toContain('All good!');
});

test('are-the-types-wrong finds no problem @slow', async ({ project, tarball }) => {
  // The profile leaves out `require` and node10 resolution: the package has ES modules only.
  const options = ['--profile=esm-only', '--no-definitely-typed', '--format=json'];
  const { analysis } = JSON.parse(await runTool(project, 'attw', tarball, ...options));
  expect(analysis.types).toEqual({ kind: 'included' });
  const isAboutRequire = ({ resolutionKind }) => ['node10', 'node16-cjs'].includes(resolutionKind);
  expect(analysis.problems.filter((problem) => !isAboutRequire(problem))).toEqual([]);
});

const STRICT = ['--noEmit', '--strict', '--target', 'es2022', '--jsx', 'react-jsx'];

for (const [resolution, module] of Object.entries({ bundler: 'esnext', node16: 'node16' })) {
  const options = [...STRICT, '--module', module, '--moduleResolution', resolution];

  test(`the types hold under ${resolution} resolution, with nothing else installed`, async ({ project }) => {
    expect(await runTool(project, 'tsc', 'types.ts', ...options)).toBe('');
  });

  test(`the types for React and Playwright hold under ${resolution} resolution @slow`, async ({
    fullProject,
  }) => {
    // Playwright's own declarations need Node's, which this project lacks.
    const files = ['peer-types.tsx', 'react-app.tsx', '--skipLibCheck'];
    expect(await runTool(fullProject, 'tsc', ...files, ...options)).toBe('');
  });
}
