const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 10_000;

/** Tracks a period in which a store fails: reports it once, and retries with exponential backoff. */
export class Outage {
  /** True between a failure and the next attempt. */
  isWaiting = false;
  readonly #report: (error: Error) => void;
  readonly #retry: () => void;
  #failures = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(report: (error: Error) => void, retry: () => void) {
    this.#report = report;
    this.#retry = retry;
  }

  get isOn(): boolean {
    return this.#failures > 0;
  }

  begin(error: Error): void {
    // Several callers may have awaited the same failed attempt.
    if (this.isWaiting) return;
    this.isWaiting = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#retry, Math.min(FIRST_DELAY_MS * 2 ** this.#failures, MAX_DELAY_MS));
    if (this.#failures++ === 0) this.#report(error);
  }

  end(): void {
    if (!this.isWaiting) this.#failures = 0;
  }
}
