import { Condition } from '../../../common/async.js';

/** The first page is small, so that Up works at once. A line that is entered waits for at most one page. */
const FIRST_PAGE = 500;
const PAGE = 10_000;

/** The shell's history, as the page can ask for it. Each gives nothing once the connection has ended. */
export interface HistorySource {
  /** Oldest first: `count` lines before the newest few. `skip` is asked when the shell is free to answer. */
  lines(skip: () => number, count: number): Promise<string[] | undefined>;
  entry(number: number): Promise<string | undefined>;
  forget(line: string): void;
}

/** The lines that a shell's history has, in memory alone. They load newest first. */
export class Mirror {
  /** Those that it had at the start, newest first. A line that was forgotten leaves a hole. */
  readonly older: (string | undefined)[] = [];
  /** Those that it has got since, oldest first. */
  readonly added: (string | undefined)[] = [];
  isLoading: boolean;
  /** True once it is sure to have all of them. */
  isWhole = false;
  readonly #progress = new Condition();

  constructor(source: HistorySource | undefined, limit: number) {
    this.isLoading = source !== undefined;
    if (source) void this.#load(source, limit);
  }

  /** Oldest first. */
  get lines(): string[] {
    return [...this.older.toReversed(), ...this.added].filter((line) => line !== undefined);
  }

  get newest(): string | undefined {
    return this.added.findLast(Boolean) ?? this.older.find(Boolean);
  }

  /** Resolves when more than so many of the older lines have loaded, or all have. */
  async whenPast(count: number): Promise<void> {
    while (this.isLoading && this.older.length <= count) await this.#progress.wait();
  }

  forget(line: string): void {
    for (const lines of [this.older, this.added])
      for (let index; (index = lines.indexOf(line)) >= 0;) lines[index] = undefined;
  }

  async #load(source: HistorySource, limit: number): Promise<void> {
    for (let count = FIRST_PAGE; this.isLoading; count = PAGE) {
      const page = await source.lines(() => this.older.length + this.added.length, count);
      this.older.push(...(page ?? []).map((line) => line || undefined).reverse());
      this.isWhole = page !== undefined && page.length < count;
      this.isLoading = page !== undefined && !this.isWhole && this.older.length < limit;
      this.#progress.notify();
    }
  }
}
