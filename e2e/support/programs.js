/** The real programs that tests use, if this machine has them. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** For the programs that do not take `--version`: arguments with which they do nothing, and succeed. */
const HARMLESS = { ffmpeg: ['-version'], Xvfb: ['-help'], WebKitWebDriver: ['--help'], sh: ['-c', ''] };

/** The path of the first of these programs that runs. A shim of pyenv or the like may be there, and not run. */
export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  for (const name of names) {
    const path = folders.map((folder) => join(folder, name)).find(existsSync);
    if (path && spawnSync(path, HARMLESS[name] ?? ['--version'], { stdio: 'ignore' }).status === 0)
      return path;
  }
  return undefined;
}
