import { andThen, delay, type MaybeAsync } from '../common/async.js';
import { toError } from '../common/errors.js';
import { OnDemand } from '../common/on-demand.js';
import { idsFromNow, type Run } from '../history/entry.js';
import { EntryList, type ListChange } from '../history/list/entry-list.js';
import type { Archive } from '../history/store/archive.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { NamedHistories } from '../history/store/named-histories.js';
import { clearDrafts } from './drafts.js';
import type { ListOptions } from './open-link.js';
import type { EarlyChange, HistoryLink } from './sync/link.js';
import { Outage } from './sync/outage.js';
import { Withholding } from './sync/withholding.js';
import { privateStoreOf, type Place } from './tabs/place.js';
import { noteClear, saveAtExit, takeUnsaved } from './unsaved.js';

/** A command waits this long for the code, so that its line is on its way to the store before it runs. */
const MAX_WAIT_MS = 2000;

const code = new OnDemand('the stored history', () => import('./open-link.js'));

/**
 * A `HistoryLink` whose code may still be on its way. Until then the history counts as loading, and its changes
 * wait here. If the code fails to load, lines still run, but a key that needs the stored lines fails.
 */
export class LazyLink implements Archive {
  /** Undefined until the code is there. */
  link: HistoryLink | undefined;
  readonly #place: Place;
  readonly #options: ListOptions;
  readonly #inMemory: Archive;
  readonly #outage: Outage;
  readonly #changes: EarlyChange[] = [];
  readonly #calls: ((link: HistoryLink) => void)[] = [];
  /** Aborted when there is a link. Set from the first change before that. */
  #unsaved: AbortController | undefined;
  #isClosed = false;

  /** `early` are changes that the list went through before it had a place. */
  constructor(
    place: Place,
    given: Omit<ListOptions, 'withholding' | 'openedAt' | 'isOfSession'>,
    early: readonly ListChange[],
  ) {
    const { list, report } = given;
    this.#place = place;
    this.#options = {
      ...given,
      withholding: new Withholding(given),
      openedAt: Date.now(),
      isOfSession: idsFromNow(),
    };
    this.#inMemory = new NamedHistories(list, new MemoryHistoryStore());
    // A timer keeps a terminal in memory, so only unsaved changes cause retries. The next focus is one too.
    this.#outage = new Outage(report, () => this.#changes.length > 0 && this.#load());
    for (const change of early) this.#onChange(change);
    list.listeners.add(this.#onChange);
    code.whenLoaded(() => this.#open());
    const unsaved = place.store ? [] : takeUnsaved(place.name);
    if (unsaved.length > 0) list.append(unsaved);
  }

  get foreign(): EntryList {
    return (this.link ?? this.#inMemory).foreign;
  }

  get loading(): boolean {
    return this.link?.loading ?? !this.#isClosed;
  }

  /** True once it is closed and has nothing left to store. */
  get isFinished(): boolean {
    return this.link?.isFinished ?? this.#changes.length === 0;
  }

  /** The link, for which it loads the code if need be. Rejects if that fails. */
  opened(): MaybeAsync<HistoryLink> {
    this.#outage.isWaiting = false;
    return (
      this.link ??
      code.load().then(
        () => this.#open(),
        (error: unknown) => {
          this.#outage.begin(toError(error));
          throw error;
        },
      )
    );
  }

  async progress(): Promise<void> {
    if (this.link) return this.link.progress();
    await this.opened();
  }

  async loaded(): Promise<void> {
    while (this.loading) await this.progress();
  }

  writing(): Promise<void> | undefined {
    if (this.link || this.#outage.isOn) return this.link?.writing();
    return Promise.race([
      this.progress().then(
        () => this.link?.writing(),
        () => undefined,
      ),
      delay(MAX_WAIT_MS),
    ]);
  }

  own<Result>(add: () => Result): Result {
    return add();
  }

  startCommand(id: number): (run: Run) => void {
    return (this.link ?? this.#inMemory).startCommand(id);
  }

  forget(line: string): void {
    this.whenOpen((link) => link.forget(line));
  }

  withheld(text: string): string | undefined {
    return this.#options.withholding.withheld(text);
  }

  keep(line: string): void {
    const change = this.#options.withholding.keep(line);
    if (change && this.link) this.link.take(change);
    else if (change) this.#onChange(change);
  }

  pinNumbers(): void {
    this.whenOpen((link) => link.pinNumbers());
  }

  async commit(): Promise<void> {
    return andThen(this.opened(), (link) => link.commit());
  }

  async append(name?: string): Promise<void> {
    return andThen(this.opened(), (link) => link.append(name));
  }

  async readNew(name?: string): Promise<void> {
    return andThen(this.opened(), (link) => link.readNew(name));
  }

  async read(name?: string): Promise<void> {
    return andThen(this.opened(), (link) => link.read(name));
  }

  async write(name?: string): Promise<void> {
    return andThen(this.opened(), (link) => link.write(name));
  }

  /** Makes the call now if there is a link, and else when there is. This starts no load. */
  whenOpen(call: (link: HistoryLink) => void): void {
    if (this.link) call(this.link);
    else this.#calls.push(call);
  }

  /** Stops following the list. The changes so far still reach the store. */
  close(): void {
    this.#isClosed = true;
    this.#options.list.listeners.delete(this.#onChange);
    this.whenOpen((link) => link.close());
  }

  /** What is a secret is decided now: the terminal that guards them may be gone when the code comes. */
  readonly #onChange = (change: ListChange): void => {
    const { name, store } = this.#place;
    const isClear = change.type === 'write' && change.entries.length === 0;
    if (isClear && !privateStoreOf(this.#place)) clearDrafts(name);
    if (isClear && !store) takeUnsaved(name);
    if (this.link) return;
    this.#changes.push({ change, stored: this.#options.withholding.forStore(change) });
    if (code.module) return;
    this.#load();
    if (store) return;
    if (isClear) noteClear(name);
    if (!this.#unsaved)
      saveAtExit(
        name,
        () => this.#changes.map(({ stored }) => stored),
        (this.#unsaved = new AbortController()).signal,
      );
  };

  /** The outage reports a failure. */
  #load(): void {
    this.progress().catch(() => undefined);
  }

  #open(): HistoryLink {
    if (this.link) return this.link;
    this.#unsaved?.abort();
    // The list of a closed link belongs to another history by now.
    const list = this.#isClosed ? new EntryList() : this.#options.list;
    this.link = code.require().openLink(this.#place, { ...this.#options, list }, this.#changes.splice(0));
    for (const call of this.#calls.splice(0)) call(this.link);
    return this.link;
  }
}
