import { hasDetails, type StoredEntry } from '../../history/entry.js';
import { EntryList, type ListChange } from '../../history/list/entry-list.js';
import { idsOf } from '../../history/store/named-histories.js';
import type { HistoryChange, HistoryPage } from '../../history/store/store.js';
import type { Outbox } from './outbox.js';

/** Up to this many ids are looked for one by one; for more, a set is quicker. */
const FEW = 16;

const COMPARED = ['line', 'time', 'cwd', 'duration', 'exitCode'] as const;

/**
 * Applies what comes from the store to a list: loaded pages, and the changes of other tabs. It does no I/O.
 * A change may be reported late, after others that undid it. Where that is possible, it asks for a catch-up.
 */
export class Mirror {
  /** The lines of other tabs. */
  readonly foreign = new EntryList();
  /** Set once entry numbers were shown to the user. They must not change afterwards. */
  numbersArePinned = false;
  /** True if only reading the store can tell what the list should hold. */
  isStale = false;
  readonly #list: EntryList;
  readonly #outbox: Outbox;
  readonly #openedAt: number;
  readonly #localIds: ReadonlySet<number>;
  /** While loading: the ids to skip in a page, because their entries are here already or were deleted. */
  #known: Set<number> | undefined;
  /** The list that pages go to. It is chosen when the first page arrives. */
  #target: EntryList | undefined;
  /** How many more entries may be loaded. The first page fixes this, together with the numbering. */
  #room = Infinity;
  /** True once the list was full. The store may then have entries that are older than any here. */
  #wasFull = false;
  /** The lines that this tab added are among this many at the end of the list. */
  #ownCount = 0;
  /** When the history was last known to be cleared or replaced. */
  #replacedAt = -Infinity;
  /** The ids that were deleted anywhere or updated here. A report about one may be out of date. */
  readonly #edited = new Set<number>();
  /** Set from the report of a write to the next catch-up. What is missing then was cleared, not trimmed. */
  #heardOfWrite = false;
  /** The ids whose reported removal may have been an echo. If a catch-up misses one, it was not trimmed. */
  readonly #heardOfRemoval = new Set<number>();
  /** During a catch-up: the ids that have changed since its read began. */
  #changed: Set<number> | undefined;

  /** `localIds` are entries of the list that are never stored. */
  constructor(list: EntryList, localIds: ReadonlySet<number>, outbox: Outbox, openedAt = Date.now()) {
    this.#openedAt = openedAt;
    this.#list = list;
    this.#outbox = outbox;
    this.#localIds = localIds;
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
    switch (change.type) {
      case 'append':
        this.#ownCount += change.entries.length;
        this.#noteChanged(change.entries.map(({ id }) => id));
        this.#noteEdited(change.erased);
        break;
      case 'update':
        this.#noteEdited([change.entry.id]);
        break;
      case 'remove':
        this.#noteEdited(change.ids);
        break;
      case 'write':
        this.#ownCount = change.entries.length;
        this.foreign.reset();
        this.#noteReplaced();
    }
    this.#wasFull ||= this.#isFull;
  }

  /** An import puts this tab's lines anywhere in the list. */
  noteImport(): void {
    this.#ownCount = Infinity;
  }

  /** A change that the store reports, which may be the echo of one made here. */
  follow(change: HistoryChange): void {
    switch (change.type) {
      case 'append':
        return this.#followAppend(change.entries);
      case 'update':
        return this.#followUpdate(change.entry);
      case 'remove':
        return this.#followRemove(change.ids);
      case 'write':
        return this.#followWrite(change.ids);
    }
  }

  /** Call it before reading the whole store. The result takes what was read, and applies the missed changes. */
  startCatchUp(): (stored: readonly StoredEntry[], wasTrimmed: boolean) => void {
    const outbox = this.#outbox;
    const expected = idsOf(this.entries());
    for (const id of expected) if (outbox.isAdding(id) || this.#localIds.has(id)) expected.delete(id);
    const changed = outbox.changingIds();
    this.#changed = outbox.mustClear ? undefined : changed;
    this.isStale = !outbox.isEmpty;
    return (stored, wasTrimmed) => {
      if (this.#changed === changed) this.#catchUp(stored, expected, changed, wasTrimmed);
      else this.isStale = true;
      this.#changed = undefined;
    };
  }

  /** The list, then the lines of other tabs. */
  *entries(): Generator<StoredEntry> {
    yield* this.#list.entries();
    yield* this.foreign.entries();
  }

  /** `history -n`: moves the lines of other tabs into the list, or only those with these ids. */
  mergeForeign(ids?: ReadonlySet<number>): void {
    const isWanted = (id: number): boolean => ids?.has(id) ?? true;
    const entries = [...this.foreign.entries()].filter(({ id }) => isWanted(id));
    this.#ownCount += entries.length;
    this.#list.adopt(entries);
    this.#wasFull ||= this.#isFull;
    this.foreign.retire(isWanted);
  }

  get #isFull(): boolean {
    return this.#list.length >= this.#list.capacity;
  }

  #followAppend(entries: readonly StoredEntry[]): void {
    const fresh = this.#absent(entries.filter(({ id }) => !this.#outbox.isChanging(id)));
    const mayBeGone = ({ id, time = 0 }: StoredEntry): boolean =>
      time <= this.#replacedAt || this.#edited.has(id);
    if (fresh.some(mayBeGone)) this.isStale = true;
    else this.#addForeign(fresh);
  }

  #followUpdate(entry: StoredEntry): void {
    const { id } = entry;
    if (this.#outbox.isChanging(id)) return;
    for (const list of [this.foreign, this.#list]) {
      const current = list.get(list.offsetOfId(id));
      if (!current) continue;
      if (this.#edited.has(id) && differs(current, entry)) this.isStale = true;
      else if (list.refresh(updated(current, entry))) this.#changed?.add(id);
      return;
    }
    // The entry may yet arrive as it was before, in a late report or from a read that is under way.
    this.#edited.add(id);
    this.isStale ||= this.wantsPages || this.#changed !== undefined;
  }

  #followRemove(ids: readonly number[]): void {
    const outbox = this.#outbox;
    const gone = new Set(ids.filter((id) => !outbox.resent.has(id)));
    // Another tab has deleted these before the store confirmed them here.
    const unconfirmed = [...gone].filter((id) => outbox.isAdding(id));
    outbox.take({ type: 'remove', ids: unconfirmed });
    // For a line that was sent again, this is either the echo of the removal before that, or a real deletion.
    this.isStale ||= unconfirmed.length > 0 || ids.some((id) => !gone.has(id) && !outbox.removals.has(id));
    for (const id of ids) if (!gone.has(id)) this.#heardOfRemoval.add(id);
    this.#noteEdited(ids);
    this.#retire((id) => gone.has(id));
  }

  /** This tab's lines may have been stored after the write, so they stay until a catch-up misses them. */
  #followWrite(ids: readonly number[]): void {
    const list = this.#list;
    this.isStale ||= this.wantsPages || ids.length + list.length + this.foreign.length > 0;
    this.#heardOfWrite = this.isStale;
    const kept = idsOf(list.entries(Math.max(0, list.length - this.#ownCount)));
    for (const id of ids) kept.add(id);
    this.#noteReplaced();
    this.#retire((id) => !kept.has(id) && (ids.length === 0 || !this.#localIds.has(id)));
  }

  #catchUp(
    stored: readonly StoredEntry[],
    expected: ReadonlySet<number>,
    changed: ReadonlySet<number>,
    wasTrimmed: boolean,
  ): void {
    const byId = new Map(stored.map((entry) => [entry.id, entry]));
    const missing = new Set<number>();
    for (const list of [this.#list, this.foreign]) {
      // Trimming takes only the oldest, so what is missing after an entry that is still stored was deleted.
      let mayBeTrimmed = wasTrimmed && !this.#heardOfWrite;
      for (const entry of list.entries()) {
        if (!expected.has(entry.id)) continue;
        const latest = byId.get(entry.id);
        mayBeTrimmed &&= !latest;
        if (!latest && (!mayBeTrimmed || this.#heardOfRemoval.has(entry.id))) missing.add(entry.id);
        if (latest && !changed.has(entry.id) && differs(entry, latest)) list.refresh(updated(entry, latest));
      }
    }
    // What comes before the oldest known entry is not new: it did not fit in memory.
    const start = this.#wasFull || this.#isFull ? stored.findIndex(({ id }) => expected.has(id)) : 0;
    const fresh = stored.slice(Math.max(0, start)).filter(({ id }) => !expected.has(id) && !changed.has(id));
    this.#heardOfWrite &&= this.isStale;
    if (!this.isStale) this.#heardOfRemoval.clear();
    if (missing.size > 0) this.#retire((id) => missing.has(id));
    this.#addForeign(this.#absent(fresh));
  }

  #absent(entries: StoredEntry[]): StoredEntry[] {
    return absentFrom(this.#list, absentFrom(this.foreign, entries));
  }

  #addForeign(entries: readonly StoredEntry[]): void {
    this.#noteChanged(entries.map(({ id }) => id));
    this.foreign.capacity = this.#list.capacity;
    this.foreign.adopt(entries);
  }

  #retire(isGone: (id: number) => boolean): void {
    this.#list.retire(isGone);
    this.foreign.retire(isGone);
  }

  #noteReplaced(): void {
    this.stopLoading();
    this.#replacedAt = Date.now();
    this.#changed = undefined;
    this.#wasFull = false;
  }

  #noteEdited(ids: readonly number[]): void {
    for (const id of ids) this.#edited.add(id);
    this.#noteChanged(ids);
  }

  #noteChanged(ids: readonly number[]): void {
    for (const noted of [this.#known, this.#changed]) if (noted) for (const id of ids) noted.add(id);
  }
}

/** Data comes back as a copy, so only its presence can be compared. */
function differs(current: StoredEntry, stored: StoredEntry): boolean {
  const gainsData = current.data === undefined && stored.data !== undefined;
  const next = updated(current, stored);
  return gainsData || COMPARED.some((field) => current[field] !== next[field]);
}

/** A tab of an earlier release, or a store with fixed columns, knows no folder and no duration. That deletes neither. */
function updated(current: StoredEntry, stored: StoredEntry): StoredEntry {
  const { time, cwd, duration } = current;
  return stored.line === current.line && !hasDetails(stored) ? { time, ...stored, cwd, duration } : stored;
}

function absentFrom(list: EntryList, entries: StoredEntry[]): StoredEntry[] {
  if (entries.length <= FEW) return entries.filter(({ id }) => list.offsetOfId(id) < 0);
  const absent = idsOf(entries);
  list.forEachId((id) => absent.delete(id));
  return entries.filter(({ id }) => absent.has(id));
}
