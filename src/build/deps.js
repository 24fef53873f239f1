/** `npm run deps`: installs the dependencies if any is missing, and is otherwise silent. */
import { spawnSync } from 'node:child_process';

/** Nothing goes to standard output, which belongs to the caller: `npm pack --json` runs this too. */
function succeeds(command, output) {
  return spawnSync(command, { shell: true, stdio: ['ignore', output, output] }).status === 0;
}

// npm hands its own flags down to scripts, so `npm pack --dry-run` would otherwise install nothing.
const HERE = '--include=dev --global=false --dry-run=false';

// Without `--ignore-scripts`, `npm ci` would run `prepare`, which runs this again.
const isReady =
  succeeds(`npm ls --depth=0 ${HERE}`, 'ignore') ||
  succeeds(`npm ci --ignore-scripts ${HERE}`, process.stderr);
process.exitCode = isReady ? 0 : 1;
