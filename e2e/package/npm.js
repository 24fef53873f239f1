/** Packs and installs the package as its users do, always outside the checkout. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { DIST, ROOT } from '../../scripts/build/entries.js';

const NOT_IN_A_CLONE = /^(\.git|node_modules|dist|dist-demo|test-results)$/;
const TESTS = /^e2e$|(\.test|\btesting)\.ts$/;

const env = {
  // Under a git hook, its variables would point git at the checkout. Any build in this process sets NODE_ENV.
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(GIT_|NODE_ENV$)/.test(name))),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
};

/** Resolves to the program's standard output. A failure shows all that it printed. */
export async function run(cwd, program, ...args) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: Infinity })).stdout;
  } catch (error) {
    throw new Error(`${error.message}${error.stdout ?? ''}`, { cause: error });
  }
}

/** The arguments with which Node runs this module. */
export const script = (code) => ['--input-type=module', '--eval', code];

/** Runs a dev server while `work` uses its URL. `create` is the code that makes it, with the project's own packages. */
export async function withDevServer(cwd, create, work) {
  const code = `const server = await ${create}; console.log((await server.listen()).resolvedUrls.local[0]);`;
  const server = spawn(process.execPath, script(code), { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [url] = await once(createInterface({ input: server.stdout }), 'line');
    await work(url);
  } finally {
    server.kill();
  }
}

/** Runs a tool of the checkout in another folder. */
export const runTool = (cwd, tool, ...args) => run(cwd, join(ROOT, 'node_modules/.bin', tool), ...args);

export async function inNewFolder(work) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'history-terminal-')));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** What a fresh clone would hold, with changes that are not yet committed. */
export function copyWorkingTree(folder, ...leftOut) {
  const filter = (path) =>
    ![NOT_IN_A_CLONE, ...leftOut].some((pattern) => pattern.test(relative(ROOT, path)));
  cpSync(ROOT, folder, { recursive: true, filter });
}

/**
 * Runs `npm pack`, and nothing before it, in a fresh copy. Resolves to the tarball's path.
 * The copy has no tests, so a build that reads one fails.
 */
export const packFreshCopy = (destination) => pack(destination, () => undefined);

/** Packs the checkout's `dist`, which saves installing and building again. */
export const packBuilt = (destination) =>
  pack(destination, (copy) => {
    cpSync(DIST, join(copy, 'dist'), { recursive: true });
    return run(copy, 'npm', 'pkg', 'delete', 'scripts.prepare');
  });

function pack(destination, prepare) {
  return inNewFolder(async (copy) => {
    copyWorkingTree(copy, TESTS);
    await prepare(copy);
    const [{ filename }] = JSON.parse(
      await run(copy, 'npm', 'pack', '--json', '--pack-destination', destination),
    );
    return join(destination, filename);
  });
}

/** Makes a folder a project that depends on these packages, and holds the files of `apps`. */
export async function install(folder, ...packages) {
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  cpSync(join(ROOT, 'e2e/package/apps'), folder, { recursive: true });
  await run(folder, 'npm', 'install', ...packages);
}

/** `name@version`, with the version that the checkout uses. */
export function pinned(name) {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'node_modules', name, 'package.json'), 'utf8'));
  return `${name}@${version}`;
}
