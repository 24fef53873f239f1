import type { EntryList } from '../list/entry-list.js';

/** What the prompt and its built-ins need to know of the storage behind a history. */
export interface Archive {
  /** Lines from other tabs that have not been merged: only Ctrl+R sees them. */
  readonly foreign: EntryList;
  /** True while older entries are still to come. */
  readonly loading: boolean;
  /** Resolves when more entries have come, or none will. Never rejects. */
  progress(): Promise<void>;
  /** Resolves when all entries have come, or none will. Never rejects. */
  loaded(): Promise<void>;
  /** If the newest line waits behind another write: resolves when its own has begun, or soon. */
  writing(): Promise<void> | undefined;
  /** Entry numbers were shown, so they must keep their meaning from now on. */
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
