import type { StoredEntry } from '../entry.js';
import type { LineFilter } from './letter-set.js';
import type { Match } from './match.js';
import { PackedLines } from './packed-lines.js';
import { folderOf, type Folder, type RunFilter } from './run-filter.js';

/**
 * Large enough to put a block's text in V8's large-object space, which the garbage collector never copies.
 */
export const BLOCK_SIZE = 4096;

/** It ends at its last value, so it takes no room in a block of imported lines that have none. */
type Column<Value> = (Value | undefined)[];

function put<Value>(column: Column<Value>, index: number, value: Value | undefined): void {
  if (value !== undefined || index < column.length) column[index] = value;
}

/** Consecutive entries, stored as parallel arrays: one object per entry would double the memory. */
export class Block {
  ids: number[] = [];
  #lines: string[] | PackedLines = [];
  /** NaN stands for no time, so that the array holds unboxed numbers. */
  #times: number[] = [];
  #folders: Column<Folder> = [];
  #durations: Column<number> = [];
  #exitCodes: Column<number> = [];
  /** Keyed by id, since few entries have these. */
  readonly #data = new Map<number, unknown>();
  readonly #kept = new Set<number>();

  get length(): number {
    return this.ids.length;
  }

  lineAt(index: number): string | undefined {
    return index < 0 ? undefined : this.#lines.at(index);
  }

  get(index: number): StoredEntry | undefined {
    const line = this.lineAt(index);
    const id = this.ids[index];
    if (line === undefined || id === undefined) return undefined;
    const entry: { -readonly [K in keyof StoredEntry]: StoredEntry[K] } = { line, id };
    const time = this.#times[index];
    if (!Number.isNaN(time)) entry.time = time;
    if (this.#folders[index]) entry.cwd = this.#folders[index].description;
    if (this.#durations[index] !== undefined) entry.duration = this.#durations[index];
    if (this.#exitCodes[index] !== undefined) entry.exitCode = this.#exitCodes[index];
    if (this.#data.has(id)) entry.data = this.#data.get(id);
    if (this.#kept.has(id)) entry.isKept = true;
    return entry;
  }

  /** Replaces an entry, or adds one when `index` is the length. */
  set(index: number, { line, id, time, cwd, duration, exitCode, data, isKept }: StoredEntry): void {
    if (this.lineAt(index) !== line) {
      if (!Array.isArray(this.#lines)) this.#lines = this.#lines.unpack();
      this.#lines[index] = line;
    }
    this.#forget(this.ids[index]);
    this.ids[index] = id;
    this.#times[index] = time ?? NaN;
    put(this.#folders, index, folderOf(cwd));
    put(this.#durations, index, duration);
    put(this.#exitCodes, index, exitCode);
    if (data !== undefined) this.#data.set(id, data);
    if (isKept) this.#kept.add(id);
  }

  remove(index: number, count: number): void {
    for (const column of [this.#lines, this.#times, this.#folders, this.#durations, this.#exitCodes])
      column.splice(index, count);
    for (const id of this.ids.splice(index, count)) this.#forget(id);
  }

  /** Compacts the block. Call it once no more entries will be appended. */
  seal(): void {
    if (Array.isArray(this.#lines)) this.#lines = PackedLines.of(this.#lines) ?? this.#lines;
    // Copying releases the spare capacity that the arrays allocated as they grew.
    this.ids = this.ids.slice();
    this.#times = this.#times.slice();
    this.#folders = this.#folders.slice();
    this.#durations = this.#durations.slice();
    this.#exitCodes = this.#exitCodes.slice();
  }

  /** Indexes a sealed block for searches. False if there was nothing to do. */
  index(): boolean {
    return !Array.isArray(this.#lines) && this.#lines.index();
  }

  /** False only if no line of the block matches. */
  mayMatch(text: string, match: Match): boolean {
    return Array.isArray(this.#lines) || this.#lines.mayMatch(text, match);
  }

  /** The last index up to `from` whose entry passes the filter, or -1. */
  lastRun({ folder, exit }: RunFilter, from: number): number {
    const folders = this.#folders;
    for (let index = from; index >= 0; index--) {
      if (folder !== undefined && folders[index] !== folder) continue;
      if (!exit || exit(this.#exitCodes[index])) return index;
    }
    return -1;
  }

  /** The last index up to `from` whose entry may pass the filters, or -1. */
  lastPassing(filter: LineFilter, from: number, runs: RunFilter): number {
    for (let index = from; ;) {
      const run = this.lastRun(runs, index);
      index = Array.isArray(this.#lines) ? run : this.#lines.lastPassing(filter, run);
      if (index === run) return index;
    }
  }

  #forget(id: number | undefined): void {
    if (id === undefined) return;
    this.#data.delete(id);
    this.#kept.delete(id);
  }
}
