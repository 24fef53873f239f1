import type { StoredEntry } from '../history/entry.js';
import type { EntryList, ListChange } from '../history/list/entry-list.js';
import { idsOf } from '../history/store/named-histories.js';
import { holdsSecret } from '../secrets/index.js';
import { LazyLink } from './lazy-link.js';
import type { Place } from './tabs/place.js';

const CONFLICT =
  'a terminal with no-persist shares its History with one that stores it: its own lines are not stored, ' +
  'but it shows and can delete those that are. Give it a History of its own';

/** A terminal that uses a list. */
export interface Sharer {
  /** `waiting` until it starts, then `private` if it has `noPersist`. */
  readonly state: 'waiting' | 'storing' | 'private' | 'stopped';
  isInPage(): boolean;
  /** True if its `historySecrets` is `'memory'`. */
  guardsSecrets(): boolean;
  report(error: Error): void;
  /** Called while it is waiting, at the first change that no link takes. */
  onEarlyChange(): void;
  /** Opens the list's link, unless it has `noPersist`. */
  connect(): void;
  /** Called after the list was emptied for another key or store. */
  onSwitch(): void;
}

const all = new WeakMap<EntryList, SharedList>();

/**
 * What the terminals with one `History` have in common. They share one link, or each would store every line.
 * The terminals are held weakly, since the `History` may outlive them.
 */
export class SharedList {
  readonly list: EntryList;
  link: LazyLink | undefined;
  /** Where the link stores the list. */
  place: Place | undefined;
  /** Changes from before there is a link. They wait, because the settings that say where they go may still come. */
  early: ListChange[] = [];
  /** The `historyFileSize` that was set last. `null` is as many entries as the list holds. */
  chosenFileSize: number | null = null;
  /** How often the list was cleared or replaced. */
  clears = 0;
  readonly #sharers = new Set<WeakRef<Sharer>>();
  /** The terminal that left last. It is told if a write that was pending then fails. */
  #formerSharer: WeakRef<Sharer> | undefined;
  /** The entries that the host's `History` came with. They belong to no key, and survive a switch. */
  #hostIds = new Set<number>();
  /** Those, and the others that the link has kept from the store. */
  #localIds = new Set<number>();
  /** The lines of terminals with `noPersist`. */
  readonly #privateIds = new Set<number>();
  /** The entries that were found to hold a secret. They stay secret if the setting changes. */
  readonly #secretIds = new Set<number>();
  #isAddingPrivately = false;
  #hasConflict = false;

  static of(list: EntryList): SharedList {
    const shared = all.get(list) ?? new SharedList(list);
    all.set(list, shared);
    return shared;
  }

  private constructor(list: EntryList) {
    this.list = list;
    // This comes before the link's listener, which must know the private lines.
    list.listeners.add((change) => this.#onChange(change));
  }

  get fileSize(): number {
    return this.chosenFileSize ?? this.list.capacity;
  }

  sharers(state?: Sharer['state']): Sharer[] {
    for (const sharer of this.#sharers) if (!sharer.deref()) this.#sharers.delete(sharer);
    return [...this.#sharers]
      .flatMap((sharer) => sharer.deref() ?? [])
      .filter((sharer) => !state || sharer.state === state);
  }

  join(sharer: Sharer): void {
    if (!this.link && this.sharers().length === 0) {
      this.early = [];
      this.#hostIds = idsOf(this.list.entries());
      this.#localIds = new Set(this.#hostIds);
    }
    this.#sharers.add(new WeakRef(sharer));
  }

  leave(sharer: Sharer): void {
    for (const other of this.#sharers) if (other.deref() === sharer) this.#sharers.delete(other);
    this.#formerSharer = new WeakRef(sharer);
    if (sharer.state === 'storing' && this.sharers('storing').length === 0) this.#close();
    this.update();
  }

  /** Returns the link. The first terminal to ask names the place. */
  open(place: Place): LazyLink {
    return (this.link ??= this.#newLink(place));
  }

  /** Moves all terminals to the place that one of them names. Only the host's entries stay in the list. */
  switch(leader: Sharer): void {
    this.#close();
    const entries = this.#hostIds.size > 0 ? [...this.list.entries()] : [];
    this.list.reset();
    this.list.adopt(entries.filter(({ id }) => this.#hostIds.has(id)));
    this.early = [];
    this.#localIds = new Set(this.#hostIds);
    const sharers = new Set([leader, ...this.sharers()]);
    for (const sharer of sharers) if (sharer.state !== 'waiting') sharer.connect();
    for (const sharer of sharers) sharer.onSwitch();
  }

  /** Returns a test for the entries that must not leave the page. One terminal that asks for that is enough. */
  secretTest(): (entry: StoredEntry) => boolean {
    const isGuarded = this.sharers().some((sharer) => sharer.guardsSecrets());
    return ({ id, line, isKept }) => {
      if (isKept) this.#secretIds.delete(id);
      else if (isGuarded && holdsSecret(line)) this.#secretIds.add(id);
      return this.#secretIds.has(id) || (this.place !== undefined && this.#privateIds.has(id));
    };
  }

  /** Call it for entries that a terminal with `noPersist` adds to the list. */
  notePrivate(entries: readonly StoredEntry[]): void {
    for (const { id } of entries) for (const ids of [this.#privateIds, this.#localIds]) ids.add(id);
  }

  /** Runs a function whose additions to the list are never stored. */
  readonly privately = <Result>(add: () => Result): Result => {
    this.#isAddingPrivately = true;
    try {
      return add();
    } finally {
      this.#isAddingPrivately = false;
    }
  };

  /**
   * Call it after a terminal has changed. Other tabs are followed only while one is in the page. It is deferred,
   * so that a move within the page changes nothing, and a script can give `noPersist` to each in turn.
   */
  update(): void {
    queueMicrotask(() => {
      const isInPage = this.sharers('storing').some((sharer) => sharer.isInPage());
      this.link?.whenOpen((link) => (isInPage ? link.resume() : link.pause()));
      const [privateSharer] = this.link ? this.sharers('private') : [];
      if (!this.#hasConflict) privateSharer?.report(new Error(CONFLICT));
      this.#hasConflict = privateSharer !== undefined;
    });
  }

  #newLink(place: Place): LazyLink {
    this.place = place;
    return new LazyLink(
      place,
      {
        list: this.list,
        localIds: this.#localIds,
        secretTest: () => this.secretTest(),
        fileSize: () => this.fileSize,
        report: (error) => this.#report(error),
      },
      this.early.splice(0),
    );
  }

  #close(): void {
    this.link?.close();
    this.link = this.place = undefined;
    this.chosenFileSize = null;
  }

  /** Tells one terminal, so that the page gets one event. Only from one in the page does it bubble there. */
  #report(error: Error): void {
    const sharers = this.sharers();
    (sharers.find((sharer) => sharer.isInPage()) ?? sharers[0] ?? this.#formerSharer?.deref())?.report(error);
  }

  #onChange(change: ListChange): void {
    if (this.#isAddingPrivately && change.type === 'append') this.notePrivate(change.entries);
    if (change.type === 'write') this.clears++;
    const waiting = this.link ? [] : this.sharers('waiting');
    if (waiting.length === 0 || this.early.push(change) > 1) return;
    for (const sharer of waiting) sharer.onEarlyChange();
  }
}
