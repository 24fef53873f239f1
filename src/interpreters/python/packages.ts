import type { LockfilePackage, PyodideAPI } from 'pyodide';
import { showDownloads } from '../shared/downloads.js';
import type { WorkerHost } from '../worker/index.js';

/** As in the lock file's keys, by PEP 503. */
const normalized = (name: string): string => name.replace(/[-_.]+/g, '-').toLowerCase();

/** Loads packages, and shows the progress. Python sees it as `host.packages`. */
export class Packages {
  readonly #pyodide: PyodideAPI;
  readonly #progress: WorkerHost['progress'];
  #stopShowing: (() => void) | undefined;

  constructor(pyodide: PyodideAPI, progress: WorkerHost['progress']) {
    this.#pyodide = pyodide;
    this.#progress = progress;
  }

  /** The package of the distribution that has this top-level module. */
  providerOf(module: string): string | undefined {
    return Object.values(this.#pyodide.lockfile.packages).find(({ imports }) => imports.includes(module))
      ?.name;
  }

  isListed(name: string): boolean {
    return Object.hasOwn(this.#pyodide.lockfile.packages, normalized(name));
  }

  /** The top-level modules of these packages, and of all that they need. */
  modulesOf(names: Iterable<string>): string[] {
    return this.#entriesOf(names).flatMap(({ imports }) => imports);
  }

  /** Loads packages by name or URL, with what the lock file says they need. Resolves to what went wrong, or `''`. */
  async load(wanted: Iterable<string>): Promise<string> {
    const names = [...wanted];
    const title = names.map((name) => name.replace(/.*\//, '')).join(', ');
    const problems: string[] = [];
    this.#progress(`Loading ${title}…`);
    this.#stopShowing = showDownloads(title, this.#progress);
    await this.#pyodide.loadPackage([...this.#withDependencies(names)], {
      messageCallback: () => undefined,
      errorCallback: (message) => problems.push(message),
    });
    if (problems.length === 0) return '';
    const files = this.#missingFiles(names).map((url) => `${url} could not be loaded.`);
    return [...files, ...problems].join('\n');
  }

  /** Call it after a load, or to give one up. */
  hideProgress(): void {
    this.#stopShowing?.();
    this.#progress(null);
  }

  /** Pyodide passes over the dependencies of a package that it has, even those that failed. */
  #withDependencies(names: Iterable<string>): Set<string> {
    const all = new Set(names);
    for (const name of all) {
      for (const dependency of this.#pyodide.lockfile.packages[normalized(name)]?.depends ?? [])
        all.add(dependency);
    }
    return all;
  }

  /** Pyodide's own message may be no more than "Failed to fetch". */
  #missingFiles(names: readonly string[]): string[] {
    const { lockfileBaseUrl, loadedPackages } = this.#pyodide;
    return this.#entriesOf(names)
      .filter(({ name }) => !(name in loadedPackages))
      .map((entry) => new URL(entry.file_name, lockfileBaseUrl).href);
  }

  #entriesOf(names: Iterable<string>): LockfilePackage[] {
    const { packages } = this.#pyodide.lockfile;
    return [...this.#withDependencies(names)].flatMap((name) => packages[normalized(name)] ?? []);
  }
}
