import type { StoredEntry } from '../../history/entry.js';
import type { HistoryStore } from '../../history/store/store.js';
import { BATCH_SIZE, BatchSize } from './batch-size.js';
import { refusalError } from './errors.js';
import type { Outbox } from './outbox.js';
import { Suspects } from './suspects.js';

/**
 * Turns an outbox into calls of a store. A batch that fails is split. If the oldest line fails alone, a later
 * one is sent as a probe, to tell a line that the store refuses from an outage.
 */
export class Sender {
  /** The clears that were sent, and that the store has yet to report. */
  unreportedClears = 0;
  readonly #outbox: Outbox;
  readonly #store: HistoryStore;
  readonly #name: string;
  readonly #warn: (error: Error) => void;
  readonly #suspects = new Suspects();
  readonly #appendSize = new BatchSize(BATCH_SIZE);
  readonly #removeSize = new BatchSize(Infinity);
  /** The newest addition whose write has begun. */
  #lastSent: number | undefined;
  /** Resolves to whether the clears that were sent out of turn have succeeded. */
  #earlyClear: Promise<boolean> | undefined;
  #writeHasFailed = false;
  /** Set while appending fails, so that it does not hold up the updates. */
  #updatesGoFirst = false;
  /** The last line of a batch that was split. If the lines before it land, it needs no probe. */
  #endOfSplit: number | undefined;
  /** The line that has failed alone, until a probe is sent for it. */
  #needsProbe: number | undefined;
  #failedProbes = 0;
  /** A probe that has landed ahead of the oldest line. It stays in the outbox until that line is settled. */
  #probe: { readonly sent: StoredEntry; readonly oldestId: number } | undefined;

  constructor(outbox: Outbox, store: HistoryStore, name: string, warn: (error: Error) => void) {
    this.#outbox = outbox;
    this.#store = store;
    this.#name = name;
    this.#warn = warn;
  }

  /** True if the newest line's write has not begun. */
  get isHoldingLine(): boolean {
    const { lastAdded } = this.#outbox;
    return lastAdded !== undefined && lastAdded !== this.#lastSent && this.#outbox.isAdding(lastAdded);
  }

  /** Sends the next change, which stays in the outbox unless it succeeds. Rejects if the store seems down. */
  async sendNext(): Promise<void> {
    const outbox = this.#outbox;
    if (outbox.mustClear) return this.#sendAll();
    this.#settleProbe();
    const [oldest] = outbox.due('additions', 1);
    const [update] = outbox.due('updates', 1);
    // Erased duplicates are sent with an append. If none is left, they become plain removals.
    if (!oldest)
      for (const id of outbox.superseded) if (outbox.superseded.delete(id)) outbox.removals.add(id);

    if (outbox.removals.size > 0) await this.#sendRemovals();
    else if (update && (!oldest || this.#updatesGoFirst)) await this.#sendUpdate(update);
    else if (oldest && oldest.id === this.#needsProbe) await this.#sendProbe(oldest);
    else if (oldest) await this.#sendAdditions(oldest);
  }

  /** Sends a clear while another call is under way, so that it holds even if the page is about to close. */
  clearNow(): void {
    this.#earlyClear = Promise.allSettled([this.#write([]), this.#earlyClear]).then(
      ([{ status }]) => status === 'fulfilled',
    );
  }

  /** One call, so that the store is never left empty between the old history and the new, unless that fails. */
  async #sendAll(): Promise<void> {
    const outbox = this.#outbox;
    const entries = outbox.due('additions', this.#writeHasFailed || outbox.wasEmptied ? 0 : Infinity);
    const earlyClear = this.#earlyClear;
    this.#earlyClear = this.#probe = this.#needsProbe = undefined;
    outbox.mustClear = false;
    try {
      // The call that the clear overtook may have landed after it.
      if (earlyClear && (await earlyClear) && (await this.#store.read(this.#name, 0, 1)).length === 0) return;
      this.#lastSent = entries.at(-1)?.id;
      await this.#write(entries);
    } catch (error) {
      outbox.mustClear = this.#writeHasFailed = true;
      if (entries.length > 0) return;
      throw error;
    }
    this.#writeHasFailed = false;
    outbox.confirm(entries);
  }

  async #write(entries: readonly StoredEntry[]): Promise<void> {
    const clears = Number(entries.length === 0);
    this.unreportedClears += clears;
    try {
      await this.#store.write(this.#name, entries);
    } catch (error) {
      this.unreportedClears = Math.max(0, this.unreportedClears - clears);
      throw error;
    }
  }

  async #sendRemovals(): Promise<void> {
    const outbox = this.#outbox;
    const ids = [...outbox.removals].slice(0, this.#removeSize.value);
    for (const id of ids) if (outbox.isAdding(id)) outbox.resent.add(id);
    try {
      await this.#store.remove(this.#name, ids);
    } catch (error) {
      if (ids.length === 1) throw error;
      return this.#removeSize.shrink(ids.length);
    }
    this.#removeSize.grow();
    for (const id of ids) outbox.removals.delete(id);
  }

  async #sendAdditions(oldest: StoredEntry): Promise<void> {
    const outbox = this.#outbox;
    const entries = outbox.due('additions', this.#probe ? 1 : this.#appendSize.value);
    try {
      outbox.confirm(await this.#append(entries));
    } catch (error) {
      if (entries.length === 1) return this.#failAlone(oldest, error);
      this.#endOfSplit = entries.at(-1)?.id;
      return this.#appendSize.shrink(entries.length);
    }
    this.#appendSize.grow();
    // The probe is sent again, so that the lines keep their order.
    if (this.#probe) outbox.removals.add(this.#probe.sent.id);
    this.#probe = undefined;
  }

  #failAlone(oldest: StoredEntry, error: unknown): void {
    if (this.#handleFailure(oldest, error)) return;
    this.#updatesGoFirst = true;
    const isEndOfSplit = oldest.id === this.#endOfSplit;
    this.#endOfSplit = undefined;
    if (this.#outbox.due('additions', 2).length > 1) this.#needsProbe = oldest.id;
    else if (isEndOfSplit) this.#suspects.startCounting((id) => id === oldest.id);
    else throw error;
  }

  /** Short lines are the likeliest to land. Each probe that fails passes the turn to the next. */
  async #sendProbe(oldest: StoredEntry): Promise<void> {
    this.#needsProbe = undefined;
    const others = this.#outbox.due('additions', Infinity).slice(1);
    const entry = others.sort((a, b) => a.line.length - b.line.length)[this.#failedProbes % others.length];
    if (!entry) return;
    try {
      const [sent = entry] = await this.#append([entry]);
      this.#probe = { sent, oldestId: oldest.id };
    } catch (error) {
      this.#failedProbes++;
      if (!this.#handleFailure(entry, error)) throw error;
    }
  }

  /** Once the oldest line is refused or deleted, the probe is in its right place, or else is sent again. */
  #settleProbe(): void {
    const probe = this.#probe;
    const [oldest] = this.#outbox.due('additions', 1);
    if (!probe || oldest?.id === probe.oldestId) return;
    if (oldest?.id === probe.sent.id) this.#outbox.confirm([probe.sent]);
    else this.#outbox.removals.add(probe.sent.id);
    this.#probe = undefined;
  }

  /** Resolves to the entries as they were sent. */
  async #append(entries: readonly StoredEntry[]): Promise<StoredEntry[]> {
    const outbox = this.#outbox;
    const sent = entries.map((entry) => this.#suspects.sendable(entry));
    const superseded = [...outbox.superseded];
    this.#lastSent = entries.at(-1)?.id;
    try {
      await this.#store.append(this.#name, sent, superseded);
    } catch (error) {
      // The write may have succeeded despite the error. Removing before the retry prevents duplicates.
      for (const { id } of entries) outbox.removals.add(id);
      throw error;
    }
    for (const id of superseded) outbox.superseded.delete(id);
    entries.forEach((entry, index) => this.#suspects.noteLanded(entry, sent[index]));
    this.#suspects.startCounting();
    this.#updatesGoFirst = false;
    this.#failedProbes = 0;
    return sent;
  }

  async #sendUpdate(entry: StoredEntry): Promise<void> {
    const { updates, additions } = this.#outbox;
    const sent = this.#suspects.sendable(entry, true);
    try {
      await this.#store.update(this.#name, sent);
    } catch (error) {
      if (this.#handleFailure(entry, error)) return;
      // It goes to the back, behind all other changes.
      const latest = updates.get(entry.id);
      if (latest && updates.delete(entry.id)) updates.set(entry.id, latest);
      this.#updatesGoFirst = false;
      throw error;
    }
    this.#suspects.noteLanded(entry, sent);
    // A store that is full still takes updates, so this says nothing about additions.
    this.#suspects.startCounting((id) => !additions.has(id));
    if (updates.get(entry.id) === sent) updates.delete(entry.id);
  }

  /** Retries or sets aside an entry that failed alone. Returns false if the cause may be an outage. */
  #handleFailure(entry: StoredEntry, cause: unknown): boolean {
    const { additions, updates, refused } = this.#outbox;
    const outcome = this.#suspects.noteFailed(entry);
    if (outcome === 'unclear' || outcome === 'try again') return outcome === 'try again';
    if ((additions.get(entry.id) ?? updates.get(entry.id)) === entry) refused.add(entry.id);
    if (outcome === 'refused') this.#warn(refusalError(this.#name, entry, additions.has(entry.id), cause));
    return true;
  }
}
