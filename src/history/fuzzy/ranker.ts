import type { StoredEntry } from '../entry.js';
import { firstIndexWhere } from '../list/binary-search.js';
import type { EntryList } from '../list/entry-list.js';
import type { LineFilter } from '../list/letter-set.js';
import { folderOf, type RunFilter } from '../list/run-filter.js';
import type { Query } from './query.js';
import { NO_MATCH } from './score.js';

/**
 * A place in a list, which stays valid while older entries are loaded. It moves from the newest to the oldest, past
 * entries that fail a filter.
 */
class Cursor {
  readonly #list: EntryList;
  readonly #filter: LineFilter;
  readonly #runs: RunFilter;
  #position: number;

  constructor(list: EntryList, filter: LineFilter, runs: RunFilter) {
    this.#list = list;
    this.#filter = filter;
    this.#runs = runs;
    this.#position = list.origin + list.length - 1;
  }

  get offset(): number {
    return Math.min(this.#position - this.#list.origin, this.#list.length - 1);
  }

  get line(): string | undefined {
    return this.#list.lineAt(this.offset);
  }

  get entry(): StoredEntry | undefined {
    return this.#list.get(this.offset);
  }

  /** Returns by how many lines it has moved. */
  advance(): number {
    const from = this.offset;
    const to = this.#list.skipFailing(this.#filter, from - 1, this.#runs);
    this.#position = this.#list.origin + to;
    return from - to;
  }
}

/**
 * Finds the best distinct lines for a query, in steps, newest first. Of equal scores the newer wins. It keeps only
 * `limit` lines, so most are turned away by their score, and are never looked up to see whether they are new.
 */
export class Ranker {
  /** Best first. Each is the newest entry with its line, of those that pass the filter of runs. */
  readonly best: StoredEntry[] = [];
  readonly #scores: number[] = [];
  readonly #lines = new Set<string>();
  readonly #query: Query;
  readonly #topScore: number;
  readonly #limit: number;
  readonly #runs: RunFilter;
  readonly #own: Cursor;
  readonly #foreign: Cursor;

  /** `foreign` has the lines of other tabs, which are taken in among the others by their times. */
  constructor(query: Query, limit: number, list: EntryList, foreign: EntryList, runs: RunFilter = {}) {
    const { filter, topScore } = query;
    this.#query = query;
    this.#topScore = topScore;
    this.#limit = limit;
    this.#runs = runs;
    this.#own = new Cursor(list, filter, runs);
    this.#foreign = new Cursor(foreign, filter, runs);
  }

  /** True once no older line could be among the best. */
  get isSettled(): boolean {
    return this.#scoreToBeat >= this.#topScore;
  }

  get #scoreToBeat(): number {
    return this.#scores.length < this.#limit ? NO_MATCH : (this.#scores.at(-1) ?? NO_MATCH);
  }

  /** Looks at lines with about this many characters in all; a skipped line counts as one. False if there are no more for now. */
  step(characters: number): boolean {
    if (this.isSettled) return false;
    while (characters > 0) {
      const cursor = this.#newerCursor();
      const { line } = cursor;
      if (line === undefined) return false;
      const score = this.#query.score(line);
      if (score > this.#scoreToBeat && !this.#lines.has(line)) this.#add(cursor.entry, score);
      characters -= line.length + cursor.advance();
    }
    return true;
  }

  #newerCursor(): Cursor {
    const own = this.#own;
    const foreign = this.#foreign;
    return foreign.offset < 0 || (own.entry?.time ?? 0) > (foreign.entry?.time ?? 0) ? own : foreign;
  }

  #add(entry: StoredEntry | undefined, score: number): void {
    const { folder, exit } = this.#runs;
    // A cursor also stops at entries that it has not tested.
    if (!entry || (folder && folder !== folderOf(entry.cwd)) || exit?.(entry.exitCode) === false) return;
    const scores = this.#scores;
    const index = firstIndexWhere(scores.length, (other) => (scores[other] ?? 0) < score);
    scores.splice(index, 0, score);
    this.best.splice(index, 0, entry);
    this.#lines.add(entry.line);
    scores.splice(this.#limit);
    for (const { line } of this.best.splice(this.#limit)) this.#lines.delete(line);
  }
}
