import { Condition } from '../../common/condition.js';
import type { ListChange } from '../../history/list/entry-list.js';
import type { StoredEntry } from '../../history/entry.js';
import type { HistoryStore } from '../../history/store/store.js';
import { Outbox } from './outbox.js';

/** A command waits no longer than this for its line's write to begin. */
const MAX_WAIT_MS = 250;

/** Sends a list's changes to its store, one call at a time. */
export class Writer {
  readonly outbox: Outbox;
  readonly #warn: (error: Error) => void;
  readonly #sent = new Condition();
  #flushing: Promise<void> | undefined;
  /** Set once that wait has timed out, so that the next commands do not wait. */
  #isSlow = false;

  constructor(store: HistoryStore, name: string, warn: (error: Error) => void) {
    this.outbox = new Outbox(store, name);
    this.#warn = warn;
  }

  take(change: ListChange): void {
    if (change.type === 'remove') this.outbox.take(change);
    else if (change.type === 'update') this.outbox.take({ ...change, entry: this.#storable(change.entry) });
    else this.outbox.take({ ...change, entries: change.entries.map(this.#storable) });
  }

  /** Resolves when every change is committed. If nothing is under way, the first write begins at once. */
  flush(): Promise<void> {
    return this.#flushing ?? (this.outbox.isEmpty ? Promise.resolve() : (this.#flushing = this.#drain()));
  }

  /** Undefined if the newest line's write has begun. Otherwise it resolves when it has, or at a timeout. */
  writing(opening: Promise<void> | undefined): Promise<void> | undefined {
    const isHeld = (): boolean => this.#flushing !== undefined && this.outbox.isHoldingLine;
    if (this.#isSlow || !this.#flushing || !(opening ?? isHeld())) return undefined;
    const begun = async (): Promise<void> => {
      await opening;
      while (isHeld()) await this.#sent.wait();
    };
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        this.#isSlow = true;
        resolve();
      }, MAX_WAIT_MS);
      void begun().then(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  }

  async #drain(): Promise<void> {
    try {
      do {
        const sending = this.outbox.sendNext();
        this.#sent.notify();
        await sending;
      } while (!this.outbox.isEmpty);
      this.#isSlow = false;
    } finally {
      this.#flushing = undefined;
      this.#sent.notify();
    }
  }

  /** Data that cannot be cloned would fail every retry, and block all later lines. */
  readonly #storable = (entry: StoredEntry): StoredEntry => {
    if (entry.data === undefined) return entry;
    try {
      return { ...entry, data: structuredClone(entry.data) };
    } catch (cause) {
      this.#warn(
        new Error('a line is stored without its data, which structuredClone cannot copy', { cause }),
      );
      return { ...entry, data: undefined };
    }
  };
}
