import { timeSlicer } from '../../common/time-slice.js';
import type { Archive } from '../../history/store/archive.js';
import type { EntryList, ListChange } from '../../history/list/entry-list.js';
import type { StoredEntry } from '../../history/entry.js';
import { NamedHistories } from '../../history/store/named-histories.js';
import type { HistoryChange, HistoryPage, HistoryStore } from '../../history/store/store.js';
import { Loader } from './loader.js';
import { Mirror } from './mirror.js';
import { Outage, storageError } from './outage.js';
import { pagesOf } from './pages.js';
import { Trimmer } from './trimmer.js';
import { Writer } from './writer.js';

/** Trimming waits this long after a line, so that a burst of lines causes only one trim. */
const TIDY_DELAY_MS = 1000;

export interface LinkOptions {
  readonly list: EntryList;
  readonly store: HistoryStore;
  readonly name: string;
  /** The ids that the host's `History` came with. The store knows nothing of them. */
  readonly hostIds: ReadonlySet<number>;
  /** The most entries to keep in the store. */
  readonly fileSize: () => number;
  readonly report: (error: Error) => void;
}

/** Keeps a list in memory and a stored history in step. `../README.md` shows how its parts work together. */
export class HistoryLink implements Archive {
  readonly #options: LinkOptions;
  readonly #others: NamedHistories;
  readonly #writer: Writer;
  readonly #mirror: Mirror;
  readonly #outage: Outage;
  readonly #loader: Loader;
  readonly #trimmer: Trimmer;
  #isClosed = false;
  #unwatch: (() => void) | undefined;
  #tidyTimer: ReturnType<typeof setTimeout> | undefined;

  /** `early` are changes that the list went through before it was linked. */
  constructor(options: LinkOptions, early: readonly ListChange[] = []) {
    const { list, store, name, hostIds, report } = (this.#options = options);
    this.#others = new NamedHistories(list, store);
    this.#writer = new Writer(store, name, report);
    this.#mirror = new Mirror(list, hostIds, this.#writer.outbox);
    this.#outage = new Outage(report, () => {
      // A timer keeps a removed terminal in memory, so such a terminal retries only for unsaved changes.
      if (this.#unwatch || !this.#writer.outbox.isEmpty) this.#attempt();
    });
    this.#loader = new Loader(this.#mirror, () => this.pages(), this.#onLoaded);
    this.#trimmer = new Trimmer(store, name, options.fileSize());
    for (const change of early) this.#note(change);
    list.listeners.add(this.#onChange);
    this.#watch();
    this.#attempt();
  }

  get foreign(): EntryList {
    return this.#mirror.foreign;
  }

  get loading(): boolean {
    return this.#loader.isLoading;
  }

  progress(): Promise<void> {
    return this.#loader.progress();
  }

  async loaded(): Promise<void> {
    while (this.loading) await this.progress();
  }

  writing(): Promise<void> | undefined {
    if (this.#outage.isOn) return undefined;
    return this.#writer.writing(this.#loader.hasAnswered || !this.loading ? undefined : this.progress());
  }

  pinNumbers(): void {
    this.#mirror.numbersArePinned = true;
  }

  /** Resolves when all is loaded and every change is committed. */
  sync(): Promise<void> {
    return this.#synchronize(true);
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

  /** Stops listening to other tabs, so that a removed terminal can be garbage-collected. */
  pause(): void {
    this.#unwatch?.();
    this.#unwatch = undefined;
  }

  resume(): void {
    if (this.#unwatch) return;
    this.#watch();
    this.#catchUp().catch(() => undefined);
  }

  /** Stops following the list. Pending writes still reach the store. */
  close(): void {
    this.#isClosed = true;
    this.foreign.reset();
    this.pause();
    this.#options.list.listeners.delete(this.#onChange);
    this.#mirror.stopLoading();
    this.#loader.endWaiting();
  }

  readonly #onChange = (change: ListChange): void => {
    const wasIdle = this.#writer.outbox.isEmpty;
    this.#note(change);
    // Otherwise a flush is running, and will send this change too.
    if (wasIdle || this.#outage.isWaiting) this.#attempt();
  };

  readonly #follow = (change: HistoryChange): void => {
    this.#mirror.follow(change);
    // A `write` change carries only ids, so the entries must be read.
    if (change.type === 'write' && change.ids.some((id) => !this.#writer.outbox.isAdding(id))) {
      this.#catchUp().catch(() => undefined);
    }
  };

  readonly #onLoaded = (fault: Error | undefined): void => {
    const { name, report } = this.#options;
    if (fault) report(new Error(`in the history "${name}", ${fault.message}`, { cause: fault }));
    void this.#index();
  };

  #note(change: ListChange): void {
    this.#writer.take(change);
    this.#mirror.noteOwn(change);
    if (change.type === 'append' || change.type === 'write') this.#trimmer.noteAdded(change.entries.length);
    if (!this.#mirror.wantsPages) this.#loader.endWaiting();
  }

  #attempt(): void {
    // During an outage it trims too, in case trimming is what failed.
    this.#synchronize(this.#outage.isOn).then(
      () => (this.#tidyTimer ??= setTimeout(() => void this.#tidy(), TIDY_DELAY_MS)),
      () => undefined,
    );
  }

  #synchronize(trims: boolean): Promise<void> {
    return this.#guard(async () => {
      await Promise.all([this.#loader.load(), this.#writer.flush()]);
      // A closed link does not trim: the size may since have been changed for another history.
      if (trims && !this.#isClosed) await this.#trimmer.trim(this.#options.fileSize());
    });
  }

  /** Runs work on the store. A failure begins an outage, and a success ends it. */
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

  async #index(): Promise<void> {
    const yieldIfDue = timeSlicer();
    while (this.#options.list.indexOneBlock()) await yieldIfDue();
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

  #isOwn(name: string | undefined): boolean {
    return name === undefined || name === this.#options.name;
  }
}
