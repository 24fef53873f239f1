import { identified, type HistoryEntry, type StoredEntry } from '../../history/entry.js';
import {
  checkCount,
  readRange,
  type HistoryChange,
  type HistoryPage,
  type HistoryStore,
} from '../../history/store/store.js';
import { Connection } from './connection.js';
import { Log, sizeOf, type Reading } from './log.js';
import { Noticeboard } from './change-channel.js';

/** The tail is sealed into a chunk each time it has grown by this many entries. */
const TAIL_LENGTH = 256;

/** Keeps each history in an IndexedDB database of its own, which all tabs of the origin share. */
export class IndexedDBHistoryStore implements HistoryStore {
  readonly #places = new Map<string, { connection: Connection; board: Noticeboard }>();

  async read(name: string, from?: number, to?: number): Promise<StoredEntry[]> {
    const { entries } = await this.#inLog(name, 'readonly', async (log) => {
      const { chunks, tail } = await log.survey();
      return log.read([...chunks, ...tail]);
    });
    return entries.slice(...readRange(from, to));
  }

  async *pages(name: string): AsyncGenerator<HistoryPage> {
    const release = this.#place(name).connection.hold();
    try {
      // The tail and the last chunk come together, since sealing moves entries from one to the other.
      const first = await this.#inLog(name, 'readonly', async (log) => {
        const { chunks, tail, strays } = await log.survey();
        const last = chunks.splice(-1);
        const reading = await log.read([...last, ...tail]);
        reading.faults.push(...(await log.read(strays)).faults);
        return { reading, key: last[0], older: sizeOf(chunks) };
      });
      let { reading, key, older } = first;
      yield pageOf(reading, older);
      while (key && older > 0) {
        const [sequence] = key;
        [key, reading] = await this.#inLog(name, 'readonly', async (log) => {
          const before = await log.chunkBefore(sequence);
          return [before, await log.read(before ? [before] : [])] as const;
        });
        older = key ? Math.max(0, older - key[1]) : 0;
        yield pageOf(reading, older);
      }
    } finally {
      release();
    }
  }

  async write(name: string, entries: Iterable<HistoryEntry>): Promise<void> {
    const stored = Array.from(entries, identified);
    await this.#inLog(name, 'readwrite', async (log) => {
      await log.truncate(0);
      await log.seal(stored);
    });
    this.#place(name).board.post({ type: 'write', ids: stored.map(({ id }) => id) });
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
    this.#place(name).board.post({ type: 'append', entries: added });
    await this.#delete(name, superseded);
    if (keys.some((key) => key % TAIL_LENGTH === 0)) {
      // The entries are safe either way, and the next sealing makes up for one that fails.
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
    if (index >= 0) this.#place(name).board.post({ type: 'update', entry: updated });
  }

  async remove(name: string, ids: readonly number[]): Promise<void> {
    await this.#delete(name, ids);
    this.#place(name).board.post({ type: 'remove', ids });
  }

  async truncate(name: string, count: number): Promise<void> {
    checkCount(count);
    await this.#inLog(name, 'readwrite', (log) => log.truncate(count));
  }

  watch(name: string, listener: (change: HistoryChange) => void): () => void {
    const { connection, board } = this.#place(name);
    const stops = [connection.hold(), board.listen((change) => listener(change))];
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
    return this.#place(name).connection.use(mode, (store) => work(new Log(store)));
  }

  #place(name: string): { connection: Connection; board: Noticeboard } {
    const fullName = `history-terminal:${name}`;
    const place = this.#places.get(name) ?? {
      connection: new Connection(fullName),
      board: new Noticeboard(fullName),
    };
    this.#places.set(name, place);
    return place;
  }
}

function pageOf({ entries, faults }: Reading, older: number): HistoryPage {
  if (faults.length === 0) return { entries, older };
  const others = faults.length > 1 ? `, as were ${faults.length - 1} more` : '';
  return {
    entries,
    older,
    error: new Error(`${faults[0] ?? ''}; it was passed over and left in place${others}`),
  };
}
