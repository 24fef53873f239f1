/** The most entries that are written, loaded or imported in one step. More would block the page. */
export const BATCH_SIZE = 4096;

/** Finds out how many items a store takes in one call. */
export class BatchSize {
  value: number;
  readonly #max: number;
  #hasFailed = false;

  constructor(max: number) {
    this.value = this.#max = max;
  }

  grow(): void {
    this.value = Math.min(this.value * 2, this.#max);
    this.#hasFailed = false;
  }

  /** A second failure in a row goes straight to one item, so that an outage is noticed after few calls. */
  shrink(failedCount: number): void {
    this.value = this.#hasFailed ? 1 : Math.ceil(failedCount / 2);
    this.#hasFailed = true;
  }
}
