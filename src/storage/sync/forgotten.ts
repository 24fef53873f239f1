import { idsFromNow, type StoredEntry } from '../../history/entry.js';

/** Lines that the user has forgotten, until the store was searched for copies that memory did not have. */
export class Forgotten {
  /** By line: whether an entry was there already when the line was forgotten. */
  readonly #lines = new Map<string, (entry: StoredEntry) => boolean>();

  get isEmpty(): boolean {
    return this.#lines.size === 0;
  }

  add(line: string): void {
    const [now, isNew] = [Date.now(), idsFromNow()];
    this.#lines.set(line, ({ id, time = 0 }) => !isNew(id) && !(time > now && time <= Date.now()));
  }

  /** Finds the ids of the copies. If reading fails, the lines wait for the next call. */
  async takeCopies(pages: AsyncIterable<{ readonly entries: readonly StoredEntry[] }>): Promise<number[]> {
    const lines = new Map(this.#lines);
    const ids: number[] = [];
    for await (const { entries } of pages) {
      for (const entry of entries) if (lines.get(entry.line)?.(entry)) ids.push(entry.id);
    }
    for (const [line, isOld] of lines) if (this.#lines.get(line) === isOld) this.#lines.delete(line);
    return ids;
  }
}
