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

/** The offset of the built-in's own line in the history, or -1. */
export function ownOffset({ history, ownEntry }: BuiltinContext): number {
  return ownEntry ? history.list.offsetOfId(ownEntry.id) : -1;
}

/** Removes the built-in's own line from the history, as bash does for `fc` and `history -s`. */
export function removeOwnEntry(context: BuiltinContext): void {
  const offset = ownOffset(context);
  if (offset >= 0) context.history.list.remove(offset);
}

/** Waits until a change is stored. If storing fails, the command still succeeds, as any other line does. */
export function settled({ archive }: BuiltinContext): Promise<void> {
  return archive.commit().catch(() => undefined);
}
