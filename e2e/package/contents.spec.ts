import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { PACKAGE, ROOT } from '../../src/build/entries.js';
import { bundle, expect, installed, test } from './fixtures.js';
import { runTool } from './npm.js';

const STANDALONE_LIMIT = 145_000;
const HISTORY_LIMIT = 12_000;

const standalone = (project) => readFileSync(installed(project, 'dist/standalone.js'), 'utf8');

function gzipped(code) {
  const bytes = gzipSync(code).length;
  console.log(`${bytes} bytes gzipped`);
  return bytes;
}

test('the standalone file is within its size', ({ project }) => {
  expect(gzipped(standalone(project))).toBeLessThanOrEqual(STANDALONE_LIMIT);
});

test('the history entry, with all that it exports, is within its size', async ({ project }) => {
  const code = await bundle(project, 'history-only.js', { minify: true });
  expect(code).toContain('event not found');
  expect(gzipped(code)).toBeLessThanOrEqual(HISTORY_LIMIT);
});

test('the standalone file keeps the licences of what is in it', ({ project }) => {
  const code = standalone(project);
  const licence = (name) => {
    const paths = ['LICENSE', 'LICENCE'].map((file) => join(ROOT, 'node_modules', name, file));
    return readFileSync(paths.find(existsSync), 'utf8').trim();
  };
  const names = [...Object.keys(PACKAGE.dependencies), 'lit-html', 'lit-element', '@lit/reactive-element'];
  expect(names.filter((name) => !code.includes(licence(name)))).toEqual([]);
});

test('the package holds only what is built, and brings no framework with it', ({ project }) => {
  const files = readdirSync(installed(project)).filter((name) => name !== 'README.md');
  expect(files.sort()).toEqual(['LICENSE', 'dist', 'package.json']);
  const unwanted = ['react', '@types/react', 'vue', '@playwright/test'];
  expect(unwanted.filter((name) => existsSync(join(project, 'node_modules', name)))).toEqual([]);
});

test('the lock file names no registry', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8').match(/"resolved": "http.*/g)).toBeNull();
});

test('publint has nothing to say', async ({ project, tarball }) => {
  expect(await runTool(project, 'publint', 'run', tarball, '--strict')).toContain('All good!');
});

test('are-the-types-wrong finds no problem', async ({ project, tarball }) => {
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

  test(`the types for React and Playwright hold under ${resolution} resolution`, async ({ fullProject }) => {
    // Playwright's own declarations need Node's, which this project lacks.
    const files = ['peer-types.tsx', 'react-app.tsx', '--skipLibCheck'];
    expect(await runTool(fullProject, 'tsc', ...files, ...options)).toBe('');
  });
}
