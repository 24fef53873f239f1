import type { IFileSystem } from 'just-bash/browser';
import { applyChanges, HOME, type Changes, type Entry, type Home } from './home.js';

/** Keeps the worker's copy of the home folder in step with the page's. */
export class HomeCopy {
  readonly #fs: IFileSystem;
  /** The page's files, and the worker's, when the two were last in step. */
  #theirs: Home = new Map();
  #ours: Home = new Map();

  constructor(fs: IFileSystem) {
    this.#fs = fs;
  }

  /** Takes over what the page or another shell has changed. */
  async update(home: Home): Promise<void> {
    const changes = differences(this.#theirs, home);
    for (const [path, entry] of changes) await this.#write(`${HOME}/${path}`, entry);
    this.#theirs = home;
    if (changes.size > 0) this.#ours = await this.#read();
  }

  /** What this shell has changed since then. */
  async takeChanges(): Promise<Changes> {
    const before = this.#ours;
    const changes = differences(before, (this.#ours = await this.#read()));
    applyChanges(this.#theirs, changes);
    return changes;
  }

  async #write(path: string, entry: Entry | undefined): Promise<void> {
    const fs = this.#fs;
    const staysFolder =
      entry?.type === 'folder' && (await fs.lstat(path).catch(() => undefined))?.isDirectory;
    if (!staysFolder) await fs.rm(path, { recursive: true, force: true });
    if (!entry) return;
    if (entry.type === 'link') return fs.symlink(entry.target, path);
    await (entry.type === 'file' ? fs.writeFile(path, entry.bytes) : fs.mkdir(path, { recursive: true }));
    await fs.chmod(path, entry.mode);
  }

  async #read(): Promise<Home> {
    const fs = this.#fs;
    const home: Home = new Map();
    for (const path of fs.getAllPaths().filter((any) => any.startsWith(`${HOME}/`))) {
      const { isFile, isSymbolicLink, mode } = await fs.lstat(path);
      const name = path.slice(HOME.length + 1);
      if (isSymbolicLink) home.set(name, { type: 'link', target: await fs.readlink(path) });
      else
        home.set(
          name,
          isFile ? { type: 'file', bytes: await fs.readFileBuffer(path), mode } : { type: 'folder', mode },
        );
    }
    return home;
  }
}

function differences(before: Home, after: Home): Changes {
  const paths = [...new Set([...before.keys(), ...after.keys()])].sort();
  return new Map(
    paths.filter((path) => !isSame(before.get(path), after.get(path))).map((path) => [path, after.get(path)]),
  );
}

function isSame(one: Entry | undefined, other: Entry | undefined): boolean {
  if (one?.type !== 'file' || other?.type !== 'file') return JSON.stringify(one) === JSON.stringify(other);
  const { bytes } = other;
  return (
    one.mode === other.mode &&
    one.bytes.length === bytes.length &&
    one.bytes.every((byte, index) => byte === bytes[index])
  );
}
