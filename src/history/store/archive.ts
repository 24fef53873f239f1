import type { EntryList } from '../list/entry-list.js';

/** The storage behind a history, as the prompt and the built-in commands use it. */
export interface Archive {
  /** Lines from other tabs that have not been merged: only Ctrl+R sees them. */
  readonly foreign: EntryList;
  /** True while older entries are still loading. */
  readonly loading: boolean;
  /** Resolves when the next page has loaded, or loading has ended. Never rejects. */
  progress(): Promise<void>;
  /** Resolves when loading has finished or failed. Never rejects. */
  loaded(): Promise<void>;
  /**
   * If the newest line is queued behind another write, resolves when its own write starts, or after a short
   * timeout. Otherwise undefined.
   */
  writing(): Promise<void> | undefined;
  /** Call after showing entry numbers to the user, so that loading no longer renumbers the entries. */
  pinNumbers(): void;
  /** `history -a`: adds this session's lines that the named history lacks. */
  append(name?: string): Promise<void>;
  /** `history -n`: takes in the named history's lines that this one lacks. */
  readNew(name?: string): Promise<void>;
  /** `history -r`: adds all lines of the named history. */
  read(name?: string): Promise<void>;
  /** `history -w`: makes the named history a copy of this one. */
  write(name?: string): Promise<void>;
}
