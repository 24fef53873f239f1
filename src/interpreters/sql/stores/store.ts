/** How a database's files are kept outside its worker, so that they outlive it. */

/** PostgreSQL's unit of writing. */
export const PAGE_SIZE = 8192;

/** Contents by path. A folder has `null`. */
export type Files = Map<string, Uint8Array<ArrayBuffer> | null>;

export interface Page {
  readonly path: string;
  readonly index: number;
  readonly contents: Uint8Array;
}

/** A data folder: each file as it was last stored whole, and the pages that have changed since. */
export interface Stored {
  readonly files: Files;
  readonly pages: readonly Page[];
}

/** A file that is removed or given whole loses its earlier pages. */
export interface Changes extends Stored {
  readonly removed: readonly string[];
  /** Whether they give up tables' room, as `drop table` does, and take none. */
  readonly freesRoom: boolean;
}

export interface Store {
  readonly load: () => Promise<Stored>;
  /** Applies all of it or nothing. */
  readonly save: (changes: Changes) => Promise<void>;
}
