import { delay } from '../common/async.js';
import type { OnDemand } from '../common/on-demand.js';

/** Output waits no longer than this for the tables. */
const MAX_WAIT_MS = 3000;

/** Any character but those that all tables agree on: Latin, Greek, Cyrillic, and common signs, arrows and boxes. */
export const NEEDS_TABLES =
  /[^\0-\xac\xae-\u02ff\u0370-\u0482\u2010-\u2027\u2190-\u22ff\u2500-\u25fc\u276c-\u2775\u279c]/;

/** The terminal's tables of character widths, while they are on their way. What is drawn for good cannot be measured again. */
export class Widths {
  readonly #onError: (error: unknown) => void;
  #code: OnDemand<unknown> | undefined;

  constructor(onError: (error: unknown) => void) {
    this.#onError = onError;
  }

  expect(code: OnDemand<unknown>): void {
    this.#code = code;
  }

  /** Undefined if the text can be measured now. Never rejects: without the tables, xterm.js's own widths serve. */
  whenKnown(text: string): Promise<void> | undefined {
    const code = this.#missingFor(text);
    return (
      code &&
      Promise.race([code.load().catch(this.#onError), delay(MAX_WAIT_MS)]).then(
        () => (this.#code = undefined),
      )
    );
  }

  /** For a key. Throws `NotLoaded` if the text cannot be measured yet. */
  require(text: string): void {
    this.#missingFor(text)?.require();
  }

  #missingFor(text: string): OnDemand<unknown> | undefined {
    return this.#code && !this.#code.module && NEEDS_TABLES.test(text) ? this.#code : undefined;
  }
}
