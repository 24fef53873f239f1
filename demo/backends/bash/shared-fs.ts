/** The worker has a copy of the page's home folder. It catches up before each call, and reports each change at once. */
import type { IFileSystem, InMemoryFs } from 'just-bash/browser';
import { bytesOf } from './devices.js';
import { HOME, inHome, isWithin, type Change, type Entry, type Exchange } from './home.js';

type WriteRequest = Parameters<IFileSystem['writeFile']>;

/** Every command looks here, and need not ask the page for that. */
const SYSTEM_PATH = /^\/(?:bin|dev|proc|usr)(?:\/|$)/;

export function sharedFs(copy: InMemoryFs, exchange: Exchange, onOpen: (path: string) => void): IFileSystem {
  let isNew = true;
  let queue: Promise<unknown> = Promise.resolve();

  async function sync(changes: Change[]): Promise<void> {
    for (const [path, entry] of await exchange(changes, isNew))
      await setEntry(copy, `${HOME}/${path}`, entry);
    isNew = false;
  }

  /** One call at a time, so that the page's answers are taken in order. */
  function whenCurrent<Result>(args: unknown[], call: () => Promise<Result>): Promise<Result> {
    const result = queue.then(async () => {
      if (!SYSTEM_PATH.test(String(args[0]))) await sync([]);
      return call();
    });
    queue = result.catch(() => undefined);
    return result;
  }

  const writers = writersOf(copy, onOpen);
  return new Proxy(copy, {
    get(_, name: keyof InMemoryFs) {
      // The cast is for the proxy, which hands on whatever arguments a method has.
      const method = (writers[name] ?? Reflect.get(copy, name)) as
        ((...args: unknown[]) => never) | undefined;
      if (typeof method !== 'function') return method;
      if (/Sync$|Lazy$|^resolvePath$|^getAllPaths$/.test(name)) return method.bind(copy);
      return (...args: unknown[]) =>
        whenCurrent(args, async () => {
          const result: Change[] = await Promise.resolve(method.apply(copy, args));
          if (!writers[name]) return result;
          return result.length > 0 ? sync(result) : undefined;
        });
    },
  });
}

/** Each changes the copy, which throws if that cannot be done, and returns the same change for the page. */
function writersOf(
  copy: InMemoryFs,
  onOpen: (path: string) => void,
): Partial<Record<string, (...args: never[]) => Promise<Change[]>>> {
  const below = (folder: string): string[] => copy.getAllPaths().filter((path) => isWithin(path, folder));

  /** `InMemoryFs` follows links only to read. */
  async function inRealFolder(given: string): Promise<string> {
    const path = copy.resolvePath('/', given);
    const folder = path.slice(0, path.lastIndexOf('/'));
    return copy.resolvePath('/', (folder && (await real(folder))) + path.slice(folder.length));
  }
  const real = (path: string): Promise<string> => copy.realpath(path).catch(() => inRealFolder(path));

  function ifInHome(absolute: string, change: (path: string) => Change): Change[] {
    const path = inHome(absolute);
    return path === undefined ? [] : [change(path)];
  }
  const removed = (paths: string[]): Change[] =>
    paths.flatMap((any) => ifInHome(any, (path) => ({ type: 'remove', path })));

  async function made(paths: string[]): Promise<Change[]> {
    const changes = paths.map(async (any) => {
      const entry = await getEntry(copy, any);
      return ifInHome(any, (path) => ({ type: 'put', path, entry }));
    });
    return (await Promise.all(changes)).flat();
  }

  async function write(type: 'write' | 'append', ...[given, ...content]: WriteRequest): Promise<Change[]> {
    const [target, bytes] = [await real(given), bytesOf(...content)];
    const stat = await copy.stat(target).catch(() => undefined);
    if (stat?.isDirectory) throw new Error(`EISDIR: illegal operation on a directory, write '${given}'`);
    // A redirection opens its file by writing nothing.
    if (bytes.length === 0) onOpen(target);
    if (stat && type === 'append' && bytes.length === 0) return [];
    if (inHome(target) !== undefined) return ifInHome(target, (path) => ({ type, path, bytes }));
    await (type === 'write' ? copy.writeFile(target, bytes) : copy.appendFile(target, bytes));
    return [];
  }

  async function create(given: string, make: (path: string) => Promise<void>): Promise<Change[]> {
    const path = await inRealFolder(given);
    await make(path);
    return made([path]);
  }

  return {
    writeFile: (...request: WriteRequest) => write('write', ...request),
    appendFile: (...request: WriteRequest) => write('append', ...request),
    mkdir: (...[path, options]: Parameters<InMemoryFs['mkdir']>) =>
      create(path, (at) => copy.mkdir(at, options)),
    createExclusive: (...[path, options]: Parameters<InMemoryFs['createExclusive']>) =>
      create(path, (at) => copy.createExclusive(at, options)),
    symlink: (target: string, path: string) => create(path, (at) => copy.symlink(target, at)),
    link: (existing: string, path: string) => create(path, (at) => copy.link(existing, at)),
    async chmod(given: string, mode: number) {
      const target = await real(given);
      await copy.chmod(target, mode);
      return ifInHome(target, (path) => ({ type: 'chmod', path, mode }));
    },
    async rm(...[given, options]: Parameters<InMemoryFs['rm']>) {
      const target = await inRealFolder(given);
      const paths = below(target.replace(/\/$/, ''));
      await copy.rm(target, options);
      return removed(paths);
    },
    async cp(...[source, destination, options]: Parameters<InMemoryFs['cp']>) {
      const [from, to] = [await inRealFolder(source), await real(destination)];
      const paths = below(from);
      await copy.cp(from, to, options);
      return made(paths.map((path) => to + path.slice(from.length)));
    },
    async mv(source: string, destination: string) {
      const [from, to] = [await inRealFolder(source), await inRealFolder(destination)];
      if (from === to) return [];
      const paths = below(from);
      await copy.mv(from, to);
      const [path, newPath] = [inHome(from), inHome(to)];
      if (path !== undefined && newPath !== undefined) return [{ type: 'move', path, to: newPath }];
      return [...removed(paths), ...(await made(paths.map((old) => to + old.slice(from.length))))];
    },
  };
}

async function getEntry(fs: InMemoryFs, path: string): Promise<Entry> {
  const { isFile, isSymbolicLink, mode } = await fs.lstat(path);
  if (isSymbolicLink) return { type: 'link', target: await fs.readlink(path) };
  return isFile ? { type: 'file', bytes: await fs.readFileBuffer(path), mode } : { type: 'folder', mode };
}

async function setEntry(fs: InMemoryFs, path: string, entry: Entry | undefined): Promise<void> {
  const staysFolder = entry?.type === 'folder' && (await fs.lstat(path).catch(() => undefined))?.isDirectory;
  if (!staysFolder) await fs.rm(path, { recursive: true, force: true });
  if (!entry) return;
  if (entry.type === 'link') return fs.symlink(entry.target, path);
  await (entry.type === 'file' ? fs.writeFile(path, entry.bytes) : fs.mkdir(path, { recursive: true }));
  await fs.chmod(path, entry.mode);
}
