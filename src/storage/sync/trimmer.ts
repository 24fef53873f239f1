import type { HistoryStore } from '../../history/store/store.js';

/** Trimming rewrites a chunk, so between two trims a large history may grow by this share of its limit. */
const SLACK = 1 / 20_000;

/** Keeps a stored history within its size, with as few calls of `truncate` as it can. */
export class Trimmer {
  readonly #store: Pick<HistoryStore, 'truncate'>;
  readonly #name: string;
  #lastSize: number;
  /** The entries added in all, and that count at the last trim. */
  #added = 0;
  #addedAtTrim = 0;
  /** Starts at 0, because earlier visits may already have left the store over its size. */
  #slack = 0;

  constructor(store: Pick<HistoryStore, 'truncate'>, name: string, size: number) {
    this.#store = store;
    this.#name = name;
    this.#lastSize = size;
  }

  noteAdded(count: number): void {
    this.#added += count;
  }

  async trim(size: number): Promise<void> {
    const added = this.#added;
    if (size >= this.#lastSize && added - this.#addedAtTrim <= this.#slack * size) return;
    await this.#store.truncate(this.#name, size);
    this.#addedAtTrim = added;
    this.#lastSize = size;
    this.#slack = SLACK;
  }
}
