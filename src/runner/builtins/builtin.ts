import type { Archive } from '../../history/store/archive.js';
import type { StoredEntry } from '../../history/entry.js';
import type { History } from '../../history/history.js';
import type { RunnerSettings } from '../settings.js';

/** What a built-in works with. */
export interface BuiltinContext {
  readonly history: History;
  readonly archive: Archive;
  readonly settings: RunnerSettings;
  /** The entry of the line that called the built-in, if that was recorded. */
  readonly ownEntry: StoredEntry | undefined;
  readonly signal: AbortSignal;
  /** Resolves when more may be written. */
  readonly write: (text: string) => Promise<void>;
  /** Starts the next prompt with this text. */
  readonly edit: (text: string) => void;
  /** Echoes a line and enters it, as if it had been typed but without expansion. */
  readonly rerun: (line: string) => Promise<void>;
}

export type Builtin = (context: BuiltinContext) => Promise<void>;

/** Removes the built-in's own line from the history, as bash does for `fc` and `history -s`. */
export function removeOwnEntry({ history: { list }, ownEntry }: BuiltinContext): void {
  const offset = ownEntry ? list.offsetOfId(ownEntry.id) : -1;
  if (offset >= 0) list.remove(offset);
}

/** Waits until a change is stored. A failure is no failure of the command, as with any other line. */
export function settled({ archive }: BuiltinContext): Promise<void> {
  return archive.commit().catch(() => undefined);
}
