import type { Recall } from '../editor/index.js';
import type { Archive } from '../history/store/archive.js';
import type { EntryList } from '../history/list/entry-list.js';
import type { Direction } from '../history/entry.js';
import { MATCHERS } from '../history/list/block.js';

export const NO_RECALL: Recall = {
  start: 0,
  end: 0,
  sharedEnd: 0,
  lineAt: () => undefined,
  find: () => undefined,
};

type Match = 'substring' | 'prefix';

/** A run of lines, and the position of its first. */
interface Stretch {
  readonly start: number;
  readonly lines: Pick<EntryList, 'length' | 'lineAt' | 'find'>;
}

/** The history as one key sees it: own lines, then a rejected one, then those of other tabs. */
export class HistoryRecall implements Recall {
  readonly start: number;
  readonly end: number;
  readonly sharedEnd: number;
  /** Set when the key reached for lines that have not been loaded yet. */
  starved = false;
  readonly #stretches: readonly Stretch[];
  readonly #loadedStart: number;
  readonly #loading: boolean;

  constructor(list: EntryList, archive: Archive, rejected: string | undefined) {
    const extra =
      rejected === undefined ? [] : [{ start: list.origin + list.length, lines: oneLine(rejected) }];
    this.#loading = archive.loading;
    this.#loadedStart = list.origin;
    // One more than there is, so that the editor reaches for it instead of ringing the bell.
    this.start = list.origin - Number(archive.loading);
    this.end = list.origin + list.length + extra.length;
    this.sharedEnd = this.end + archive.foreign.length;
    this.#stretches = [
      { start: list.origin, lines: list },
      ...extra,
      { start: this.end, lines: archive.foreign },
    ];
  }

  lineAt(position: number): string | undefined {
    this.#reach(position);
    const stretch = this.#stretches.findLast(({ start }) => start <= position);
    return stretch?.lines.lineAt(position - stretch.start);
  }

  find(text: string, match: Match, direction: Direction, from: number, end: number): number | undefined {
    const backward = direction === 'backward';
    if (backward) from = Math.min(from, end - 1);
    else this.#reach(from);
    for (const { start, lines } of backward ? this.#stretches.toReversed() : this.#stretches) {
      const offset = start < end ? lines.find(text, match, direction, from - start) : -1;
      if (offset >= 0) return start + offset < end ? start + offset : undefined;
    }
    if (backward) this.#reach(-Infinity);
    return undefined;
  }

  #reach(position: number): void {
    this.starved ||= this.#loading && position < this.#loadedStart;
  }
}

function oneLine(line: string): Stretch['lines'] {
  return {
    length: 1,
    lineAt: (offset) => (offset === 0 ? line : undefined),
    find: (text, match, direction, from) =>
      (direction === 'backward' ? from >= 0 : from <= 0) && MATCHERS[match](line, text) ? 0 : -1,
  };
}
