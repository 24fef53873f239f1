import type { Archive } from '../../history/store/archive.js';
import type { StoredEntry } from '../../history/entry.js';
import type { History } from '../../history/history.js';
import type { ReplSettings } from '../../addon/settings.js';

/** What a built-in works with. */
export interface BuiltinContext {
  readonly history: History;
  readonly archive: Archive;
  readonly settings: ReplSettings;
  /** The entry of the line that called the built-in, if that was recorded. */
  readonly ownEntry: StoredEntry | undefined;
  readonly signal: AbortSignal;
  /** Resolves when more may be written. */
  readonly write: (text: string) => Promise<void>;
  /** Starts the next prompt with this text. */
  readonly edit: (text: string) => void;
  /** Echoes a line and runs it, without expanding or recording it. */
  readonly execute: (line: string, entry: StoredEntry | undefined) => Promise<void>;
}

export type Builtin = (context: BuiltinContext) => Promise<void>;

const FAILURE = 1;
export const MISUSE = 2;

/** A mistake of the user's: its message is shown, and the host hears of no error. */
export class BuiltinError extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode = FAILURE) {
    super(message);
    this.exitCode = exitCode;
  }
}

/** Takes the calling line out of the history, for a built-in that stands for another line or for none. */
export function removeOwnEntry({ history: { list }, ownEntry }: BuiltinContext): void {
  const offset = ownEntry ? list.offsetOfId(ownEntry.id) : -1;
  if (offset >= 0) list.remove(offset);
}
