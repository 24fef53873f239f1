import { formatHistory } from '../history/files/format.js';
import type { HistorySource } from '../history/files/parse.js';
import { EntryList, type ListChange } from '../history/list/entry-list.js';
import type { Archive } from '../history/store/archive.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { idsOf, NamedHistories } from '../history/store/named-histories.js';
import type { HistoryStore } from '../history/store/store.js';
import { contentOf, importInto, type ImportOptions, type ImportResult } from './import.js';
import { IndexedDBHistoryStore } from './indexeddb/store.js';
import { SharedLink, type LinkUser } from './sync/shared-link.js';

/** The link of each list that a terminal is storing. */
const links = new WeakMap<EntryList, SharedLink<Persistence>>();

/** The settings that say where a history is stored. `ElementSettings` describes them. */
export interface StorageSettings {
  readonly historyKey: string;
  readonly historyStore: HistoryStore | null;
  readonly historyFileSize: number | null;
  readonly noPersist: boolean;
}

export interface PersistenceHost extends LinkUser {
  readonly list: () => EntryList;
  readonly settings: () => StorageSettings;
  /** Called at the first change of the history before `start`. */
  readonly onEarlyChange: () => void;
}

/** Connects one terminal's history with the storage that its settings name. */
export class Persistence implements LinkUser {
  readonly #host: PersistenceHost;
  #list: EntryList;
  /** Changes from before `start`. They wait, because the settings that say where they go may still come. */
  #early: ListChange[] | undefined = [];
  #shared: SharedLink<Persistence> | undefined;
  #archive: Archive | undefined;
  /** The ids that the host's `History` came with. They belong to no key, and survive a switch. */
  #hostIds: ReadonlySet<number> = new Set();
  /** The writes that were pending for earlier keys. */
  #earlierWrites: Promise<unknown> | undefined;

  constructor(host: PersistenceHost) {
    this.#host = host;
    this.#list = host.list();
    this.#list.listeners.add(this.#keepEarly);
  }

  get hasEarlyChanges(): boolean {
    return Boolean(this.#early?.length);
  }

  /** Undefined until `start`, and for a list that `switch` has not taken over yet. */
  archiveOf(list: EntryList): Archive | undefined {
    return list === this.#list ? this.#archive : undefined;
  }

  isInPage(): boolean {
    return this.#host.isInPage();
  }

  report(error: Error): void {
    this.#host.report(error);
  }

  start(): void {
    const early = this.#early;
    if (!early) return;
    this.#early = undefined;
    this.#list.listeners.delete(this.#keepEarly);
    this.#connect(early);
  }

  /** Call it after the key, the store or the `History` has changed. */
  switch(): void {
    const list = this.#host.list();
    const isSameList = list === this.#list;
    // One list has one key, so the terminals that share it move together.
    const movers = new Set([this, ...(isSameList && !this.#early ? usersOf(list) : [])]);
    this.#earlierWrites = Promise.all([this.#earlierWrites, this.#shared?.link.drained()]);
    for (const mover of movers) mover.stop();
    this.#shared = this.#archive = undefined;

    if (!isSameList) this.#adopt(list);
    if (this.#early) return;
    if (isSameList) this.#forgetStored();
    for (const mover of movers) mover.#connect([]);
  }

  /** Call it after `historyFileSize` has changed. */
  updateFileSize(): void {
    this.#shared?.setFileSize(this.#host.settings().historyFileSize);
  }

  /** Call it after `isInPage` has changed. It is deferred, so that a move within the page changes nothing. */
  updateWatch(): void {
    queueMicrotask(() => links.get(this.#list)?.updateWatch());
  }

  stop(): void {
    const shared = links.get(this.#list);
    shared?.leave(this);
    if (shared?.users.size === 0) links.delete(this.#list);
  }

  async sync(): Promise<void> {
    this.start();
    await Promise.all([this.#shared?.link.sync(), this.#earlierWrites]);
  }

  async import(source: Blob | HistorySource, options: ImportOptions): Promise<ImportResult> {
    this.start();
    const [list, shared] = [this.#list, this.#shared];
    const link = shared?.link;
    const [content] = await Promise.all([contentOf(source), link?.loaded()]);
    const checkpoint = async (): Promise<void> => {
      await link?.drained();
      if (list !== this.#list || shared !== this.#shared) {
        throw new Error('the history was switched during the import');
      }
    };
    const room = Math.max(list.capacity, shared?.fileSize ?? 0);
    const pages = room > list.capacity ? link?.pages() : undefined;
    const foreign = link?.foreign ?? new EntryList();
    return importInto({ list, foreign, pages, room, checkpoint }, content, options);
  }

  async export(options: { timestamps?: boolean }): Promise<string> {
    this.start();
    const [list, link] = [this.#list, this.#shared?.link];
    await link?.loaded();
    return formatHistory([...list.entries(), ...(link?.foreign.entries() ?? [])], options);
  }

  #adopt(list: EntryList): void {
    if (this.#early) {
      this.#early = [];
      this.#list.listeners.delete(this.#keepEarly);
      list.listeners.add(this.#keepEarly);
    }
    const [peer] = usersOf(list);
    this.#hostIds = peer ? peer.#hostIds : idsOf(list.entries());
    this.#list = list;
  }

  #forgetStored(): void {
    const entries = this.#hostIds.size > 0 ? [...this.#list.entries()] : [];
    this.#list.reset();
    this.#list.adopt(entries.filter(({ id }) => this.#hostIds.has(id)));
  }

  #connect(early: readonly ListChange[]): void {
    const list = this.#list;
    if (this.#host.settings().noPersist) {
      this.#archive = new NamedHistories(list, new MemoryHistoryStore());
      return;
    }
    const shared = (this.#shared = links.get(list) ?? this.#newLink(early));
    links.set(list, shared);
    shared.users.add(this);
    this.#archive = shared.link;
    this.updateWatch();
  }

  #newLink(early: readonly ListChange[]): SharedLink<Persistence> {
    const { historyKey: name, historyStore, historyFileSize: fileSize } = this.#host.settings();
    const store = historyStore ?? new IndexedDBHistoryStore();
    return new SharedLink<Persistence>(
      { list: this.#list, store, name, hostIds: this.#hostIds, fileSize },
      this,
      early,
    );
  }

  readonly #keepEarly = (change: ListChange): void => {
    if (this.#early?.push(change) === 1) this.#host.onEarlyChange();
  };
}

function usersOf(list: EntryList): Persistence[] {
  return [...(links.get(list)?.users ?? [])];
}
