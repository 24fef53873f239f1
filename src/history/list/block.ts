import type { StoredEntry } from '../entry.js';
import type { LineFilter } from './letter-set.js';
import type { Match } from './match.js';
import { PackedLines } from './packed-lines.js';

/**
 * Large enough to put a block's text in V8's large-object space, which the garbage collector never copies.
 */
export const BLOCK_SIZE = 4096;

/** Consecutive entries, stored as parallel arrays: one object per entry would double the memory. */
export class Block {
  ids: number[] = [];
  #lines: string[] | PackedLines = [];
  /** NaN stands for no time, so that the array holds unboxed numbers. */
  #times: number[] = [];
  /** Keyed by id, and sparse: most entries of a large history are imported, and have no exit code or data. */
  readonly #exitCodes = new Map<number, number>();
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
    if (this.#exitCodes.has(id)) entry.exitCode = this.#exitCodes.get(id);
    if (this.#data.has(id)) entry.data = this.#data.get(id);
    if (this.#kept.has(id)) entry.isKept = true;
    return entry;
  }

  /** Replaces an entry, or adds one when `index` is the length. */
  set(index: number, { line, id, time, exitCode, data, isKept }: StoredEntry): void {
    if (this.lineAt(index) !== line) {
      if (!Array.isArray(this.#lines)) this.#lines = this.#lines.unpack();
      this.#lines[index] = line;
    }
    this.#forget(this.ids[index]);
    this.ids[index] = id;
    this.#times[index] = time ?? NaN;
    if (exitCode !== undefined) this.#exitCodes.set(id, exitCode);
    if (data !== undefined) this.#data.set(id, data);
    if (isKept) this.#kept.add(id);
  }

  remove(index: number, count: number): void {
    this.#lines.splice(index, count);
    this.#times.splice(index, count);
    for (const id of this.ids.splice(index, count)) this.#forget(id);
  }

  /** Compacts the block. Call it once no more entries will be appended. */
  seal(): void {
    if (Array.isArray(this.#lines)) this.#lines = PackedLines.of(this.#lines) ?? this.#lines;
    // Copying releases the spare capacity that the arrays allocated as they grew.
    this.ids = this.ids.slice();
    this.#times = this.#times.slice();
  }

  /** Indexes a sealed block for searches. False if there was nothing to do. */
  index(): boolean {
    return !Array.isArray(this.#lines) && this.#lines.index();
  }

  /** False only if no line of the block matches. */
  mayMatch(text: string, match: Match): boolean {
    return Array.isArray(this.#lines) || this.#lines.mayMatch(text, match);
  }

  /** The last index up to `from` whose line may pass the filter, or -1. */
  lastPassing(filter: LineFilter, from: number): number {
    return Array.isArray(this.#lines) ? from : this.#lines.lastPassing(filter, from);
  }

  #forget(id: number | undefined): void {
    if (id === undefined) return;
    this.#exitCodes.delete(id);
    this.#data.delete(id);
    this.#kept.delete(id);
  }
}
