import { BOOLEAN, check, checkOptions, type Check } from '../../settings/check.js';
import { checkEntry } from '../checks.js';
import type { HistoryEntry } from '../entry.js';
import { forBash, stamped } from './bash-stamps.js';
import { otherFileType } from './file-types.js';
import { FORMATS } from './formats.js';

const ENTRIES: Check = {
  expected: 'a list of entries',
  accepts: (value) => Symbol.iterator in Object(value),
};

/** Matches lines that a parser could mistake for corruption, or for a part of another format. */
const MISLEADING = /^(?:#\d|: *\d|- cmd:|\s*_HiStOrY|$)|[\0-\x08\n-\x1f\x7f-\x9f]|\\$/;

const MAY_BE_JSON = /^[[{][\s[{]*(?:"|$)/;

/**
 * Writes entries as a bash history file. By default, timestamps are included only if a round trip needs them,
 * to preserve times or line breaks.
 */
export function formatHistory(
  entries: Iterable<HistoryEntry>,
  options: { timestamps?: boolean } = {},
): string {
  check('entries', entries, ENTRIES);
  checkOptions('formatHistory', options, { timestamps: BOOLEAN });
  const list = [...entries];
  list.forEach(checkEntry);
  const { timestamps = needsStamps(list) } = options;
  const last = list.length - 1;
  return list
    .map((entry, index) => (timestamps ? stamped(entry, index === last) : `${forBash(entry.line)}\n`))
    .join('');
}

function needsStamps(entries: readonly HistoryEntry[]): boolean {
  const first = entries[0]?.line.trimStart() ?? '';
  const formats = Object.values(FORMATS);
  const isMisleading = (line: string, next: string | undefined): boolean =>
    MISLEADING.test(line) ||
    forBash(line) !== line ||
    formats.some(({ isRecord, hasClue }) => isRecord?.(line, next) === true || hasClue?.(line));
  return (
    otherFileType(`${first}\n`) !== undefined ||
    MAY_BE_JSON.test(first) ||
    entries.some(
      ({ line, time }, index) => time !== undefined || isMisleading(line, entries[index + 1]?.line),
    )
  );
}
