/** The home folder, as the page holds it. Nobody writes it whole: shells and editors send what they have changed. */
import { decode, encode, merge } from './text.js';

export const HOME = '/home/user';

export type Entry =
  | { readonly type: 'file'; readonly bytes: Uint8Array; readonly mode: number }
  | { readonly type: 'folder'; readonly mode: number }
  | { readonly type: 'link'; readonly target: string };

/** By the path below `HOME`. An entry that changes is a new object. */
export type Files = ReadonlyMap<string, Entry>;

export type Change =
  | { readonly type: 'put'; readonly path: string; readonly entry: Entry }
  | { readonly type: 'write' | 'append'; readonly path: string; readonly bytes: Uint8Array }
  | { readonly type: 'edit'; readonly path: string; readonly before: string; readonly after: string }
  | { readonly type: 'chmod'; readonly path: string; readonly mode: number }
  | { readonly type: 'move'; readonly path: string; readonly to: string }
  | { readonly type: 'remove'; readonly path: string };

export interface Home {
  readonly files: Files;
  /** Shows in `files` at once, and resolves when it is saved. */
  change(changes: readonly Change[]): Promise<void>;
}

/** What a copy needs to catch up. `undefined` removes an entry. */
export type Updates = [path: string, entry: Entry | undefined][];

export type Exchange = (changes: Change[], isNew: boolean) => Promise<Updates>;

/** A home that lasts as long as the page. */
export function homeWith(texts: Record<string, string>): Home {
  let files = applied(
    new Map(),
    Object.entries(texts).map(([path, text]) => ({ type: 'write', path, bytes: encode(text) })),
  );
  return {
    get files() {
      return files;
    },
    change(changes) {
      files = applied(files, changes);
      return Promise.resolve();
    },
  };
}

/** The page's end of one worker's copy: it takes the worker's changes, and answers with everyone's. */
export function exchangeWith(home: Home): Exchange {
  let sent: Files = new Map();
  return async (changes, isNew) => {
    const saved = changes.length > 0 && home.change(changes);
    const before: Files = isNew ? new Map() : sent;
    const after = (sent = home.files);
    await saved;
    if (before === after) return [];
    const paths = [...new Set([...before.keys(), ...after.keys()])].sort();
    return paths
      .filter((path) => before.get(path) !== after.get(path))
      .map((path) => [path, after.get(path)]);
  };
}

export function isWithin(path: string, folder: string): boolean {
  return `${path}/`.startsWith(`${folder}/`);
}

/** The key in `Files` of an absolute path, if it is below `HOME`. */
export function inHome(path: string): string | undefined {
  return path.startsWith(`${HOME}/`) ? path.slice(HOME.length + 1) : undefined;
}

export function withTilde(path: string): string {
  return isWithin(path, HOME) ? `~${path.slice(HOME.length)}` : path;
}

export function applied(before: Files, changes: readonly Change[]): Files {
  const files = new Map(before);
  for (const change of changes) apply(files, change);
  return files;
}

function apply(files: Map<string, Entry>, change: Change): void {
  const { path } = change;
  const old = files.get(path);
  const { bytes, mode } = old?.type === 'file' ? old : { bytes: new Uint8Array(), mode: 0o644 };
  const write = (contents: Uint8Array): void => put(files, path, { type: 'file', bytes: contents, mode });

  switch (change.type) {
    case 'put':
      return put(files, path, change.entry);
    case 'write':
      return write(change.bytes);
    case 'append':
      return write(joined(bytes, change.bytes));
    case 'edit': {
      // Another browser tab may have been quicker.
      const current = old ? decode(bytes) : undefined;
      return write(encode(merge(change.before, change.after, current ?? change.before)));
    }
    case 'chmod':
      if (old && old.type !== 'link') files.set(path, { ...old, mode: change.mode });
      return;
    case 'move':
    case 'remove':
      for (const [name, entry] of [...files].filter(([any]) => isWithin(any, path))) {
        files.delete(name);
        if (change.type === 'move') put(files, change.to + name.slice(path.length), entry);
      }
  }
}

function put(files: Map<string, Entry>, path: string, entry: Entry): void {
  for (const { index } of path.matchAll(/\//g)) {
    const folder = path.slice(0, index);
    if (!files.has(folder)) files.set(folder, { type: 'folder', mode: 0o755 });
  }
  files.set(path, entry);
}

function joined(start: Uint8Array, end: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(start.length + end.length);
  bytes.set(start);
  bytes.set(end, start.length);
  return bytes;
}
