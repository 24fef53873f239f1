import { Watchers } from '../../common/watchers.js';
import type { Direction, StoredEntry } from '../entry.js';
import { MAX_ENTRIES } from '../limits.js';
import { firstIndexWhere } from './binary-search.js';
import { Block, BLOCK_SIZE } from './block.js';
import type { LineFilter } from './letter-set.js';
import { MATCHERS, type Match } from './match.js';
import { Numbering } from './numbering.js';
import type { RunFilter } from './run-filter.js';

/** A local change to the list, which should also be applied to its store. */
export type ListChange =
  | { type: 'append'; entries: readonly StoredEntry[]; erased: readonly number[] }
  | { type: 'update'; entry: StoredEntry }
  | { type: 'remove'; ids: readonly number[] }
  | { type: 'write'; entries: readonly StoredEntry[] };

/**
 * The entries behind a `History`, oldest first, addressed by offset. `append`, `update`, `remove`, `discard` and
 * `write` are local changes, and notify the listeners. `prepend`, `adopt`, `refresh`, `retire` and trimming keep the
 * list in step with a store, and do not.
 */
export class EntryList {
  readonly numbering = new Numbering();
  readonly listeners = new Set<(change: ListChange) => void>();
  /** Told of every change, local or not, so that what shows an entry can be drawn again. */
  readonly watchers = new Watchers();
  /** Add this to an offset to get a position that stays valid when older entries are loaded or dropped. */
  origin = 0;
  /** Goes up with every change. */
  version = 0;
  /** Set if each command of a text is recorded before the next is expanded, as in bash. It tells whether one is kept. */
  keepsCommand: ((command: string, previous: string | undefined) => boolean) | undefined;
  #length = 0;
  #capacity = MAX_ENTRIES;
  #blocks: Block[] = [];
  /** The offset at which each block starts; rebuilt on demand. */
  #starts: number[] | undefined;
  /** The block of the last lookup. A scan asks for the same one thousands of times in a row. */
  #lastFound = 0;

  get length(): number {
    return this.#length;
  }

  /** The maximum length. Beyond it, the oldest entries are dropped. */
  get capacity(): number {
    return this.#capacity;
  }

  set capacity(max: number) {
    this.#capacity = Math.min(max, MAX_ENTRIES);
    this.#trim();
  }

  get(offset: number): StoredEntry | undefined {
    const { block, index } = this.#locate(offset);
    return block?.get(index);
  }

  lineAt(offset: number): string | undefined {
    const { block, index } = this.#locate(offset);
    return block?.lineAt(index);
  }

  /** The offset of the entry with this number, or -1. */
  offsetOfNumber(number: number): number {
    const offset = this.numbering.offsetFrom(number, this.#length);
    return offset < this.#length && this.numbering.numberAt(offset) === number ? offset : -1;
  }

  /** The line that `!n` names. */
  lineOfNumber(number: number): string | undefined {
    return this.lineAt(this.offsetOfNumber(number));
  }

  /** The offset of the entry with this id, or -1. Quick for recent entries. */
  offsetOfId(id: number): number {
    let start = this.#length;
    for (let p = this.#blocks.length - 1, block; (block = this.#blocks[p]); p--) {
      start -= block.length;
      const index = block.ids.lastIndexOf(id);
      if (index >= 0) return start + index;
    }
    return -1;
  }

  *entries(from = 0, to = Infinity): Generator<StoredEntry> {
    for (let offset = from, entry; offset < to && (entry = this.get(offset)); offset++) yield entry;
  }

  forEachId(visit: (id: number) => void): void {
    for (const block of this.#blocks) block.ids.forEach(visit);
  }

  /** The offset of the nearest matching entry, starting at and including `from`, or -1. */
  find(text: string, match: Match, direction: Direction, from: number): number {
    const step = direction === 'backward' ? -1 : 1;
    const matches = MATCHERS[match];
    let offset = step < 0 ? Math.min(from, this.#length - 1) : Math.max(from, 0);
    for (;;) {
      const { block, index } = this.#locate(offset);
      if (!block) return -1;
      if (block.mayMatch(text, match)) {
        for (let i = index, line; (line = block.lineAt(i)) !== undefined; i += step) {
          if (matches(line, text)) return offset + i - index;
        }
      }
      offset += step < 0 ? -index - 1 : block.length - index;
    }
  }

  /** The offset of the last entry up to `from` that starts with the text and passes the filter, or -1. */
  findRun(text: string, runs: RunFilter, from: number): number {
    for (let offset = Math.min(from, this.#length - 1); ;) {
      const { block, index } = this.#locate(offset);
      if (!block) return -1;
      for (let i = block.mayMatch(text, 'prefix') ? index : -1; (i = block.lastRun(runs, i)) >= 0; i--) {
        if (block.lineAt(i)?.startsWith(text)) return offset + i - index;
      }
      offset -= index + 1;
    }
  }

  /**
   * Moves back from `from`, past entries that fail a filter, and returns the offset reached. To stay quick, it goes
   * no further than the end of the previous block.
   */
  skipFailing(filter: LineFilter, from: number, runs: RunFilter = {}): number {
    const { block, index } = this.#locate(from);
    return block ? from - index + block.lastPassing(filter, index, runs) : -1;
  }

  /** The ids of the entries with this line. */
  idsOfLine(line: string): number[] {
    const ids: number[] = [];
    for (let offset = -1; (offset = this.find(line, 'whole', 'forward', offset + 1)) >= 0;) {
      ids.push(this.get(offset)?.id ?? NaN);
    }
    return ids;
  }

  /** Indexes one more block for searches, which takes 2–3 ms. Returns false when all are indexed. */
  indexOneBlock(): boolean {
    return this.#blocks.some((block) => block.index());
  }

  /** Adds entries. With `eraseDuplicates`, the same change removes older entries with the same lines. */
  append(entries: readonly StoredEntry[], eraseDuplicates = false): void {
    const erased = eraseDuplicates ? entries.flatMap(({ line }) => this.#erase(line)) : [];
    this.adopt(entries);
    this.#announce({ type: 'append', entries, erased });
  }

  /** Replaces the entry that has the same id. */
  update(entry: StoredEntry): void {
    if (this.refresh(entry)) this.#announce({ type: 'update', entry });
  }

  /** Removes entries; later ones move down, as in bash. */
  remove(offset: number, count = 1): void {
    const ids = this.#cut(offset, count);
    this.numbering.close(offset, ids.length);
    if (ids.length > 0) this.#announce({ type: 'remove', ids });
  }

  /** Deletes entries by id, also ones that only the store has. The remaining entries keep their numbers. */
  discard(ids: readonly number[]): void {
    const gone = new Set(ids);
    this.retire((id) => gone.has(id));
    if (ids.length > 0) this.#announce({ type: 'remove', ids });
  }

  /** Replaces everything. */
  write(entries: readonly StoredEntry[], base = 1): void {
    this.reset(base);
    this.adopt(entries);
    this.#announce({ type: 'write', entries });
  }

  /** Empties the list without telling a store. */
  reset(base = 1): void {
    this.#blocks = [];
    this.#starts = undefined;
    this.#length = 0;
    this.numbering.reset(base);
    this.#noteChange();
  }

  /** Adds entries that are stored already. */
  adopt(entries: readonly StoredEntry[]): void {
    for (const entry of entries) {
      let block = this.#blocks.at(-1);
      if (!block || block.length >= BLOCK_SIZE) {
        block?.seal();
        this.#blocks.push((block = new Block()));
        this.#starts = undefined;
      }
      block.set(block.length, entry);
    }
    this.#length += entries.length;
    this.#trim();
    this.#noteChange();
  }

  /** Inserts stored entries at the start, as many as fit. Existing entries keep their numbers. */
  prepend(entries: readonly StoredEntry[]): void {
    const older = new EntryList();
    older.capacity = this.#capacity - this.#length;
    older.adopt(entries);
    older.#blocks.at(-1)?.seal();
    this.#blocks = older.#blocks.concat(this.#blocks);
    this.#starts = undefined;
    this.#length += older.length;
    this.origin -= older.length;
    this.numbering.extend(older.length);
    this.#noteChange();
  }

  /**
   * Takes over the entries of a list that has this one's and more, without telling a store. If some have moved, all get
   * numbers that are new, so that a number which was shown never names another line.
   */
  takeOver(other: EntryList, { haveMoved }: { haveMoved: boolean }): void {
    if (haveMoved) {
      this.numbering.reset(this.numbering.numberAt(this.#length));
      this.origin += this.#length;
    }
    [this.#blocks, this.#length, this.#starts] = [other.#blocks, other.#length, undefined];
    other.reset();
    // Lines that were cut from a file's text would keep all of it in memory.
    this.#blocks.at(-1)?.seal();
    this.#trim();
    this.#noteChange();
  }

  /** Applies an update that came from the store. Returns false if the entry is not in the list. */
  refresh(entry: StoredEntry): boolean {
    const { block, index } = this.#locate(this.offsetOfId(entry.id));
    block?.set(index, entry);
    this.#noteChange();
    return block !== undefined;
  }

  /** Drops entries that were deleted elsewhere. The remaining entries keep their numbers. */
  retire(isDeleted: (id: number) => boolean): void {
    const runs: { first: number; count: number }[] = [];
    let offset = 0;
    this.forEachId((id) => {
      const last = runs.at(-1);
      if (isDeleted(id)) {
        if (last && last.first + last.count === offset) last.count++;
        else runs.push({ first: offset, count: 1 });
      }
      offset++;
    });
    for (const { first, count } of runs.reverse()) this.#retireRun(first, count);
  }

  #trim(): void {
    if (this.#length > this.#capacity) this.#retireRun(0, this.#length - this.#capacity);
  }

  #retireRun(offset: number, count: number): void {
    this.#cut(offset, count);
    this.numbering.retire(offset, count);
    if (offset === 0) this.origin += count;
  }

  #erase(line: string): number[] {
    const ids: number[] = [];
    for (let offset = this.#length; (offset = this.find(line, 'whole', 'backward', offset - 1)) >= 0;) {
      ids.push(...this.#cut(offset, 1));
      this.numbering.close(offset, 1);
    }
    return ids;
  }

  /** Takes entries out of their blocks, and returns their ids. */
  #cut(offset: number, count: number): number[] {
    const ids: number[] = [];
    while (ids.length < count) {
      const { block, index } = this.#locate(offset);
      if (!block) break;
      const taken = block.ids.slice(index, index + count - ids.length);
      ids.push(...taken);
      block.remove(index, taken.length);
      this.#length -= taken.length;
      this.#starts = undefined;
      if (block.length === 0) this.#blocks.splice(this.#blocks.indexOf(block), 1);
    }
    this.#noteChange();
    return ids;
  }

  #locate(offset: number): { block?: Block; index: number } {
    if (!(offset >= 0 && offset < this.#length)) return { index: 0 };
    // Appending to a full list touches only the first and last blocks, so avoid rebuilding `#starts`.
    const first = this.#blocks[0];
    if (first && offset < first.length) return { block: first, index: offset };
    const last = this.#blocks.at(-1);
    const lastStart = this.#length - (last?.length ?? 0);
    if (offset >= lastStart) return { block: last, index: offset - lastStart };

    const starts = (this.#starts ??= startsOf(this.#blocks));
    const isNear =
      (starts[this.#lastFound] ?? Infinity) <= offset && offset < (starts[this.#lastFound + 1] ?? 0);
    const found = isNear ? this.#lastFound : (this.#lastFound = blockAt(starts, offset));
    return { block: this.#blocks[found], index: offset - (starts[found] ?? 0) };
  }

  #noteChange(): void {
    this.version++;
    this.watchers.notify();
  }

  #announce(change: ListChange): void {
    for (const listener of this.listeners) listener(change);
  }
}

function startsOf(blocks: readonly Block[]): number[] {
  let end = 0;
  return blocks.map((block) => (end += block.length) - block.length);
}

function blockAt(starts: readonly number[], offset: number): number {
  return firstIndexWhere(starts.length, (i) => (starts[i] ?? 0) > offset) - 1;
}
