import { Condition } from '../../common/async.js';
import type { StoredEntry } from '../../history/entry.js';
import type { ListChange } from '../../history/list/entry-list.js';
import type { HistoryStore } from '../../history/store/store.js';
import { Outbox } from './outbox.js';
import { Sender } from './sender.js';

/** A command waits no longer than this for its line's write to begin. */
const MAX_WAIT_MS = 250;

/** Sends a list's changes to its store, one call at a time. Only a clear does not wait for its turn. */
export class Writer {
  readonly outbox = new Outbox();
  readonly #sender: Sender;
  readonly #warn: (error: Error) => void;
  readonly #sent = new Condition();
  #flushing: Promise<void> | undefined;
  /** Set once a command has waited `MAX_WAIT_MS` in vain, so that the next ones do not wait. */
  #isSlow = false;

  constructor(store: HistoryStore, name: string, warn: (error: Error) => void) {
    this.#sender = new Sender(this.outbox, store, name, warn);
    this.#warn = warn;
  }

  get isBusy(): boolean {
    return this.#flushing !== undefined;
  }

  take(change: ListChange): void {
    if (change.type === 'remove') this.outbox.take(change);
    else if (change.type === 'update') this.outbox.take({ ...change, entry: this.#storable(change.entry) });
    else this.outbox.take({ ...change, entries: change.entries.map(this.#storable) });
    if (this.isBusy && change.type === 'write' && change.entries.length === 0) this.#sender.clearNow();
  }

  /** Call it when the store reports a clear. True if that is the echo of one that was sent from here. */
  takeEchoOfClear(): boolean {
    if (this.#sender.unreportedClears === 0) return false;
    this.#sender.unreportedClears--;
    return true;
  }

  /** Call it if reports may have gone unheard. */
  expectNoEchoes(): void {
    this.#sender.unreportedClears = 0;
  }

  /** Resolves when every change is committed. If nothing is under way, the first write begins at once. */
  flush(): Promise<void> {
    return this.#flushing ?? (this.outbox.isEmpty ? Promise.resolve() : (this.#flushing = this.#drain()));
  }

  /** Resolves when a flush has committed every change. It starts none, and never rejects. */
  async emptied(): Promise<void> {
    while (this.isBusy || !this.outbox.isEmpty) await this.#sent.wait();
  }

  /** Runs work on the store once every change is committed. Later changes wait for it. */
  async inTurn(work: () => Promise<void>): Promise<void> {
    while (this.isBusy || !this.outbox.isEmpty) await this.flush();
    return (this.#flushing = this.#drain(work()));
  }

  /**
   * Undefined if the newest line's write has begun. Otherwise it resolves when it has, or at a timeout.
   * `opening` is given while the store has not answered yet, and resolves when it does.
   */
  writing(opening: Promise<void> | undefined): Promise<void> | undefined {
    const isHeld = (): boolean => this.isBusy && this.#sender.isHoldingLine;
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

  async #drain(first?: Promise<void>): Promise<void> {
    try {
      if (first) await first;
      while (!this.outbox.isEmpty) {
        const sending = this.#sender.sendNext();
        this.#sent.notify();
        await sending;
      }
      this.#isSlow = false;
    } finally {
      this.#flushing = undefined;
      this.#sent.notify();
    }
  }

  /** Copies the data, so that what is stored is what the entry had when it was added. */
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
