/** Finds the Pyodide and the PGlite that the user has installed. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import satisfies from 'semver/functions/satisfies.js';
import { peerDependencies } from '../../../package.json';
import { installedFolder, readText } from '../files.js';
import { UsageError } from '../messages.js';

/** The site can do without this language, unless the call asks for it. */
export class MissingRuntime extends UsageError {}

/** The package's folder. `chosen` is a copy of it in another place. */
export function findRuntime(name: 'pyodide' | '@electric-sql/pglite', chosen?: string): string {
  const range = peerDependencies[name];
  const install = `npm install "${name}@${range}"`;
  const folder = chosen ?? installedFolder(name);
  if (folder === undefined) throw new MissingRuntime(`${name} is not installed. Run: ${install}`);
  const manifest = join(folder, 'package.json');
  if (!existsSync(manifest)) throw new UsageError(`${folder} is no copy of ${name}: it has no package.json.`);

  // npm sees to it that both are strings, in any package that has them.
  const found = JSON.parse(readText(manifest)) as { name?: string; version?: string };
  if (found.name !== name) throw new UsageError(`${folder} is no copy of ${name}.`);
  if (satisfies(found.version ?? '', range, { includePrerelease: true })) return folder;
  const advice = chosen === undefined ? ` Run: ${install}` : '';
  throw new MissingRuntime(
    `${folder} has version ${String(found.version)}, and ${range} is supported.${advice}`,
  );
}
