import type { StoredEntry } from '../entry.js';

/**
 * Merges two runs of entries, oldest first, and keeps the order within each. An entry without a time stays behind the
 * one before it, and at the start of its run it counts as older than any other. In a tie, `present` comes first.
 */
export function* mergedByTime(
  present: Iterable<StoredEntry>,
  added: Iterable<StoredEntry>,
): Generator<StoredEntry> {
  const others = added[Symbol.iterator]();
  let next = others.next();
  for (const entry of present) {
    for (; !next.done && timeOf(next.value) < timeOf(entry); next = others.next()) yield next.value;
    yield entry;
  }
  for (; !next.done; next = others.next()) yield next.value;
}

export function timeOf(entry: StoredEntry | undefined): number {
  return entry?.time ?? -Infinity;
}
