import { andThen } from '../common/async.js';
import { OnDemand } from '../common/on-demand.js';
import type { HistorySource } from '../history/files/parse.js';
import type { EntryList } from '../history/list/entry-list.js';
import type { Archive } from '../history/store/archive.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { NamedHistories } from '../history/store/named-histories.js';
import type { HistoryStore } from '../history/store/store.js';
import { isSecret, type SecretSettings } from '../secrets/index.js';
import type { ExportOptions } from './files/export.js';
import type { ImportOptions, ImportResult } from './files/import.js';
import type { FileTarget } from './files/target.js';
import type { LazyLink } from './lazy-link.js';
import { SharedList, type Sharer } from './shared-list.js';
import type { Place } from './tabs/place.js';
import { setClaim, type Claim } from './tabs/sizes.js';

export const DEFAULT_KEY = 'default';

const importCode = new OnDemand('the readers of history files', () => import('./files/turns.js'));
const exportCode = new OnDemand('the writers of history files', () => import('./files/export.js'));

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
  #link: LazyLink | undefined;
  #archive: Archive | undefined;
  /** The place that was set at the first change before the start. */
  #earlyPlace: Place | undefined;
  /** The links for earlier keys, which may still have something to store. */
  #earlierLinks: LazyLink[] = [];

  constructor(host: PersistenceHost) {
    this.#host = host;
    this.#shared = SharedList.of(host.list());
    this.#shared.join(this);
  }

  get hasEarlyChanges(): boolean {
    return this.#shared.early.length > 0;
  }

  /** The key of the history in use. With a shared `History`, another terminal may have chosen it. */
  get key(): string {
    return (this.#shared.place ?? this.#place).name;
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
    const place = this.#place;
    // Until a terminal is in a page and has a key, more settings may be on their way.
    this.#earlyPlace = this.isInPage() && place.name !== DEFAULT_KEY ? place : undefined;
    this.#host.onEarlyChange();
  }

  start(): void {
    if (this.state === 'waiting') this.connect();
  }

  onSwitch(): void {
    this.#host.onSwitch();
  }

  connect(place = this.#place): void {
    const shared = this.#shared;
    const { noPersist, historyFileSize } = this.#host.settings();
    this.#earlierLinks = [...this.#earlierLinks, this.#link ?? []].flat().filter((link) => !link.isFinished);
    this.state = noPersist ? 'private' : 'storing';
    if (!noPersist && historyFileSize !== null) shared.chosenFileSize = historyFileSize;
    this.#link = noPersist ? undefined : shared.open(place);
    this.#archive =
      this.#link ?? new NamedHistories(shared.list, new MemoryHistoryStore(), { own: shared.privately });
    this.update();
  }

  /** Call it after the key, the store or the `History` has changed. */
  switch(): void {
    const list = this.#host.list();
    const shared = this.#shared;
    const wasCleared = this.state === 'waiting' && shared.early.some(({ type }) => type === 'write');
    // A clear under one key, as at a logout, must not hit the next.
    if (wasCleared && this.#earlyPlace && this.#earlyPlace.name !== this.#place.name)
      this.connect(this.#earlyPlace);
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
    this.#link?.link?.pause();
    this.update();
  }

  stop(): void {
    this.#shared.leave(this);
    this.state = 'stopped';
    this.update();
  }

  async sync(): Promise<void> {
    this.start();
    const earlierCommits = this.#earlierLinks.map(async (earlier) =>
      andThen(earlier.opened(), (link) => link.tryToCommit()),
    );
    await Promise.all([andThen(this.#link?.opened(), (link) => link?.sync()), ...earlierCommits]);
  }

  async import(source: Blob | HistorySource, options: ImportOptions): Promise<ImportResult> {
    const [target, { importInto }] = await Promise.all([this.#fileTarget('import'), importCode.load()]);
    return importInto(
      { ...target, isSecret: (line) => isSecret(line, this.#host.settings()) },
      source,
      options,
    );
  }

  async export(options: ExportOptions): Promise<string> {
    const [target, { exportFrom }] = await Promise.all([this.#fileTarget('export'), exportCode.load()]);
    return exportFrom(target, options);
  }

  async #fileTarget(job: 'import' | 'export'): Promise<FileTarget> {
    this.start();
    const [shared, link, archive] = [this.#shared, this.#link, this.#archive];
    const countClears = (): number => shared.clears + (link?.link?.clearsElsewhere ?? 0);
    const clears = countClears();
    const checkTarget = (): void => {
      if (this.state === 'stopped') throw new Error(`the terminal was disposed before the ${job} had ended`);
      if (archive !== this.#archive) throw new Error(`the history was switched during the ${job}`);
      if (job === 'import' && countClears() > clears)
        throw new Error('the history was cleared during the import');
    };
    return { shared, link: await link?.opened(), checkTarget };
  }

  get #place(): Place {
    const { historyKey, historyStore } = this.#host.settings();
    return { name: historyKey, store: historyStore };
  }

  readonly #claim = (): Claim => ({
    ...(this.#shared.place ?? this.#place),
    size: this.#host.settings().historyFileSize ?? this.#shared.fileSize,
  });
}
