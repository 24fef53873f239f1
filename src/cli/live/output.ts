/** Our folder in the site. */
import { createHash } from 'node:crypto';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Files } from '../files.js';
import { UsageError } from '../messages.js';
import { ENTRY, OUR_FOLDER } from '../site/layout.js';

const MARK_FILE = 'README.txt';
const MARK = 'This folder is written by `history-terminal live`';
const HASH_LENGTH = 10;

function hashOf(parts: Iterable<string | Uint8Array>): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, HASH_LENGTH);
}

/** Collects the files, and writes them at the end. Each address holds a hash of the contents, so none is ever stale in a cache. */
export class Output {
  readonly #site: string;
  readonly #folder: string;
  readonly #files: Files = new Map([[MARK_FILE, Buffer.from(`${MARK}, which replaces it at each run.\n`)]]);

  constructor(site: string) {
    this.#site = site;
    this.#folder = join(site, OUR_FOLDER);
    if (!isFreeOrOurs(this.#folder)) {
      throw new UsageError(`${this.#folder} exists, and this command has not written it. Move it away.`);
    }
  }

  /** Returns the file's address, relative to the entry. */
  addFile(name: string, extension: string, contents: Uint8Array): string {
    const path = `${name}-${hashOf([contents])}${extension}`;
    this.#files.set(path, contents);
    return `./${path}`;
  }

  /** For files that find each other by name. Returns the folder's address, relative to the entry. */
  addFolder(name: string, files: Files): string {
    const sorted = [...files].sort(([one], [other]) => (one < other ? -1 : 1));
    const folder = `${name}-${hashOf(sorted.flat())}/`;
    for (const [path, contents] of files) this.#files.set(folder + path, contents);
    return `./${folder}`;
  }

  /** Returns the entry's version. */
  addEntry(code: string): string {
    this.#files.set(ENTRY, Buffer.from(code));
    return hashOf([code]);
  }

  /** The old folder stays until the new one is whole. */
  write(): void {
    const draft = join(this.#site, `.${OUR_FOLDER}-draft`);
    rmSync(draft, { recursive: true, force: true });
    try {
      for (const [path, contents] of this.#files) {
        mkdirSync(dirname(join(draft, path)), { recursive: true });
        writeFileSync(join(draft, path), contents);
      }
      rmSync(this.#folder, { recursive: true, force: true });
      renameSync(draft, this.#folder);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
}

function isFreeOrOurs(folder: string): boolean {
  const found = lstatSync(folder, { throwIfNoEntry: false });
  if (!found) return true;
  if (!found.isDirectory()) return false;
  const mark = join(folder, MARK_FILE);
  return existsSync(mark) ? readFileSync(mark, 'utf8').startsWith(MARK) : readdirSync(folder).length === 0;
}
