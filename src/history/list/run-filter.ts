/** A folder's path, interned: a million entries share a few of these, and comparing two reads no text. */
export type Folder = symbol;

export const folderOf = (cwd: string | null | undefined): Folder | undefined =>
  cwd ? Symbol.for(cwd) : undefined;

/** Chooses entries by where and how they ran. It reads a list's columns, so no entry has to be made for it. */
export type RunFilter = (exitCode: number | undefined, folder: Folder | undefined) => boolean;
