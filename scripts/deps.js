/** `npm run deps`: installs the dependencies if any is missing. Otherwise it prints nothing. */
import { spawnSync } from 'node:child_process';

/** Nothing goes to standard output, which belongs to the caller: `npm pack --json` runs this too. */
function succeeds(command, output) {
  return spawnSync(command, { shell: true, stdio: ['ignore', output, output] }).status === 0;
}

// npm hands its own flags down to scripts, so `npm pack --dry-run` would otherwise install nothing.
const HERE = '--include=dev --global=false --dry-run=false';

if (!succeeds(`npm ls --depth=0 ${HERE}`, 'ignore')) {
  console.error('Installing the dependencies. This happens once, and can take a few minutes.');
  // Without `--ignore-scripts`, `npm ci` would run `prepare`, which runs this again.
  if (!succeeds(`npm ci --ignore-scripts ${HERE}`, process.stderr)) process.exitCode = 1;
}
