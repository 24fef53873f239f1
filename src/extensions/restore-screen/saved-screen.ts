/** A screen in sessionStorage, which belongs to one tab, and takes a write from a page that is about to close. */
import { ifPossible } from '../../common/errors.js';
import { isObject } from '../../common/values.js';
import type { Echo } from '../../output/prompt-marks.js';
import type { Command } from '../../session/command.js';
import type { RemotePlace } from '../../session/remote.js';

const FORMAT = 1;

/** Of JSON. A browser gives all of a tab's records about 5,000,000. */
const MAX_CHARACTERS = 250_000;

/** A longer line, such as minified JSON, would crowd out the rest. */
const MAX_LINE = MAX_CHARACTERS / 5;
const LEFT_OUT: SavedLine = { text: '\x1b[2m[a very long line was left out]\x1b[m' };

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
  /** How far the screen has a shell's output, and that shell's folder. */
  readonly place: RemotePlace;
}

/** Undefined if there is none that an earlier life of the page has saved, or if it is damaged. */
export function loadScreen(key: string): SavedScreen | undefined {
  const record = ifPossible((): unknown => JSON.parse(sessionStorage.getItem(key) ?? ''));
  if (!isObject(record) || record.format !== FORMAT || record.page === performance.timeOrigin)
    return undefined;
  const { lines, bookmark, cwd } = record;
  if (!Array.isArray(lines) || !lines.every(isLine)) return undefined;
  const ifText = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  return { lines, place: { bookmark: ifText(bookmark), cwd: ifText(cwd) } };
}

/** Who has saved last under each key. Terminals without an id change places when one comes or goes. */
const owners = new Map<string, Slot>();

/** Where one terminal's screen is saved. */
export class Slot {
  #key: string | undefined;

  /** Undefined while nothing must be saved. */
  get key(): string | undefined {
    return this.#key;
  }

  /** Deletes what is under the old key. False if the key is the same. */
  moveTo(key: string | undefined): boolean {
    if (key === this.#key) return false;
    this.empty();
    this.#key = key;
    return true;
  }

  empty(): void {
    const key = this.#key;
    if (key === undefined || (owners.get(key) ?? this) !== this) return;
    owners.delete(key);
    ifPossible(() => sessionStorage.removeItem(key));
  }

  /** Saves as many of the lines as fit. */
  save(newestFirst: Iterable<SavedLine>, place: RemotePlace): void {
    const key = this.#key;
    if (key === undefined) return;
    owners.set(key, this);
    const lines = fitting(newestFirst);
    if (lines.length === 0 && place.bookmark === undefined) return this.empty();
    const save = (count: number): true => {
      const kept = lines.slice(0, count).reverse();
      const record = { format: FORMAT, page: performance.timeOrigin, ...place, lines: kept };
      sessionStorage.setItem(key, JSON.stringify(record));
      return true;
    };
    // The storage may be nearly full. The old record stays until then, since the next page may be reading already.
    for (let count = lines.length; !ifPossible(() => save(count)) && count > 1;) count >>= 1;
  }
}

function fitting(lines: Iterable<SavedLine>): SavedLine[] {
  const sizeOf = (line: SavedLine): number => JSON.stringify(line).length + 1;
  const taken: SavedLine[] = [];
  let size = 0;
  for (const whole of lines) {
    const line = sizeOf(whole) > MAX_LINE ? LEFT_OUT : whole;
    if ((size += sizeOf(line)) > MAX_CHARACTERS) break;
    taken.push(line);
  }
  return taken;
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
