/** The files of a Pyodide distribution that a site needs. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Lockfile, LockfilePackage } from 'pyodide';
import { readBytes, readText, type Files } from '../files.js';
import { UsageError, type Say } from '../messages.js';
import { normalized, type Wheel } from './wheel.js';

const LOCK_FILE = 'pyodide-lock.json';
const CORE = ['pyodide.mjs', 'pyodide.asm.mjs', 'pyodide.asm.wasm', 'python_stdlib.zip', LOCK_FILE];

const FULL_DISTRIBUTION =
  "Pyodide's npm package has only the standard library. Unpack pyodide-VERSION.tar.bz2 from " +
  'https://github.com/pyodide/pyodide/releases, and name its folder with --pyodide.';

export class Distribution {
  /** The interpreter, and the packages that were added. */
  readonly files: Files;
  readonly #folder: string;
  readonly #packages: ReadonlyMap<string, LockfilePackage>;

  constructor(folder: string) {
    this.#folder = folder;
    this.files = new Map(CORE.map((name) => [name, readBytes(join(folder, name))]));
    // The format is that of a version which has been checked.
    const { packages } = JSON.parse(readText(join(folder, LOCK_FILE))) as Lockfile;
    this.#packages = new Map(Object.entries(packages));
  }

  add(name: string): void {
    if (!this.#packages.has(normalized(name))) {
      throw new UsageError(`Pyodide has no package called ${name}. Give --package its wheel, a .whl file.`);
    }
    const [missing] = this.#addIfWhole(name);
    if (missing !== undefined) {
      throw new UsageError(`${name} needs ${missing}, which is not in ${this.#folder}. ${FULL_DISTRIBUTION}`);
    }
  }

  /** A wheel may well work without one of them, so one that is missing is no error. */
  addRequirements(wheels: readonly Wheel[], say: Say): void {
    for (const { fileName, requirements } of wheels) {
      for (const { name, hasMarker } of requirements) {
        if (wheels.some((wheel) => wheel.name === name)) continue;
        const isListed = this.#packages.has(name);
        if ((isListed && this.#addIfWhole(name).length === 0) || hasMarker) continue;
        const other = isListed ? ', or a full distribution with --pyodide' : '';
        say(`${fileName} requires ${name}, which the site lacks. Give its wheel with --package${other}.`);
      }
    }
  }

  /** Adds a package with its dependencies. Returns the files that are missing for that. */
  #addIfWhole(name: string): string[] {
    const names = new Set([normalized(name)]);
    // A set's iteration also visits what is added meanwhile.
    for (const one of names) this.#packages.get(one)?.depends.forEach((next) => names.add(normalized(next)));
    const files = [...names].flatMap((one) => this.#packages.get(one)?.file_name ?? []);
    const missing = files.filter((file) => !existsSync(join(this.#folder, file)));
    if (missing.length > 0) return missing;
    for (const file of files) this.files.set(file, readBytes(join(this.#folder, file)));
    return [];
  }
}
