import type { EntryList } from '../history/list/entry-list.js';
import { folderOf, succeeded, type RunFilter } from '../history/list/run-filter.js';

/** Returns the line to suggest for a text in a folder, if any starts with the text. */
export type Suggester = (text: string, cwd: string | null) => string | undefined;

/**
 * Suggests the newest line that worked in the folder, or else the newest that has not failed, or else the newest.
 * It remembers where its searches ended, so make a new one when the list changes.
 */
export function suggesterFor(list: EntryList, isSecret: (line: string) => boolean): Suggester {
  let last: { text: string; cwd: string | null; offsets: number[] } | undefined;

  const find = (text: string, from: number, runs: RunFilter): number => {
    let offset = from + 1;
    while ((offset = list.findRun(text, runs, offset - 1)) >= 0) {
      const { line = '', isKept } = list.get(offset) ?? {};
      if (isKept || !isSecret(line)) break;
    }
    return offset;
  };

  return (text, cwd) => {
    const folder = folderOf(cwd);
    const filters: RunFilter[] = [{}, { exit: (exitCode) => !exitCode }];
    if (folder) filters.push({ folder, exit: succeeded });
    // A longer text, like a narrower filter, matches nothing newer than the one before it did.
    const bounds = cwd === last?.cwd && text.startsWith(last.text) ? last.offsets : [];
    let from = Infinity;
    const offsets = filters.map(
      (runs, index) => (from = find(text, Math.min(from, bounds[index] ?? from), runs)),
    );
    last = { text, cwd, offsets };
    return list.lineAt(offsets.findLast((offset) => offset >= 0) ?? -1);
  };
}
