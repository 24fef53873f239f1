import type { Run } from '../entry.js';
import type { EntryList } from '../list/entry-list.js';

/** The storage behind a history, as the prompt and the built-in commands use it. */
export interface Archive {
  /** Lines from other tabs that have not been merged: only Ctrl+R and the history list see them. */
  readonly foreign: EntryList;
  /** True while older entries are still loading. */
  readonly loading: boolean;
  /** Resolves when the next page has loaded, or loading has ended. Rejects only if the storage's own code cannot be loaded. */
  progress(): Promise<void>;
  /** Resolves when loading has finished or failed. Rejects as `progress` does. */
  loaded(): Promise<void>;
  /**
   * If the newest line is queued behind another write, resolves when its own write starts, or after a short
   * timeout. Otherwise undefined.
   */
  writing(): Promise<void> | undefined;
  /** Call after showing entry numbers to the user, so that loading no longer renumbers the entries. */
  pinNumbers(): void;
  /** Runs a function that adds this terminal's lines to the list, which other terminals may share. */
  own<Result>(add: () => Result): Result;
  /** Call when an entry's command starts. The result notes how it ran, even if the history is switched by then. */
  startCommand(id: number): (run: Run) => void;
  /** Deletes every entry with this line: at once those in memory, then those in the store, its copies and other tabs. */
  forget(line: string): void;
  /** The line that a secret keeps out of the store: this text, or for `''` the last entry. */
  withheld(text: string): string | undefined;
  /** Stores a line although it holds a secret: now if it was entered, and else when it is. */
  keep(line: string): void;
  /** Resolves when the list's changes are stored, and rejects if they cannot be for now. */
  commit(): Promise<void>;
  /** `history -a`: adds this session's lines that the named history lacks. */
  append(name?: string): Promise<void>;
  /** `history -n`: takes in the named history's lines that this one lacks. */
  readNew(name?: string): Promise<void>;
  /** `history -r`: adds all lines of the named history. */
  read(name?: string): Promise<void>;
  /** `history -w`: makes the named history a copy of this one. */
  write(name?: string): Promise<void>;
}
