import { identified, type Run, type StoredEntry } from '../../history/entry.js';
import type { EntryList, ListChange } from '../../history/list/entry-list.js';
import type { Copies } from '../../history/store/copies.js';
import { idsOf, NamedHistories } from '../../history/store/named-histories.js';
import type { HistoryChange, HistoryStore } from '../../history/store/store.js';
import { storageError } from './errors.js';
import { Forgetting } from './forgetting.js';
import { Mirror } from './mirror.js';
import { pagesOf, readAll } from './pages.js';
import { Synchronizer } from './synchronizer.js';
import type { Withholding, WithholdingOptions } from './withholding.js';
import { Writer } from './writer.js';

/** A change that the list went through before it was linked, and the part of it that is for the store. */
export interface EarlyChange {
  readonly change: ListChange;
  readonly stored: ListChange;
}

export interface LinkOptions extends WithholdingOptions {
  readonly withholding: Withholding;
  /** When the list got this place. What others have stored since then is not of its own history. */
  readonly openedAt: number;
  /** True for the id of an entry that was made since then. */
  readonly isOfSession: (id: number) => boolean;
  readonly store: HistoryStore;
  readonly name: string;
  readonly copies: Copies;
  /** The name of the `BroadcastChannel` for forgotten lines. */
  readonly forgetChannel: string;
  /** The most entries that this list's terminals want in the store. */
  readonly fileSize: () => number;
  /** The most that any open terminal wants there, in any tab. */
  readonly largestClaim: () => Promise<number>;
  /** Called for a removal that has to wait behind another change. `done` resolves when it is committed. */
  readonly onRemovalWaits: (ids: readonly number[], done: () => Promise<void>) => void;
  readonly report: (error: Error) => void;
}

/** Passes a list's changes to its store, and the store's to the list. `../README.md` shows how its parts work together. */
export class HistoryLink {
  /** How often another tab or terminal has cleared the history. */
  clearsElsewhere = 0;
  readonly #options: LinkOptions;
  readonly #others: NamedHistories;
  readonly #writer: Writer;
  readonly #mirror: Mirror;
  readonly #forgetting: Forgetting;
  readonly #synchronizer: Synchronizer;
  /** The entries whose commands run. Once the link is closed, each has the value that it had then. */
  readonly #running = new Map<number, StoredEntry | undefined>();
  /** During `rewrite`: how many entries it leaves. That tells its echo, which needs no reading of the whole store. */
  #rewrittenCount: number | undefined;
  #isClosed = false;
  #unwatch: (() => void) | undefined;
  #onClearElsewhere: (() => void) | undefined;

  constructor(options: LinkOptions, early: readonly EarlyChange[]) {
    const { list, store, name, localIds, report } = (this.#options = options);
    this.#others = new NamedHistories(list, store, {
      own: (add) => {
        // A closed link's list belongs to another history by now.
        if (this.#isClosed) throw new Error('the history was switched while another was being read');
        return add();
      },
      copies: options.copies,
      isOfSession: options.isOfSession,
      secretTest: options.secretTest,
      usedIds: () => this.#usedIds(),
      mergeForeign: (ids) => this.#mirror.mergeForeign(ids),
    });
    this.#writer = new Writer(store, name, report);
    this.#mirror = new Mirror(list, localIds, this.#writer.outbox, options.openedAt);
    this.#forgetting = new Forgetting({
      lists: [list, this.foreign],
      writer: this.#writer,
      channelName: options.forgetChannel,
      pages: () => pagesOf(store, name),
      discard: (ids) => this.discard(ids),
      removeFromCopies: (isForgotten) => this.#others.removeFromCopies(isForgotten),
    });
    this.#synchronizer = new Synchronizer({
      ...options,
      writer: this.#writer,
      mirror: this.#mirror,
      forgetting: this.#forgetting,
      isWatching: () => this.#isWatching,
      isClosed: () => this.#isClosed,
    });
    for (const { change, stored } of early) this.#note(change, stored);
    list.listeners.add(this.take);
    this.#watch();
    this.#synchronizer.start();
  }

  get foreign(): EntryList {
    return this.#mirror.foreign;
  }

  get loading(): boolean {
    return this.#synchronizer.loader.isLoading;
  }

  /** True once it is closed and has nothing left to store. */
  get isFinished(): boolean {
    return this.#isClosed && this.#running.size === 0 && this.#writer.outbox.isEmpty;
  }

  progress(): Promise<void> {
    return this.#synchronizer.loader.progress();
  }

  writing(): Promise<void> | undefined {
    const { isFailing, loader } = this.#synchronizer;
    if (isFailing) return undefined;
    return this.#writer.writing(loader.hasAnswered || !this.loading ? undefined : this.progress());
  }

  pinNumbers(): void {
    this.#mirror.numbersArePinned = true;
  }

  startCommand(id: number): (run: Run) => void {
    const setInList = this.#others.startCommand(id);
    this.#running.set(id, undefined);
    return (run) => {
      const entry = this.#running.get(id);
      this.#running.delete(id);
      setInList(run);
      if (entry) this.take({ type: 'update', entry: identified({ ...entry, ...run }) });
    };
  }

  forget(line: string): void {
    this.#forgetting.start(line);
    this.#synchronizer.start();
  }

  /** Deletes entries, wherever they are. */
  discard(ids: readonly number[]): void {
    // A closed link's list belongs to another history by now.
    if (this.#isClosed) return this.#writer.take({ type: 'remove', ids });
    this.foreign.discard(ids);
    this.#options.list.discard(ids);
  }

  /** Stores entries that the list does not have yet. */
  store(entries: readonly StoredEntry[]): void {
    const change: ListChange = { type: 'append', entries, erased: [] };
    this.#mirror.noteImport();
    this.#send(() => this.#note(change, change));
  }

  /** Reading a store and then writing it is no substitute: that loses what another tab stores in between. */
  get canRewrite(): boolean {
    return this.#options.store.rewrite !== undefined;
  }

  /** Changes the stored entries in one step, and leaves the list alone. Resolves to false if that has failed. */
  async rewrite(change: (entries: readonly StoredEntry[]) => StoredEntry[]): Promise<boolean> {
    const { store, name } = this.#options;
    this.#mirror.noteImport();
    const noting: typeof change = (entries) => {
      const changed = change(entries);
      this.#rewrittenCount = changed.length;
      return changed;
    };
    const [{ status }] = await Promise.allSettled([
      this.#writer.inTurn(async () => store.rewrite?.(name, noting)),
    ]);
    this.#rewrittenCount = undefined;
    // Changes may have waited behind it.
    this.#synchronizer.start();
    return status === 'fulfilled';
  }

  /** Sets the one function that is called when another tab or terminal clears the history. */
  onClearElsewhere(listener: () => void): void {
    this.#onClearElsewhere = listener;
  }

  commit(): Promise<void> {
    return this.#explained(this.#writer.flush());
  }

  /** Resolves when all is loaded and every change is committed. What was refused gets another try. */
  sync(): Promise<void> {
    this.#writer.outbox.refused.clear();
    return this.#synchronizer.run({ trims: true });
  }

  /** Resolves when the changes so far are committed, or have failed for now. */
  async tryToCommit(): Promise<void> {
    if (!this.#synchronizer.isFailing) await this.#writer.flush().catch(() => undefined);
  }

  /** Resolves when every change is committed, however many retries that takes. */
  whenCommitted(): Promise<void> {
    return this.#writer.emptied();
  }

  /** Resolves when the list is loaded and has caught up. Rejects if the store cannot be read. */
  async loadLatest(): Promise<void> {
    await this.#explained(this.#synchronizer.loader.load());
    if (!this.#mirror.isStale && !this.#synchronizer.isReading) return;
    await this.tryToCommit();
    await this.#explained(this.#synchronizer.catchUp());
  }

  /** The entries that are stored or about to be, in pages, newest first. */
  async *storedPages(): AsyncGenerator<readonly StoredEntry[]> {
    const { store, name } = this.#options;
    const { outbox } = this.#writer;
    await this.tryToCommit();
    const [changing, isCleared] = [outbox.changingIds(), outbox.mustClear];
    yield [...outbox.updates.values(), ...outbox.additions.values()];
    if (isCleared) return;
    try {
      for await (const { entries } of pagesOf(store, name))
        yield entries.filter(({ id }) => !changing.has(id));
    } catch (cause) {
      throw storageError(name, cause);
    }
  }

  append(name?: string): Promise<void> {
    return this.#isOwn(name) ? this.sync() : this.#others.append(name);
  }

  async write(name?: string): Promise<void> {
    if (!this.#isOwn(name)) return this.#others.write(name);
    await this.sync();
    await this.#synchronizer.guard(() => this.#writer.inTurn(() => this.#restore()));
    await this.#synchronizer.run({ trims: true });
  }

  read(name?: string): Promise<void> {
    return this.#isOwn(name) ? this.readNew() : this.#others.read(name);
  }

  async readNew(name?: string): Promise<void> {
    if (!this.#isOwn(name)) return this.#others.readNew(name);
    this.#mirror.isStale = true;
    await this.sync();
    if (!this.#isClosed) this.#mirror.mergeForeign();
  }

  /** Stops listening to other tabs, so that a removed terminal can be garbage-collected. */
  pause(): void {
    this.#unwatch?.();
    this.#unwatch = undefined;
    this.#forgetting.stopListening();
  }

  /** Listens again, and catches up with what was missed. */
  resume(): void {
    if (this.#isWatching) return;
    this.#watch();
    this.#writer.expectNoEchoes();
    this.#mirror.isStale = true;
    this.#synchronizer.start();
  }

  /** Stops following the list. Pending writes still reach the store, and so do the ends of commands that still run. */
  close(): void {
    const { list } = this.#options;
    this.#isClosed = true;
    for (const id of this.#running.keys()) this.#running.set(id, list.get(list.offsetOfId(id)));
    this.foreign.reset();
    this.pause();
    list.listeners.delete(this.take);
    this.#mirror.stopLoading();
    this.#synchronizer.loader.endWaiting();
  }

  /** Stores a change of the list. */
  readonly take = (change: ListChange): void => this.#send(() => this.#note(change));

  #send(noteChange: () => void): void {
    const wasIdle = this.#writer.outbox.isEmpty;
    noteChange();
    // Otherwise a flush is running, and will send this change too.
    if (wasIdle || !this.#writer.isBusy) this.#synchronizer.start();
  }

  readonly #follow = (change: HistoryChange): void => {
    // A host's store may still deliver a report that was on its way.
    if (this.#isClosed) return;
    if (change.type === 'write' && change.ids.length === this.#rewrittenCount) return;
    const wasStale = this.#mirror.isStale;
    this.#mirror.follow(change);
    const isClear = change.type === 'write' && change.ids.length === 0;
    if (isClear && !this.#writer.takeEchoOfClear()) queueMicrotask(this.#followClear);
    // Deferred, because a store may report a change from within the call that makes it.
    if (!wasStale && this.#mirror.isStale) queueMicrotask(() => this.#synchronizer.start());
  };

  /** The mirror follows the store, which knows nothing of the entries that are only here. */
  readonly #followClear = (): void => {
    const { list, localIds } = this.#options;
    if (!this.#isClosed) list.retire((id) => localIds.has(id));
    this.clearsElsewhere++;
    this.#onClearElsewhere?.();
  };

  #note(change: ListChange, stored = this.#options.withholding.forStore(change)): void {
    const isHeld = this.#writer.isBusy || this.#synchronizer.isFailing;
    this.#writer.take(stored);
    if (isHeld && stored.type === 'remove' && stored.ids.length > 0) {
      this.#options.onRemovalWaits(stored.ids, () => this.whenCommitted());
    }
    this.#mirror.noteOwn(change);
    if (stored.type === 'append' || stored.type === 'write')
      this.#synchronizer.trimmer.noteAdded(stored.entries.length);
    if (!this.#mirror.wantsPages) this.#synchronizer.loader.endWaiting();
  }

  async #explained(work: Promise<void> | undefined): Promise<void> {
    try {
      await work;
    } catch (cause) {
      throw storageError(this.#options.name, cause);
    }
  }

  async #usedIds(): Promise<Set<number>> {
    const ids = idsOf(this.foreign.entries());
    for await (const page of this.storedPages()) for (const { id } of page) ids.add(id);
    return ids;
  }

  /** Puts back the entries that the store has lost. What it has stays, since other tabs share it. */
  async #restore(): Promise<void> {
    const { store, name, localIds, fileSize } = this.#options;
    const stored = await readAll(store, name);
    const ids = idsOf(stored);
    const isLost = ({ id }: StoredEntry): boolean =>
      !ids.has(id) && !localIds.has(id) && !this.#writer.outbox.isAdding(id);
    const room = this.#isClosed ? 0 : fileSize() - stored.length;
    const lost = room > 0 ? [...this.#mirror.entries()].filter(isLost).slice(-room) : [];
    try {
      if (lost.length > 0) await store.write(name, [...lost, ...stored]);
    } catch {
      // It may be too much for one call, or have landed after all. The writer splits it, and retries in an outage.
      this.#writer.take({ type: 'remove', ids: [...idsOf(lost)] });
      this.#writer.take({ type: 'append', entries: lost, erased: [] });
    }
  }

  get #isWatching(): boolean {
    return this.#unwatch !== undefined;
  }

  #watch(): void {
    const { store, name, report } = this.#options;
    this.#unwatch = () => undefined;
    try {
      this.#forgetting.listen();
      this.#unwatch = store.watch?.(name, this.#follow) ?? this.#unwatch;
    } catch (cause) {
      report(storageError(name, cause));
    }
  }

  #isOwn(name: string | undefined): boolean {
    return name === undefined || name === this.#options.name;
  }
}
