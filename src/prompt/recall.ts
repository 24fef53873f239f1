import type { Recall } from '../editor/index.js';
import type { Archive } from '../history/store/archive.js';
import type { EntryList } from '../history/list/entry-list.js';
import type { Direction } from '../history/entry.js';
import { MATCHERS, type Match } from '../history/list/match.js';

/** A run of lines, and the position of its first. */
interface Segment {
  readonly start: number;
  readonly lines: Pick<EntryList, 'length' | 'lineAt' | 'find'>;
}

/** The lines that one key can recall: the history, then a rejected line, then the lines of other tabs. */
export class HistoryRecall implements Recall {
  readonly start: number;
  readonly end: number;
  readonly sharedEnd: number;
  /** Set when the editor asks for a line that has not been loaded yet. */
  needsOlderEntries = false;
  readonly #segments: readonly Segment[];
  readonly #loadedStart: number;
  readonly #loading: boolean;

  constructor(list: EntryList, archive: Archive, rejected: string | undefined) {
    const extra =
      rejected === undefined ? [] : [{ start: list.origin + list.length, lines: oneLine(rejected) }];
    this.#loading = archive.loading;
    this.#loadedStart = list.origin;
    // While loading, claim one older line, so that the editor asks for it instead of ringing the bell.
    this.start = list.origin - Number(archive.loading);
    this.end = list.origin + list.length + extra.length;
    this.sharedEnd = this.end + archive.foreign.length;
    this.#segments = [
      { start: list.origin, lines: list },
      ...extra,
      { start: this.end, lines: archive.foreign },
    ];
  }

  lineAt(position: number): string | undefined {
    this.#noteAccess(position);
    const segment = this.#segments.findLast(({ start }) => start <= position);
    return segment?.lines.lineAt(position - segment.start);
  }

  find(text: string, match: Match, direction: Direction, from: number, end: number): number | undefined {
    const backward = direction === 'backward';
    if (backward) from = Math.min(from, end - 1);
    else this.#noteAccess(from);
    for (const { start, lines } of backward ? this.#segments.toReversed() : this.#segments) {
      const offset = start < end ? lines.find(text, match, direction, from - start) : -1;
      if (offset >= 0) return start + offset < end ? start + offset : undefined;
    }
    if (backward) this.#noteAccess(-Infinity);
    return undefined;
  }

  #noteAccess(position: number): void {
    this.needsOlderEntries ||= this.#loading && position < this.#loadedStart;
  }
}

function oneLine(line: string): Segment['lines'] {
  return {
    length: 1,
    lineAt: (offset) => (offset === 0 ? line : undefined),
    find: (text, match, direction, from) =>
      (direction === 'backward' ? from >= 0 : from <= 0) && MATCHERS[match](line, text) ? 0 : -1,
  };
}
