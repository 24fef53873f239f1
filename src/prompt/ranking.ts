import type { MaybeAsync } from '../common/async.js';
import { nextTask } from '../common/time-slice.js';
import type { Range, Ranking } from '../editor/index.js';
import type { HistoryEntry } from '../history/entry.js';
import { Query } from '../history/fuzzy/query.js';
import { Ranker } from '../history/fuzzy/ranker.js';
import type { RunFilter } from '../history/list/run-filter.js';
import type { Session } from '../session/session.js';

/** The first slice is short, because a key waits for it to be drawn. */
const SLICE_MS = { first: 8, later: 12 };
/** New rows are drawn at once, but a new order only this often. */
const REDRAW_MS = 150;
/** The clock is read after about this many characters. */
const STEP = 5000;

/** Ranks the history in slices. It starts when it is first asked, so a burst of keys ranks only its last query. */
export class SlicedRanking implements Ranking {
  readonly #text: string;
  readonly #limit: number;
  readonly #runs: RunFilter | undefined;
  readonly #session: Session;
  readonly #onProgress: () => void;
  #query: Query | undefined;
  #ranker: Ranker | undefined;
  #work: Promise<void> | undefined;
  #isDone = false;

  constructor(
    session: Session,
    query: string,
    limit: number,
    runs: RunFilter | undefined,
    onProgress: () => void,
  ) {
    this.#session = session;
    this.#text = query;
    this.#limit = limit;
    this.#runs = runs;
    this.#onProgress = onProgress;
  }

  get entries(): readonly HistoryEntry[] {
    void this.done();
    return this.#ranker?.best ?? [];
  }

  get isDone(): boolean {
    return this.done() === undefined;
  }

  done(): MaybeAsync<void> {
    this.#work ??= this.#start().catch((error: unknown) => {
      this.stop();
      this.#session.report(error);
    });
    return this.#isDone ? undefined : this.#work;
  }

  matchesIn(line: string): readonly Range[] {
    return this.#query?.matchesIn(line) ?? [];
  }

  stop(): void {
    this.#isDone = true;
  }

  async #start(): Promise<void> {
    const { settings, archive } = this.#session;
    this.#query = new Query(this.#text);
    this.#ranker = new Ranker(
      this.#query,
      this.#limit,
      settings().history.list,
      archive().foreign,
      this.#runs,
    );
    return this.#rank(this.#ranker);
  }

  async #rank(ranker: Ranker): Promise<void> {
    const { best } = ranker;
    let drawnAt = performance.now();
    for (let wait = this.#slice(ranker, SLICE_MS.first); wait;) {
      const count = best.length;
      await wait;
      wait = this.#slice(ranker, SLICE_MS.later);
      if (wait && best.length === count && performance.now() - drawnAt < REDRAW_MS) continue;
      drawnAt = performance.now();
      this.#onProgress();
    }
  }

  /** Returns what to wait for before the next slice, or nothing at the end. */
  #slice(ranker: Ranker, milliseconds: number): Promise<void> | undefined {
    const end = performance.now() + milliseconds;
    while (!this.#isDone && ranker.step(STEP)) {
      if (performance.now() >= end) return nextTask();
    }
    const archive = this.#session.archive();
    this.#isDone ||= ranker.isSettled || !archive.loading;
    return this.#isDone ? undefined : archive.progress();
  }
}
