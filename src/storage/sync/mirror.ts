import { EntryList, type ListChange } from '../../history/list/entry-list.js';
import type { StoredEntry } from '../../history/entry.js';
import { idsOf } from '../../history/store/named-histories.js';
import type { HistoryChange, HistoryPage } from '../../history/store/store.js';
import type { Outbox } from './outbox.js';

/** Up to this many ids are looked for one by one; for more, a set is quicker. */
const FEW = 16;

/** Applies what comes from the store to a list: loaded pages, and the changes of other tabs. It does no I/O. */
export class Mirror {
  /** The lines of other tabs. */
  readonly foreign = new EntryList();
  /** Set once entry numbers were shown to the user. They must not change afterwards. */
  numbersArePinned = false;
  readonly #list: EntryList;
  readonly #outbox: Outbox;
  readonly #openedAt = Date.now();
  readonly #hostIds: ReadonlySet<number>;
  /** While loading: the ids to skip in a page, because their entries are here already or were deleted. */
  #known: Set<number> | undefined;
  /** The list that pages go to. It is chosen when the first page arrives. */
  #target: EntryList | undefined;
  /** How many more entries may be loaded. The first page fixes this, together with the numbering. */
  #room = Infinity;
  /** True once the list was full. The store may then have entries that are older than any here. */
  #wasFull = false;

  constructor(list: EntryList, hostIds: ReadonlySet<number>, outbox: Outbox) {
    this.#list = list;
    this.#outbox = outbox;
    this.#hostIds = hostIds;
  }

  /** False once the history is loaded, or was replaced. */
  get wantsPages(): boolean {
    return this.#known !== undefined;
  }

  /** Call it before each attempt. A retry skips the entries that are loaded already. */
  startLoading(): void {
    this.#known ??= new Set();
    for (const list of [this.#list, this.foreign]) for (const { id } of list.entries()) this.#known.add(id);
  }

  stopLoading(): void {
    this.#known = undefined;
  }

  takePage({ entries, older }: HistoryPage): void {
    const known = this.#known;
    if (!known) return;
    const list = this.#list;
    const now = Date.now();
    const isForeign = ({ time = 0 }: StoredEntry): boolean => time > this.#openedAt && time <= now;
    const fresh = known.size > 0 ? entries.filter(({ id }) => !known.has(id)) : entries;
    const own = fresh.filter((entry) => !isForeign(entry));
    this.foreign.capacity = list.capacity;
    if (own.length < fresh.length) this.foreign.prepend(fresh.filter(isForeign));

    if (!this.#target) {
      // Loading would renumber entries whose numbers were shown, so these go where only Ctrl+R finds them.
      this.#target = this.numbersArePinned && list.length > 0 ? this.foreign : list;
      this.#room = list.capacity - this.#target.length;
      if (this.#target === list && older + own.length > 0) {
        list.numbering.reset(Math.min(older + own.length, this.#room) + 1);
      }
    }
    this.#target.prepend(own.slice(Math.max(0, own.length - this.#room)));
    this.#room -= own.length;
    if (this.#room > 0 && this.#target.length < list.capacity) return;
    this.#wasFull = true;
    this.stopLoading();
  }

  /** Call it for each change that was made to the list itself. */
  noteOwn(change: ListChange): void {
    this.#wasFull ||= this.#isFull;
    if (change.type === 'write') {
      this.foreign.reset();
      this.stopLoading();
    } else if (change.type === 'remove') this.#markKnown(change.ids);
    else if (change.type === 'append') this.#markKnown(change.entries.map(({ id }) => id));
  }

  /** A change that the store reports, which may be the echo of one made here. */
  follow(change: HistoryChange): void {
    const outbox = this.#outbox;
    switch (change.type) {
      case 'append':
        return this.#addForeign(change.entries);
      case 'update':
        if (outbox.isChanging(change.entry.id) || this.foreign.refresh(change.entry)) return;
        this.#list.refresh(change.entry);
        return;
      case 'remove': {
        const gone = new Set(change.ids);
        this.#markKnown(change.ids);
        return this.#retire((id) => gone.has(id));
      }
      case 'write': {
        const kept = new Set(change.ids);
        this.stopLoading();
        return this.#retire((id) => !kept.has(id));
      }
    }
  }

  /** The ids that the store must have by now. */
  confirmedIds(): Set<number> {
    const ids = idsOf(this.#list.entries());
    for (const { id } of this.foreign.entries()) ids.add(id);
    for (const id of ids) if (this.#outbox.isAdding(id) || this.#hostIds.has(id)) ids.delete(id);
    return ids;
  }

  /** Applies changes that were missed. `expected` is `confirmedIds()` from before `stored` was read. */
  catchUp(stored: readonly StoredEntry[], expected: ReadonlySet<number>, wasTrimmed: boolean): void {
    // What comes before the oldest known entry is not new: it did not fit in memory.
    const start = this.#wasFull || this.#isFull ? stored.findIndex(({ id }) => expected.has(id)) : 0;
    const missing = new Set(expected);
    this.#addForeign(stored.slice(Math.max(0, start)).filter(({ id }) => !missing.delete(id)));
    // Trimming takes only the oldest, so what is missing after an entry that is still stored was deleted.
    for (const list of wasTrimmed ? [this.#list, this.foreign] : []) {
      for (const { id } of list.entries()) if (expected.has(id) && !missing.delete(id)) break;
    }
    if (missing.size > 0) this.#retire((id) => missing.has(id));
  }

  /** `history -n`. */
  mergeForeign(): void {
    this.#list.adopt([...this.foreign.entries()]);
    this.foreign.reset();
  }

  get #isFull(): boolean {
    return this.#list.length >= this.#list.capacity;
  }

  #addForeign(entries: readonly StoredEntry[]): void {
    let fresh = entries.filter(({ id }) => !this.#outbox.isChanging(id));
    for (const list of [this.foreign, this.#list]) fresh = absentFrom(list, fresh);
    this.#markKnown(fresh.map(({ id }) => id));
    this.foreign.capacity = this.#list.capacity;
    this.foreign.adopt(fresh);
  }

  #retire(isGone: (id: number) => boolean): void {
    this.#list.retire((id) => isGone(id) && !this.#outbox.isAdding(id));
    this.foreign.retire(isGone);
  }

  #markKnown(ids: readonly number[]): void {
    if (this.#known) for (const id of ids) this.#known.add(id);
  }
}

function absentFrom(list: EntryList, entries: StoredEntry[]): StoredEntry[] {
  if (entries.length <= FEW) return entries.filter(({ id }) => list.offsetOfId(id) < 0);
  const absent = idsOf(entries);
  list.forEachId((id) => absent.delete(id));
  return entries.filter(({ id }) => absent.has(id));
}
