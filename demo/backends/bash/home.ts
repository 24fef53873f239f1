/** The home folder, as the page holds it. */

export const HOME = '/home/user';

export type Entry =
  | { readonly type: 'file'; readonly bytes: Uint8Array; readonly mode: number }
  | { readonly type: 'folder'; readonly mode: number }
  | { readonly type: 'link'; readonly target: string };

/** By the path below `HOME`. */
export type Home = Map<string, Entry>;

/** `undefined` removes an entry. */
export type Changes = Map<string, Entry | undefined>;

export function textFile(text: string, mode = 0o644): Entry {
  return { type: 'file', bytes: new TextEncoder().encode(text), mode };
}

export function homeWith(files: Record<string, string>): Home {
  const home: Home = new Map();
  for (const [path, text] of Object.entries(files)) {
    for (const { index } of path.matchAll(/\//g))
      home.set(path.slice(0, index), { type: 'folder', mode: 0o755 });
    home.set(path, textFile(text));
  }
  return home;
}

export function applyChanges(home: Home, changes: Changes): void {
  for (const [path, entry] of changes) {
    if (entry) home.set(path, entry);
    else home.delete(path);
  }
}
