import { EntryList, type ListChange } from '../history/list/entry-list.js';
import { formatHistory } from '../history/files/format.js';
import { checkFileSize, type HistorySource } from '../history/files/parse.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { idsOf, NamedHistories } from '../history/store/named-histories.js';
import type { ReplAddon } from '../addon/addon.js';
import { importInto, type ImportOptions, type ImportResult } from './import.js';
import { IndexedDBHistoryStore } from './indexeddb/store.js';
import { HistoryLink } from './sync/link.js';
import type { ElementSettings } from '../element/settings.js';

/** Terminals that share a `History` share its link, or each would store every line. */
const links = new WeakMap<EntryList, { link: HistoryLink; users: Set<Persistence> }>();

export interface PersistenceOwner {
  readonly addon: ReplAddon;
  readonly settings: Readonly<ElementSettings>;
  /** The history was changed before `start`. */
  wake(): void;
  isInPage(): boolean;
  report(error: Error): void;
}

/** Connects an element's history with the storage that its settings name. */
export class Persistence {
  readonly #owner: PersistenceOwner;
  #list: EntryList;
  /** Changes from before the start, while the settings that say where they go may still come. */
  #early: ListChange[] | undefined = [];
  #link: HistoryLink | undefined;
  /** The ids that the host's `History` came with. They belong to no key. */
  #brought: ReadonlySet<number> = new Set();
  /** The writes that were under way to earlier keys. */
  #earlierWrites: Promise<unknown> | undefined;

  constructor(owner: PersistenceOwner) {
    this.#owner = owner;
    this.#list = owner.addon.history.list;
    this.#list.listeners.add(this.#keepEarly);
  }

  get hasEarlyChanges(): boolean {
    return Boolean(this.#early?.length);
  }

  start(): void {
    const early = this.#early;
    if (!early) return;
    this.#early = undefined;
    this.#list.listeners.delete(this.#keepEarly);
    this.#connect(early);
  }

  /** The key, the store or the `History` is another. */
  switch(): void {
    const { list } = this.#owner.addon.history;
    const isSameList = list === this.#list;
    // One list has one key, so the terminals that share it move together.
    const movers = new Set([this, ...(isSameList && !this.#early ? usersOf(list) : [])]);
    this.#earlierWrites = Promise.all([this.#earlierWrites, this.#link?.drained()]);
    for (const mover of movers) mover.stop();
    this.#link = undefined;

    if (!isSameList) this.#adopt(list);
    if (this.#early) return;
    if (isSameList) this.#forgetStored();
    for (const mover of movers) mover.#connect([]);
  }

  /** Other tabs are heard only while a terminal is in the page. A move within it disturbs nothing. */
  followPresence(): void {
    queueMicrotask(() => {
      const shared = links.get(this.#list);
      if (usersOf(this.#list).some((user) => user.#owner.isInPage())) shared?.link.resume();
      else shared?.link.pause();
    });
  }

  stop(): void {
    const shared = links.get(this.#list);
    if (shared?.users.delete(this) && shared.users.size === 0) {
      shared.link.close();
      links.delete(this.#list);
    }
  }

  async sync(): Promise<void> {
    this.start();
    await Promise.all([this.#link?.sync(), this.#earlierWrites]);
  }

  async import(source: Blob | HistorySource, options: ImportOptions): Promise<ImportResult> {
    this.start();
    const [list, link] = [this.#list, this.#link];
    const [content] = await Promise.all([contentOf(source), link?.loaded()]);
    const checkpoint = async (): Promise<void> => {
      await link?.drained();
      if (list !== this.#list || link !== this.#link)
        throw new Error('the history was switched during the import');
    };
    const room = Math.max(list.capacity, link ? this.#fileSize(list) : 0);
    const pages = room > list.capacity ? link?.pages() : undefined;
    const foreign = link?.foreign ?? new EntryList();
    return importInto({ list, foreign, pages, room, checkpoint }, content, options);
  }

  async export(options: { timestamps?: boolean }): Promise<string> {
    this.start();
    const [list, link] = [this.#list, this.#link];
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
    this.#brought = peer ? peer.#brought : idsOf(list.entries());
    this.#list = list;
  }

  #forgetStored(): void {
    const entries = this.#brought.size > 0 ? [...this.#list.entries()] : [];
    this.#list.reset();
    this.#list.adopt(entries.filter(({ id }) => this.#brought.has(id)));
  }

  #connect(early: readonly ListChange[]): void {
    const { addon, settings } = this.#owner;
    const list = this.#list;
    if (settings.noPersist) {
      addon.archive = new NamedHistories(list, new MemoryHistoryStore());
      return;
    }
    const shared = links.get(list) ?? { link: this.#newLink(list, early), users: new Set<Persistence>() };
    links.set(list, shared);
    shared.users.add(this);
    addon.archive = this.#link = shared.link;
    this.followPresence();
  }

  #newLink(list: EntryList, early: readonly ListChange[]): HistoryLink {
    const { historyKey: name, historyStore } = this.#owner.settings;
    const store = historyStore ?? new IndexedDBHistoryStore();
    const report = (error: Error): void => this.#owner.report(error);
    const fileSize = (): number => this.#fileSize(list);
    return new HistoryLink({ list, store, name, brought: this.#brought, fileSize, report }, early);
  }

  #fileSize(list: EntryList): number {
    return this.#owner.settings.historyFileSize ?? list.capacity;
  }

  readonly #keepEarly = (change: ListChange): void => {
    if (this.#early?.push(change) === 1) this.#owner.wake();
  };
}

function usersOf(list: EntryList): Persistence[] {
  return [...(links.get(list)?.users ?? [])];
}

async function contentOf(source: Blob | HistorySource): Promise<HistorySource> {
  if (!isBlob(source)) return source;
  checkFileSize(source.size);
  return source.arrayBuffer();
}

/** Not `instanceof`, since it may come from another frame. */
function isBlob(source: unknown): source is Blob {
  return typeof source === 'object' && source !== null && 'arrayBuffer' in source;
}
