import { PAGE_SIZE, type Changes, type Files, type Page, type Stored } from '../stores/store.js';
import type { FileNode, Runtime } from './runtime.js';

export const DATA = '/pglite/data';

/** Files that PostgreSQL makes anew at each start. */
const DISPOSABLE = /\/(pg_internal\.init|postmaster\.(pid|opts))$/;
/** Files that a checkpoint writes even if nothing has happened. */
const BOOKKEEPING = /\/(pg_wal|pg_logical|pg_subtrans)\/|\/pg_control$/;
const TABLE_DATA = /\/(base|pg_tblspc)\//;

/** A file or a folder, with its size at one time. */
interface Entry {
  readonly node: FileNode;
  readonly size: number;
}

type Listing = Map<string, Entry>;

/** PostgreSQL's data folder, in memory. It knows how it differs from the stored one. */
export class DataFolder {
  readonly #runtime: Runtime;
  #saved: Listing = new Map();
  /** The pages of each file that were written since it was saved. */
  #written = new WeakMap<FileNode, Set<number>>();
  #cut = new WeakSet<FileNode>();

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /** Starts to note what is written. */
  watch(): void {
    this.#runtime.watchFiles(
      (node, start, end) => this.#written.set(node, withPages(this.#written.get(node), start, end)),
      (node) => this.#cut.add(node),
    );
  }

  /** Whether more has changed than the note of a checkpoint. */
  get hasChanges(): boolean {
    const listing = this.#list();
    return [...new Set([...listing.keys(), ...this.#saved.keys()])].some(
      (path) => !BOOKKEEPING.test(path) && this.#changedPages(path, listing.get(path))?.size !== 0,
    );
  }

  /** A copy of all files. */
  read(): Files {
    return new Map([...this.#list()].map(([path, entry]) => [path, copyOf(entry)]));
  }

  write({ files, pages }: Stored): void {
    const { fs } = this.#runtime;
    fs.mkdirTree(DATA, 0o700);
    for (const [path, contents] of files) {
      if (contents) fs.writeFile(path, contents);
      else fs.mkdirTree(path, 0o700);
    }
    for (const { path, index, contents } of pages) {
      const stream = fs.open(path, 'r+');
      fs.write(stream, contents, 0, contents.length, index * PAGE_SIZE);
      fs.close(stream);
    }
  }

  markSaved(): void {
    this.#saved = this.#list();
    this.#written = new WeakMap();
    this.#cut = new WeakSet();
  }

  /** What has changed, which from now on counts as saved. */
  takeChanges(): Changes {
    const listing = this.#list();
    const files: Files = new Map();
    const pages: Page[] = [];
    for (const [path, entry] of listing) {
      const changed = this.#changedPages(path, entry);
      if (!changed) files.set(path, copyOf(entry));
      for (const index of changed ?? []) {
        const contents = copyOf(entry, index * PAGE_SIZE, (index + 1) * PAGE_SIZE);
        if (contents) pages.push({ path, index, contents });
      }
    }
    const removed = [...this.#saved.keys()].filter((path) => !listing.has(path));
    const freesRoom = tableBytesOf(listing) < tableBytesOf(this.#saved);
    this.markSaved();
    return { files, pages, removed, freesRoom };
  }

  /** Undefined if the file is best stored whole: it is new, was cut short, or has mostly changed. */
  #changedPages(path: string, entry: Entry | undefined): ReadonlySet<number> | undefined {
    const saved = this.#saved.get(path);
    if (!entry || saved?.node !== entry.node || this.#cut.has(entry.node)) return undefined;
    // A file can grow without a write.
    const pages = withPages(this.#written.get(entry.node), saved.size, entry.size);
    return pages.size * PAGE_SIZE > entry.size / 2 ? undefined : pages;
  }

  /** Each folder comes before what it holds. */
  #list(): Listing {
    const listing: Listing = new Map();
    const add = (path: string, found?: FileNode): void => {
      const node = found?.contents ? found : this.#runtime.fs.lookupPath(path, { follow: true }).node;
      const { contents, usedBytes = 0 } = node;
      if (!DISPOSABLE.test(path)) listing.set(path, { node, size: usedBytes });
      if (ArrayBuffer.isView(contents)) return;
      for (const [name, child] of Object.entries(contents ?? {})) add(`${path}/${name}`, child);
    };
    add(DATA);
    return listing;
  }
}

/** Adds the pages that a range of bytes touches. */
function withPages(pages = new Set<number>(), start: number, end: number): Set<number> {
  if (start === end) return pages;
  for (let index = Math.floor(start / PAGE_SIZE); index * PAGE_SIZE < end; index++) pages.add(index);
  return pages;
}

function copyOf({ node: { contents }, size }: Entry, start = 0, end = size): Uint8Array<ArrayBuffer> | null {
  return ArrayBuffer.isView(contents)
    ? new Uint8Array(contents.slice(start, Math.min(end, size)).buffer)
    : null;
}

function tableBytesOf(listing: Listing): number {
  return [...listing].reduce((total, [path, { size }]) => total + (TABLE_DATA.test(path) ? size : 0), 0);
}
