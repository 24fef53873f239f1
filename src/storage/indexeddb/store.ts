import { hasDetails, identified, type HistoryEntry, type StoredEntry } from '../../history/entry.js';
import { idsOf } from '../../history/store/named-histories.js';
import {
  checkCount,
  readRange,
  type HistoryChange,
  type HistoryPage,
  type HistoryStore,
} from '../../history/store/store.js';
import { deleteRecord } from '../local-storage.js';
import { Connection } from './connection.js';
import { Log, sizeOf, type ReadResult } from './log.js';
import { ChangeChannel } from './change-channel.js';
import { notesOf, testOf, withNote } from './pending-deletions.js';

/** The tail is sealed into a chunk each time it has grown by this many entries. */
const TAIL_LENGTH = 256;

/** A history that is never read to its end is checked for stray details each time it has grown by this many entries. */
const SWEEP_LENGTH = 16 * TAIL_LENGTH;

/** A tab reads as soon as it hears of a deletion, and may still see its note then. One this old was abandoned. */
const ABANDONED_MS = 2000;

interface Database {
  readonly connection: Connection;
  readonly channel: ChangeChannel;
  /** Set once a record was found that cannot be read. Such a record must be left in place. */
  hasUnreadable?: boolean;
  wasRead?: boolean;
}

/** Keeps each history in an IndexedDB database of its own, which all tabs of the origin share. */
export class IndexedDBHistoryStore implements HistoryStore {
  readonly #databases = new Map<string, Database>();

  async read(name: string, from?: number, to?: number): Promise<StoredEntry[]> {
    await this.#beforeRead(name);
    const { entries } = await this.#inLog(name, 'readonly', async (log) => {
      const { chunks, tail } = await log.listKeys();
      return log.read([...chunks, ...tail]);
    });
    return entries.slice(...readRange(from, to));
  }

  async *pages(name: string): AsyncGenerator<HistoryPage> {
    const release = this.#database(name).connection.hold();
    try {
      await this.#beforeRead(name);
      // The tail and the last chunk come together, since sealing moves entries from one to the other.
      const first = await this.#inLog(name, 'readonly', async (log) => {
        const { chunks, tail, unknown } = await log.listKeys();
        const last = chunks.splice(-1);
        const result = await log.read([...last, ...tail]);
        result.faults.push(...(await log.readBare(unknown)).faults);
        return { result, key: last[0], older: sizeOf(chunks) };
      });
      let { result, key, older } = first;
      let detailed = 0;
      for (;;) {
        // Before the last page, since its reader need not come back.
        if (older === 0) void this.#sweep(name, first.key?.[0] ?? 0, detailed);
        yield pageOf(result, older);
        if (!key || older === 0) break;
        const [sequence] = key;
        [key, result] = await this.#inLog(name, 'readonly', async (log) => {
          const before = await log.chunkBefore(sequence);
          return [before, await log.read(before ? [before] : [])] as const;
        });
        older = key ? Math.max(0, older - key[1]) : 0;
        detailed += countDetailed(result);
      }
    } finally {
      release();
    }
  }

  async write(name: string, entries: Iterable<HistoryEntry>): Promise<void> {
    const stored = Array.from(entries, identified);
    const notes = notesOf(name, 0);
    const replace = (): Promise<void> =>
      this.#inLog(name, 'readwrite', async (log) => {
        if (stored.length === 0 && !this.#database(name).hasUnreadable) return log.clear();
        await log.truncate(0);
        await log.seal(stored);
      });
    await (stored.length === 0 ? withNote(name, undefined, replace) : replace());
    notes.forEach(deleteRecord);
    this.#database(name).channel.post({ type: 'write', ids: stored.map(({ id }) => id) });
  }

  async rewrite(
    name: string,
    change: (entries: readonly StoredEntry[]) => readonly StoredEntry[],
  ): Promise<void> {
    const stored = await this.#inLog(name, 'readwrite', async (log) => {
      const entries = change(await log.takeAll());
      await log.seal(entries);
      return entries;
    });
    if (stored.length > 0)
      this.#database(name).channel.post({ type: 'write', ids: stored.map(({ id }) => id) });
  }

  async append(
    name: string,
    entries: Iterable<HistoryEntry>,
    superseded: readonly number[] = [],
  ): Promise<void> {
    const added = Array.from(entries, identified);
    // An unfinished clear could not tell that such an entry came after it.
    const mayLookOld = added.some(({ time }) => time === undefined);
    if (mayLookOld && notesOf(name, 0).length > 0) await this.#finishDeletions(name, 0);
    const keys = await this.#inLog(name, 'readwrite', async (log) =>
      added.length < TAIL_LENGTH ? log.push(added) : log.seal(added).then(() => []),
    );
    this.#database(name).channel.post({ type: 'append', entries: added });
    await this.#delete(name, superseded);
    if (keys.some((key) => key % TAIL_LENGTH === 0)) {
      // The entries are safe either way: if this sealing fails, the next one does its work.
      await this.#inLog(name, 'readwrite', (log) => log.seal()).catch(() => undefined);
    }
    if (keys.some((key) => key % SWEEP_LENGTH === 0)) void this.#readToEnd(name);
  }

  async update(name: string, entry: StoredEntry): Promise<void> {
    const updated = identified(entry);
    let index = -1;
    await this.#inLog(name, 'readwrite', async (log) => {
      await log.editBackward(
        (entries) => {
          index = entries.findIndex(({ id }) => id === updated.id);
          return index < 0 ? undefined : entries.with(index, updated);
        },
        () => index >= 0,
      );
      if (index >= 0) await log.details.replace([updated]);
    });
    if (index >= 0) this.#database(name).channel.post({ type: 'update', entry: updated });
  }

  async remove(name: string, ids: readonly number[]): Promise<void> {
    await withNote(name, ids, async () => {
      // A removal that failed must not outlast this one: its entries may be added again next.
      await this.#finishDeletions(name, 0);
      await this.#delete(name, ids);
    });
    this.#database(name).channel.post({ type: 'remove', ids });
  }

  async truncate(name: string, count: number): Promise<void> {
    checkCount(count);
    await this.#inLog(name, 'readwrite', (log) => log.truncate(count));
  }

  watch(name: string, listener: (change: HistoryChange) => void): () => void {
    const { connection, channel } = this.#database(name);
    const stops = [connection.hold(), channel.listen((change) => listener(change))];
    return () => stops.splice(0).forEach((stop) => stop());
  }

  #beforeRead(name: string): Promise<void> {
    const database = this.#database(name);
    const age = database.wasRead ? ABANDONED_MS : 0;
    return this.#finishDeletions(name, age).then(() => void (database.wasRead = true));
  }

  /** Makes the deletions that a page began at least `age` milliseconds ago, and did not finish. */
  async #finishDeletions(name: string, age: number): Promise<void> {
    const notes = notesOf(name, age);
    if (notes.length === 0) return;
    const ids: number[] = [];
    let tests: ((entry: StoredEntry) => boolean)[] | undefined;
    const edit = (entries: StoredEntry[]): StoredEntry[] | undefined => {
      // The notes are read as late as can be, since their page may be finishing them.
      const found = idsOf(
        entries.filter((entry) => (tests ??= notes.map(testOf)).some((test) => test(entry))),
      );
      ids.push(...found);
      return found.size > 0 ? entries.filter(({ id }) => !found.has(id)) : undefined;
    };
    await this.#inLog(name, 'readwrite', async (log) => {
      await log.editBackward(edit, () => false);
      await log.details.delete(ids);
    });
    notes.forEach(deleteRecord);
    this.#database(name).channel.post({ type: 'remove', ids });
  }

  async #delete(name: string, ids: readonly number[]): Promise<void> {
    if (ids.length === 0) return;
    const wanted = new Set(ids);
    await this.#inLog(name, 'readwrite', async (log) => {
      await log.editBackward(
        (entries) => {
          const kept = entries.filter(({ id }) => !wanted.delete(id));
          return kept.length < entries.length ? kept : undefined;
        },
        () => wanted.size === 0,
      );
      await log.details.delete(ids);
    });
  }

  /**
   * Sweeps if there are more details than entries that have them. `detailed` counts those entries in the chunks before
   * `sequence`. The rest are counted now, since lines are added there.
   */
  async #sweep(name: string, sequence: number, detailed: number): Promise<void> {
    const hasStrays = async (log: Log): Promise<boolean> => {
      const [count, { chunks, tail }] = await Promise.all([log.details.count(), log.listKeys()]);
      const newest = [...chunks.filter(([other]) => other >= sequence), ...tail];
      return count > detailed && count > detailed + countDetailed(await log.read(newest));
    };
    try {
      if (await this.#inLog(name, 'readonly', hasStrays))
        await this.#inLog(name, 'readwrite', (log) => log.sweep());
    } catch {
      // The next sweep does its work.
    }
  }

  async #readToEnd(name: string): Promise<void> {
    try {
      for await (const { older } of this.pages(name)) if (older === 0) return;
    } catch {
      // As above.
    }
  }

  #inLog<Result>(
    name: string,
    mode: IDBTransactionMode,
    work: (log: Log) => Promise<Result>,
  ): Promise<Result> {
    const database = this.#database(name);
    return database.connection.use(mode, (store) =>
      work(new Log(store, () => (database.hasUnreadable = true))),
    );
  }

  #database(name: string): Database {
    const fullName = `history-terminal:${name}`;
    const database = this.#databases.get(name) ?? {
      connection: new Connection(fullName),
      channel: new ChangeChannel(fullName),
    };
    this.#databases.set(name, database);
    return database;
  }
}

function countDetailed({ entries }: ReadResult): number {
  return entries.filter(hasDetails).length;
}

function pageOf({ entries, faults }: ReadResult, older: number): HistoryPage {
  if (faults.length === 0) return { entries, older };
  const others = faults.length > 1 ? `, as were ${faults.length - 1} more` : '';
  return {
    entries,
    older,
    error: new Error(`${faults[0] ?? ''}; it was passed over and left in place${others}`),
  };
}
