import { identified, type HistoryEntry, type StoredEntry } from '../../history/entry.js';
import {
  checkCount,
  readRange,
  type HistoryChange,
  type HistoryPage,
  type HistoryStore,
} from '../../history/store/store.js';
import { Connection } from './connection.js';
import { Log, sizeOf, type ReadResult } from './log.js';
import { ChangeChannel } from './change-channel.js';

/** The tail is sealed into a chunk each time it has grown by this many entries. */
const TAIL_LENGTH = 256;

interface Database {
  readonly connection: Connection;
  readonly channel: ChangeChannel;
  /** Set once a record was found that cannot be read. Such a record must be left in place. */
  hasUnreadable?: boolean;
}

/** Keeps each history in an IndexedDB database of its own, which all tabs of the origin share. */
export class IndexedDBHistoryStore implements HistoryStore {
  readonly #databases = new Map<string, Database>();

  async read(name: string, from?: number, to?: number): Promise<StoredEntry[]> {
    const { entries } = await this.#inLog(name, 'readonly', async (log) => {
      const { chunks, tail } = await log.listKeys();
      return log.read([...chunks, ...tail]);
    });
    return entries.slice(...readRange(from, to));
  }

  async *pages(name: string): AsyncGenerator<HistoryPage> {
    const release = this.#database(name).connection.hold();
    try {
      // The tail and the last chunk come together, since sealing moves entries from one to the other.
      const first = await this.#inLog(name, 'readonly', async (log) => {
        const { chunks, tail, unknown } = await log.listKeys();
        const last = chunks.splice(-1);
        const result = await log.read([...last, ...tail]);
        result.faults.push(...(await log.read(unknown)).faults);
        return { result, key: last[0], older: sizeOf(chunks) };
      });
      let { result, key, older } = first;
      yield pageOf(result, older);
      while (key && older > 0) {
        const [sequence] = key;
        [key, result] = await this.#inLog(name, 'readonly', async (log) => {
          const before = await log.chunkBefore(sequence);
          return [before, await log.read(before ? [before] : [])] as const;
        });
        older = key ? Math.max(0, older - key[1]) : 0;
        yield pageOf(result, older);
      }
    } finally {
      release();
    }
  }

  async write(name: string, entries: Iterable<HistoryEntry>): Promise<void> {
    const stored = Array.from(entries, identified);
    await this.#inLog(name, 'readwrite', async (log) => {
      if (stored.length === 0 && !this.#database(name).hasUnreadable) return log.clear();
      await log.truncate(0);
      await log.seal(stored);
    });
    this.#database(name).channel.post({ type: 'write', ids: stored.map(({ id }) => id) });
  }

  async append(
    name: string,
    entries: Iterable<HistoryEntry>,
    superseded: readonly number[] = [],
  ): Promise<void> {
    const added = Array.from(entries, identified);
    const keys = await this.#inLog(name, 'readwrite', async (log) =>
      added.length < TAIL_LENGTH ? log.push(added) : log.seal(added).then(() => []),
    );
    this.#database(name).channel.post({ type: 'append', entries: added });
    await this.#delete(name, superseded);
    if (keys.some((key) => key % TAIL_LENGTH === 0)) {
      // The entries are safe either way: if this sealing fails, the next one does its work.
      await this.#inLog(name, 'readwrite', (log) => log.seal()).catch(() => undefined);
    }
  }

  async update(name: string, entry: StoredEntry): Promise<void> {
    const updated = identified(entry);
    let index = -1;
    await this.#inLog(name, 'readwrite', (log) =>
      log.editBackward(
        (entries) => {
          index = entries.findIndex(({ id }) => id === updated.id);
          return index < 0 ? undefined : entries.with(index, updated);
        },
        () => index >= 0,
      ),
    );
    if (index >= 0) this.#database(name).channel.post({ type: 'update', entry: updated });
  }

  async remove(name: string, ids: readonly number[]): Promise<void> {
    await this.#delete(name, ids);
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

  async #delete(name: string, ids: readonly number[]): Promise<void> {
    if (ids.length === 0) return;
    const wanted = new Set(ids);
    await this.#inLog(name, 'readwrite', (log) =>
      log.editBackward(
        (entries) => {
          const kept = entries.filter(({ id }) => !wanted.delete(id));
          return kept.length < entries.length ? kept : undefined;
        },
        () => wanted.size === 0,
      ),
    );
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

function pageOf({ entries, faults }: ReadResult, older: number): HistoryPage {
  if (faults.length === 0) return { entries, older };
  const others = faults.length > 1 ? `, as were ${faults.length - 1} more` : '';
  return {
    entries,
    older,
    error: new Error(`${faults[0] ?? ''}; it was passed over and left in place${others}`),
  };
}
