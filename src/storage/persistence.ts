import type { StoredEntry } from '../history/entry.js';
import type { HistorySource } from '../history/files/parse.js';
import { EntryList } from '../history/list/entry-list.js';
import { isSecret, type SecretSettings } from '../history/secrets.js';
import type { Archive } from '../history/store/archive.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { idsOf, NamedHistories } from '../history/store/named-histories.js';
import type { HistoryStore } from '../history/store/store.js';
import type { ImportOptions, ImportResult } from './import.js';
import { SharedList, type Sharer } from './shared-list.js';
import type { HistoryLink } from './sync/link.js';
import { exclusively } from './tabs/exclusive.js';
import { privateStoreOf, type Place } from './tabs/place.js';
import { largestClaim, setClaim, type Claim } from './tabs/sizes.js';

/** The links that have yet to store what an import gave them. */
const importing = new WeakSet<HistoryLink>();

/** The settings that say where a history is stored. `ElementSettings` describes them. */
export interface StorageSettings extends SecretSettings {
  readonly historyKey: string;
  readonly historyStore: HistoryStore | null;
  readonly historyFileSize: number | null;
  readonly noPersist: boolean;
}

export interface PersistenceHost extends Pick<Sharer, 'isInPage' | 'report' | 'onEarlyChange' | 'onSwitch'> {
  readonly list: () => EntryList;
  readonly settings: () => StorageSettings;
}

/** Connects one terminal's history with the storage that its settings name. */
export class Persistence implements Sharer {
  state: Sharer['state'] = 'waiting';
  readonly #host: PersistenceHost;
  #shared: SharedList;
  #link: HistoryLink | undefined;
  #archive: Archive | undefined;
  /** The links for earlier keys, which may still have something to store. */
  #earlierLinks: HistoryLink[] = [];

  constructor(host: PersistenceHost) {
    this.#host = host;
    this.#shared = SharedList.of(host.list());
    this.#shared.join(this);
  }

  get hasEarlyChanges(): boolean {
    return this.#shared.early.length > 0;
  }

  /** Undefined until `start`, and for a list that `switch` has not taken over yet. */
  archiveOf(list: EntryList): Archive | undefined {
    return list === this.#shared.list ? this.#archive : undefined;
  }

  isInPage(): boolean {
    return this.#host.isInPage();
  }

  guardsSecrets(): boolean {
    return this.#host.settings().historySecrets === 'memory';
  }

  report(error: Error): void {
    this.#host.report(error);
  }

  onEarlyChange(): void {
    this.#host.onEarlyChange();
  }

  start(): void {
    if (this.state === 'waiting') this.connect();
  }

  onSwitch(): void {
    this.#host.onSwitch();
  }

  connect(): void {
    const shared = this.#shared;
    const { noPersist, historyFileSize } = this.#host.settings();
    this.#earlierLinks = [...this.#earlierLinks, this.#link ?? []].flat().filter((link) => !link.isFinished);
    this.state = noPersist ? 'private' : 'storing';
    if (!noPersist && historyFileSize !== null) shared.chosenFileSize = historyFileSize;
    this.#link = noPersist ? undefined : shared.open(this.#place);
    this.#archive =
      this.#link ?? new NamedHistories(shared.list, new MemoryHistoryStore(), { own: shared.privately });
    this.update();
  }

  /** Call it after the key, the store or the `History` has changed. */
  switch(): void {
    const list = this.#host.list();
    const shared = this.#shared;
    if (list !== shared.list) {
      shared.leave(this);
      this.#shared = SharedList.of(list);
      this.#shared.join(this);
      if (this.state !== 'waiting') this.connect();
    } else if (this.state !== 'waiting') shared.switch(this);
    this.update();
  }

  /** Call it after `historyFileSize` has changed. */
  updateFileSize(): void {
    if (this.state === 'storing') this.#shared.chosenFileSize = this.#host.settings().historyFileSize;
    this.update();
  }

  /** Call it after `isInPage` or the size of the list has changed. */
  update(): void {
    setClaim(this.#claim, this.state !== 'stopped' && this.isInPage() && !this.#host.settings().noPersist);
    this.#shared.update();
  }

  /** Call it if the changes of other tabs may have gone unheard. */
  catchUp(): void {
    this.#link?.pause();
    this.update();
  }

  stop(): void {
    this.#shared.leave(this);
    this.state = 'stopped';
    this.update();
  }

  async sync(): Promise<void> {
    this.start();
    await Promise.all([this.#link?.sync(), ...this.#earlierLinks.map((link) => link.drained())]);
  }

  async import(source: Blob | HistorySource, options: ImportOptions): Promise<ImportResult> {
    this.start();
    const { list, place } = this.#shared;
    const [link, archive] = [this.#link, this.#archive];
    const checkpoint = async (): Promise<void> => {
      await link?.drained();
      if (this.state === 'stopped') throw new Error('the terminal was disposed before the import had ended');
      if (archive !== this.#archive) throw new Error('the history was switched during the import');
    };
    const append = (entries: readonly StoredEntry[]): void => {
      archive?.own(() => list.append(entries));
      if (link) importing.add(link);
    };
    const run = async (): Promise<ImportResult> => {
      // The file readers are loaded on demand, since most pages never import a file.
      const [{ importInto }] = await Promise.all([import('./import.js'), link?.refresh()]);
      const size = Math.max(list.capacity, await this.#storedSize());
      const [foreign, pages] = [link?.foreign ?? new EntryList(), link?.storedPages()];
      const skips = (line: string): boolean => isSecret(line, this.#host.settings());
      return importInto({ list, foreign, pages, size, skips, append, checkpoint }, source, options);
    };
    // In an outage this rejects, where waiting for the turn would hang.
    if (link && importing.has(link)) await link.commit();

    // Each import must see what the one before has added, so a turn lasts until that is stored.
    const turn = place ? (privateStoreOf(place) ?? `history-terminal:import:${place.name}`) : list;
    return new Promise((resolve, reject) => {
      void exclusively(turn, async () => {
        await run().then(resolve, reject);
        if (!link || !importing.has(link)) return;
        await link.emptied();
        importing.delete(link);
      });
    });
  }

  async export(options: { timestamps?: boolean }): Promise<string> {
    this.start();
    const [{ list }, link, archive, state] = [this.#shared, this.#link, this.#archive, this.state];
    const [{ formatHistory }] = await Promise.all([import('../history/files/format.js'), link?.refresh()]);
    const pages: (readonly StoredEntry[])[] = [];
    if (link && (await this.#storedSize()) > list.capacity) {
      for await (const page of link.storedPages()) pages.unshift(page);
    }
    if (archive !== this.#archive || state !== this.state) {
      throw new Error('the history was switched or its terminal disposed during the export');
    }
    const inMemory = [...list.entries(), ...(link?.foreign.entries() ?? [])];
    const ids = idsOf(pages.length > 0 ? inMemory : []);
    const entries = [...pages.flat().filter(({ id }) => !ids.has(id)), ...inMemory];
    const holdsSecret = this.#shared.secretTest();
    return formatHistory(
      entries.filter((entry) => !holdsSecret(entry)),
      options,
    );
  }

  get #place(): Place {
    const { historyKey, historyStore } = this.#host.settings();
    return { name: historyKey, store: historyStore };
  }

  readonly #claim = (): Claim => ({
    ...(this.#shared.place ?? this.#place),
    size: this.#host.settings().historyFileSize ?? this.#shared.fileSize,
  });

  /** The most entries that the store may hold. */
  async #storedSize(): Promise<number> {
    const { place, fileSize } = this.#shared;
    return place && this.#link ? Math.max(fileSize, await largestClaim(place)) : 0;
  }
}
