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
