import type { StoredEntry } from '../../history/entry.js';
import type { BuiltinContext } from '../../runner/builtin.js';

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

/** Offsets in the list, both included. */
export interface OffsetRange {
  readonly first: number;
  readonly last: number;
}

/** In UTF-16 units. */
const BATCH_LENGTH = 32_768;

/** Writes a row for each entry from `first` to `last`, backwards if need be, as fast as the terminal takes them. */
export async function writeListing(
  { history: { list }, write, signal }: BuiltinContext,
  { first, last }: OffsetRange,
  format: (entry: StoredEntry, number: number) => string,
): Promise<void> {
  const step = first <= last ? 1 : -1;
  // Lines from another tab may push old entries out during a write, which moves all offsets.
  const origin = list.origin;
  let batch = '';
  for (let original = first; original !== last + step; original += step) {
    const offset = original + origin - list.origin;
    const entry = list.get(offset);
    if (entry) batch += `${format(entry, list.numbering.numberAt(offset))}\n`;
    if (batch.length >= BATCH_LENGTH || original === last) {
      await write(batch);
      signal.throwIfAborted();
      batch = '';
    }
  }
}
