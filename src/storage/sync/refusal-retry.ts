const FIRST_DELAY_MS = 5000;
const MAX_DELAY_MS = 3_600_000;

/** Offers a store the entries that it has refused again, with exponential backoff. */
export class RefusalRetry {
  readonly #refused: Set<number>;
  readonly #retry: () => void;
  #delay = FIRST_DELAY_MS;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `refused` has the ids that are held back. It is emptied before each call of `retry`. */
  constructor(refused: Set<number>, retry: () => void) {
    this.#refused = refused;
    this.#retry = retry;
  }

  get hasRetried(): boolean {
    return this.#delay > FIRST_DELAY_MS;
  }

  /** Does nothing if no entry is refused, or a retry is already scheduled. */
  schedule(): void {
    if (this.#refused.size === 0 || this.#timer !== undefined) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#delay = Math.min(this.#delay * 2, MAX_DELAY_MS);
      this.#refused.clear();
      this.#retry();
    }, this.#delay);
  }
}
