import type { Archive } from '../../history/store/archive.js';
import type { EntryList, ListChange } from '../../history/list/entry-list.js';
import type { StoredEntry } from '../../history/entry.js';
import { NamedHistories } from '../../history/store/named-histories.js';
import type { HistoryChange, HistoryPage, HistoryStore } from '../../history/store/store.js';
import { Mirror } from './mirror.js';
import { Outage, storageError } from './outage.js';
import { pagesOf } from './pages.js';
import { breather, Signal } from '../indexeddb/watchdog.js';
import { Writer } from './writer.js';

/** Trimming waits this long after a line, so that a burst of lines costs one. */
const TIDY_DELAY_MS = 1000;
/** Trimming rewrites a chunk, so between two trims a large history may grow by this share of its cap. */
const TRIM_SLACK = 1 / 20_000;

export interface LinkOptions {
  readonly list: EntryList;
  readonly store: HistoryStore;
  readonly name: string;
  /** The ids that the host's `History` came with. The store knows nothing of them. */
  readonly brought: ReadonlySet<number>;
  /** The most entries to keep in the store. */
  readonly fileSize: () => number;
  readonly report: (error: Error) => void;
}

/** Keeps a list in memory and a stored history in step, through failures of the store. */
export class HistoryLink implements Archive {
  loading = true;
  readonly #options: LinkOptions;
  readonly #others: NamedHistories;
  readonly #writer: Writer;
  readonly #mirror: Mirror;
  readonly #outage: Outage;
  readonly #progress = new Signal();
  #load: Promise<void> | undefined;
  #hasAnswered = false;
  #isClosed = false;
  #unwatch: (() => void) | undefined;
  #tidyTimer: ReturnType<typeof setTimeout> | undefined;
  #trimmedTo: number;
  /** Counts the lines ever added, and how many of them there were at the last trim. */
  #added = 0;
  #addedAtTrim = 0;
  /** Others may have used up the slack, so the first trim has none. */
  #slack = 0;

  /** `early` are changes that the list went through before it was linked. */
  constructor(options: LinkOptions, early: readonly ListChange[] = []) {
    const { list, store, name, brought, report } = (this.#options = options);
    this.#others = new NamedHistories(list, store);
    this.#writer = new Writer(store, name, report);
    this.#mirror = new Mirror(list, brought, this.#writer.outbox);
    this.#outage = new Outage(report, () => {
      // Only changes are worth keeping a terminal alive that has left the page.
      if (this.#unwatch || !this.#writer.outbox.isEmpty) this.#attempt();
    });
    this.#trimmedTo = options.fileSize();
    this.#mirror.startLoading();
    for (const change of early) this.#note(change);
    list.listeners.add(this.#onChange);
    this.#watch();
    this.#attempt();
  }

  get foreign(): EntryList {
    return this.#mirror.foreign;
  }

  progress(): Promise<void> {
    return this.loading ? this.#progress.next() : Promise.resolve();
  }

  async loaded(): Promise<void> {
    while (this.loading) await this.#progress.next();
  }

  writing(): Promise<void> | undefined {
    if (this.#outage.isOn) return undefined;
    return this.#writer.writing(this.#hasAnswered || !this.loading ? undefined : this.progress());
  }

  pinNumbers(): void {
    this.#mirror.numbersArePinned = true;
  }

  /** Resolves when all is loaded and every change is committed. */
  sync(): Promise<void> {
    return this.#exchange(true);
  }

  /** Resolves when the changes so far are committed, or have failed for now. */
  async drained(): Promise<void> {
    if (!this.#outage.isOn) await this.#writer.flush().catch(() => undefined);
  }

  /** The stored history, newest page first. */
  pages(): AsyncIterable<HistoryPage> {
    return pagesOf(this.#options.store, this.#options.name);
  }

  append(name?: string): Promise<void> {
    return this.#isOwn(name) ? this.sync() : this.#others.append(name);
  }

  write(name?: string): Promise<void> {
    return this.#isOwn(name) ? this.sync() : this.#others.write(name);
  }

  read(name?: string): Promise<void> {
    return this.#isOwn(name) ? this.readNew() : this.#others.read(name);
  }

  async readNew(name?: string): Promise<void> {
    if (!this.#isOwn(name)) return this.#others.readNew(name);
    await this.#catchUp();
    this.#mirror.mergeForeign();
  }

  /** Stops listening to other tabs, so that nothing outside holds on to the terminal. */
  pause(): void {
    this.#unwatch?.();
    this.#unwatch = undefined;
  }

  resume(): void {
    if (this.#unwatch) return;
    this.#watch();
    this.#catchUp().catch(() => undefined);
  }

  /** Lets go of the list. Changes that are on their way still reach the store. */
  close(): void {
    this.#isClosed = true;
    this.foreign.reset();
    this.pause();
    this.#options.list.listeners.delete(this.#onChange);
    this.#mirror.stopLoading();
    this.#endWaiting();
  }

  readonly #onChange = (change: ListChange): void => {
    const wasIdle = this.#writer.outbox.isEmpty;
    this.#note(change);
    // Otherwise the write that is under way takes this one along.
    if (wasIdle || this.#outage.isWaiting) this.#attempt();
  };

  readonly #follow = (change: HistoryChange): void => {
    this.#mirror.follow(change);
    // A replacement names its entries without bringing them.
    if (change.type === 'write' && change.ids.some((id) => !this.#writer.outbox.isAdding(id))) {
      this.#catchUp().catch(() => undefined);
    }
  };

  #note(change: ListChange): void {
    this.#writer.take(change);
    this.#mirror.noteOwn(change);
    if (change.type === 'append' || change.type === 'write') this.#added += change.entries.length;
    if (!this.#mirror.wantsPages) this.#endWaiting();
  }

  #attempt(): void {
    // It may be trimming that has failed, and then only trimming can end the outage.
    this.#exchange(this.#outage.isOn).then(
      () => (this.#tidyTimer ??= setTimeout(() => void this.#tidy(), TIDY_DELAY_MS)),
      () => undefined,
    );
  }

  #exchange(trims: boolean): Promise<void> {
    return this.#guard(async () => {
      await Promise.all([this.#loadRest(), this.#writer.flush()]);
      if (trims) await this.#trim();
    });
  }

  /** Runs work on the store, and begins or ends an outage by how it goes. */
  async #guard(work: () => Promise<unknown>): Promise<void> {
    this.#outage.isWaiting = false;
    try {
      await work();
      if (this.#writer.outbox.isEmpty) this.#outage.end();
    } catch (cause) {
      const error = storageError(this.#options.name, cause);
      this.#outage.begin(error);
      throw error;
    }
  }

  #loadRest(): Promise<void> | undefined {
    if (!this.#mirror.wantsPages) return undefined;
    return (this.#load ??= this.#readPages().finally(() => {
      this.#load = undefined;
      this.#endWaiting();
    }));
  }

  async #readPages(): Promise<void> {
    const { name, report } = this.#options;
    let fault: Error | undefined;
    this.#mirror.startLoading();
    for await (const page of this.pages()) {
      fault ??= page.error;
      this.#hasAnswered = true;
      this.#mirror.takePage(page);
      if (!this.#mirror.wantsPages || page.older === 0) break;
      // Again, if this is a second attempt: the store answers, so the rest is worth waiting for.
      this.loading = true;
      this.#progress.fire();
    }
    this.#mirror.stopLoading();
    if (fault) report(new Error(`in the history "${name}", ${fault.message}`, { cause: fault }));
    void this.#index();
  }

  async #catchUp(): Promise<void> {
    await this.sync();
    const expected = this.#mirror.confirmedIds();
    const pages: (readonly StoredEntry[])[] = [];
    await this.#guard(async () => {
      for await (const { entries } of this.pages()) pages.unshift(entries);
    });
    const stored = pages.flat();
    if (!this.#isClosed) this.#mirror.catchUp(stored, expected, stored.length >= this.#options.fileSize());
  }

  async #tidy(): Promise<void> {
    this.#tidyTimer = undefined;
    await this.sync().catch(() => undefined);
    await this.#index();
  }

  async #trim(): Promise<void> {
    // By now the size may be that of another history.
    if (this.#isClosed) return;
    const { store, name, fileSize } = this.#options;
    const size = fileSize();
    const added = this.#added;
    if (size >= this.#trimmedTo && added - this.#addedAtTrim <= this.#slack * size) return;
    await store.truncate(name, size);
    [this.#trimmedTo, this.#addedAtTrim, this.#slack] = [size, added, TRIM_SLACK];
  }

  async #index(): Promise<void> {
    const breathe = breather();
    while (this.#options.list.indexOnePage()) await breathe();
  }

  #watch(): void {
    const { store, name, report } = this.#options;
    this.#unwatch = () => undefined;
    try {
      this.#unwatch = store.watch?.(name, this.#follow) ?? this.#unwatch;
    } catch (cause) {
      report(storageError(name, cause));
    }
  }

  #endWaiting(): void {
    this.loading = false;
    this.#progress.fire();
  }

  #isOwn(name: string | undefined): boolean {
    return name === undefined || name === this.#options.name;
  }
}
