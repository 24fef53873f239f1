/** A folder's path, interned: a million entries share a few of these, and comparing two reads no text. */
export type Folder = symbol;

export const folderOf = (cwd: string | null | undefined): Folder | undefined =>
  cwd ? Symbol.for(cwd) : undefined;

/** Chooses entries by where and how they ran. It is tested on a list's columns, so no entry has to be made for it. */
export interface RunFilter {
  readonly folder?: Folder;
  readonly exit?: (exitCode: number | undefined) => boolean;
}

export const succeeded: RunFilter['exit'] = (exitCode) => exitCode === 0;
