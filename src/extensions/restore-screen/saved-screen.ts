/** A screen in sessionStorage, which belongs to one tab, and takes a write from a page that is about to close. */
import { ifPossible } from '../../common/errors.js';
import { isObject } from '../../common/values.js';
import type { Echo } from '../../output/prompt-marks.js';
import type { Command } from '../../session/command.js';

const FORMAT = 1;

/** Of JSON. A browser gives all of a tab's records about 5,000,000. */
const MAX_CHARACTERS = 250_000;

/** The row between one life of the page and the next. */
export const RULE = '── Restored after a reload ──';

export type SavedCommand = Pick<
  Command,
  'typed' | 'line' | 'cwd' | 'started' | 'duration' | 'exitCode' | 'linesAbove'
>;

/** A line of any length, so that it wraps anew. The first line of a prompt has its `echo`, and what was run there. */
export interface SavedLine {
  /** With the sequences that colour it. */
  readonly text: string;
  readonly echo?: Omit<Echo, 'marker'>;
  readonly command?: SavedCommand;
}

export interface SavedScreen {
  readonly lines: readonly SavedLine[];
  /** See the session's. */
  readonly bookmark?: string;
}

/** Undefined if there is none that an earlier life of the page has saved, or if it is damaged. */
export function loadScreen(key: string): SavedScreen | undefined {
  const record = ifPossible((): unknown => JSON.parse(sessionStorage.getItem(key) ?? ''));
  if (!isObject(record) || record.format !== FORMAT || record.page === performance.timeOrigin)
    return undefined;
  const { lines, bookmark } = record;
  if (!Array.isArray(lines) || !lines.every(isLine)) return undefined;
  return { lines, bookmark: typeof bookmark === 'string' ? bookmark : undefined };
}

/** Saves as many of the lines as fit. */
export function saveScreen(
  key: string,
  newestFirst: Iterable<SavedLine>,
  bookmark: string | undefined,
): void {
  const lines: SavedLine[] = [];
  let size = 0;
  for (const line of newestFirst) {
    if ((size += JSON.stringify(line).length + 1) > MAX_CHARACTERS) break;
    lines.push(line);
  }
  deleteScreen(key);
  if (lines.length === 0 && bookmark === undefined) return;
  const save = (count: number): true => {
    const kept = lines.slice(0, count).reverse();
    const record = { format: FORMAT, page: performance.timeOrigin, bookmark, lines: kept };
    sessionStorage.setItem(key, JSON.stringify(record));
    return true;
  };
  // The storage may be nearly full.
  for (let count = lines.length; !ifPossible(() => save(count)) && count > 1;) count >>= 1;
}

export function deleteScreen(key: string): void {
  ifPossible(() => sessionStorage.removeItem(key));
}

function isLine(value: unknown): value is SavedLine {
  if (!isObject(value)) return false;
  const { text, echo, command } = value;
  return (
    typeof text === 'string' &&
    (echo === undefined || (isObject(echo) && typeof echo.prompt === 'string')) &&
    (command === undefined ||
      (isObject(command) && typeof command.typed === 'string' && typeof command.line === 'string'))
  );
}
