import { BOOLEAN, check, OBJECT, type Check } from '../../settings/check.js';
import { checkEntry } from '../checks.js';
import type { HistoryEntry } from '../entry.js';
import { forBash, stamped } from './bash-stamps.js';
import { foreignKind } from './detect.js';

const ENTRIES: Check = {
  expected: 'a list of entries',
  accepts: (value) => Symbol.iterator in Object(value),
};

/** Matches lines that a parser could mistake for another format, or for corruption. */
const MISLEADING = /^(?:#\d|: *\d|- cmd:|\s*_HiStOrY|$)|[\0-\x08\n-\x1f]|\\$/;

/**
 * Writes entries as a bash history file. By default, timestamps are included only if a round trip needs them,
 * to preserve times or line breaks.
 */
export function formatHistory(
  entries: Iterable<HistoryEntry>,
  options: { timestamps?: boolean } = {},
): string {
  check('entries', entries, ENTRIES);
  check('options', options, OBJECT);
  const list = [...entries];
  list.forEach(checkEntry);
  const { timestamps = needsStamps(list) } = options;
  check('timestamps', timestamps, BOOLEAN);
  return list.map(timestamps ? stamped : ({ line }) => `${forBash(line)}\n`).join('');
}

function needsStamps(entries: readonly HistoryEntry[]): boolean {
  return (
    foreignKind(entries[0]?.line.concat('\n') ?? '') !== undefined ||
    entries.some(({ line, time }) => time !== undefined || MISLEADING.test(line) || forBash(line) !== line)
  );
}
