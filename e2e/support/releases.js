/** Earlier releases, built from the repository's history by their own scripts. */
import { execFile, spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../../scripts/build/entries.js';
import { inNewFolder } from '../package/npm.js';

/** By commit: the script that makes the release's standalone file. */
const BUILDERS = { '0e7127f': 'src/build/standalone/index.js', '2255af6': 'scripts/build/standalone.js' };

const run = (cwd, program, ...args) => promisify(execFile)(program, args, { cwd });

const built = new Map();

/** False in a shallow clone, and in a copy without git's history. */
export const hasRelease = (commit) =>
  spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: ROOT }).status === 0;

function build(commit) {
  return inNewFolder(async (folder) => {
    await run(ROOT, 'git', 'archive', '--output', join(folder, 'release.tar'), commit);
    await run(folder, 'tar', '-xf', 'release.tar');
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
    const code = `await (await import('./${BUILDERS[commit]}')).buildStandalone()`;
    await run(folder, process.execPath, '--input-type=module', '--eval', code);
    return readFileSync(join(folder, 'dist/standalone.js'), 'utf8');
  });
}

/** Makes a tab of the test site run a release, with the `el`, `errors` and store class of any test page. */
export async function useRelease(tab, commit) {
  if (!built.has(commit)) built.set(commit, build(commit));
  const serve = (body) => (route) => route.fulfill({ contentType: 'text/javascript', body });
  await tab.route('**/release.js', serve(await built.get(commit)));
  await tab.route(
    '**/script.js',
    serve(`import * as library from '/release.js';
      Object.assign(window, library, { el: document.querySelector('history-terminal'), errors: [] });
      addEventListener('ht-error', ({ detail }) => errors.push(detail.error.message));
      el.backend = (line, io) => void (io.exitCode = Number(line.startsWith('fail')));`),
  );
}
