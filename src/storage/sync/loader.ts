import { Condition } from '../../common/async.js';
import type { HistoryPage } from '../../history/store/store.js';
import type { Mirror } from './mirror.js';

/** Reads a stored history into a mirror, newest page first, and tells those who wait how far it is. */
export class Loader {
  /** True while more entries are worth waiting for. A failure ends the waiting too. */
  isLoading = true;
  /** True once the store has delivered a page. */
  hasAnswered = false;
  readonly #mirror: Mirror;
  readonly #pages: () => AsyncIterable<HistoryPage>;
  readonly #onLoaded: (fault: Error | undefined) => void;
  readonly #progressed = new Condition();
  #attempt: Promise<void> | undefined;

  /** `onLoaded` gets the first error of a page, if a record had to be skipped. */
  constructor(
    mirror: Mirror,
    pages: () => AsyncIterable<HistoryPage>,
    onLoaded: (fault: Error | undefined) => void,
  ) {
    this.#mirror = mirror;
    this.#pages = pages;
    this.#onLoaded = onLoaded;
    mirror.startLoading();
  }

  /** Resolves at the next page, or when the waiting ends. Never rejects. */
  progress(): Promise<void> {
    return this.isLoading ? this.#progressed.wait() : Promise.resolve();
  }

  /** Loads what is still missing, if anything is. After a failure, call it again to retry. */
  load(): Promise<void> | undefined {
    if (!this.#mirror.wantsPages) return undefined;
    return (this.#attempt ??= this.#readPages().finally(() => {
      this.#attempt = undefined;
      this.endWaiting();
    }));
  }

  endWaiting(): void {
    this.isLoading = false;
    this.#progressed.notify();
  }

  async #readPages(): Promise<void> {
    let fault: Error | undefined;
    this.#mirror.startLoading();
    for await (const page of this.#pages()) {
      fault ??= page.error;
      this.hasAnswered = true;
      this.#mirror.takePage(page);
      if (!this.#mirror.wantsPages || page.older === 0) break;
      // Set again for a retry: the store answers now, so the rest is worth waiting for.
      this.isLoading = true;
      this.#progressed.notify();
    }
    this.#mirror.stopLoading();
    this.#onLoaded(fault);
  }
}
