import { idsFromNow, type StoredEntry } from '../../history/entry.js';
import type { EntryList } from '../../history/list/entry-list.js';
import type { HistoryPage } from '../../history/store/store.js';
import type { Writer } from './writer.js';

type Test = (entry: StoredEntry) => boolean;

export interface ForgettingOptions {
  /** The terminal's own entries, and those of other tabs. */
  readonly lists: readonly EntryList[];
  readonly writer: Writer;
  /** The name of the `BroadcastChannel` for forgotten lines. */
  readonly channelName: string;
  readonly pages: () => AsyncIterable<HistoryPage>;
  /** Deletes entries from memory and from the store. */
  readonly discard: (ids: readonly number[]) => void;
  readonly removeFromCopies: (isForgotten: Test) => Promise<void>;
}

/** Deletes a line wherever it is: at once from memory and other tabs, and then from the store and its copies. */
export class Forgetting {
  readonly #options: ForgettingOptions;
  /** The lines that the store has yet to be searched for, each with a test for the entries that were there by then. */
  readonly #lines = new Map<string, Test>();
  #channel: BroadcastChannel | undefined;

  constructor(options: ForgettingOptions) {
    this.#options = options;
  }

  get isDone(): boolean {
    return this.#lines.size === 0;
  }

  start(line: string): void {
    const [now, isNew] = [Date.now(), idsFromNow()];
    this.#lines.set(line, ({ id, time = 0 }) => !isNew(id) && !(time > now && time <= Date.now()));
    this.#channel?.postMessage(line);
    this.#options.discard(this.#idsOf(line));
  }

  /** Deletes the entries that memory had no room for, and the copies. If that fails, the lines wait for the next call. */
  async finish(): Promise<void> {
    const { writer, pages, discard, removeFromCopies } = this.#options;
    const lines = new Map(this.#lines);
    const isForgotten: Test = (entry) => lines.get(entry.line)?.(entry) ?? false;
    const ids: number[] = [];
    for await (const { entries } of pages()) for (const { id } of entries.filter(isForgotten)) ids.push(id);
    discard(ids);
    await writer.flush();
    await removeFromCopies(isForgotten);
    for (const [line, isOld] of lines) if (this.#lines.get(line) === isOld) this.#lines.delete(line);
  }

  listen(): void {
    this.#channel = new BroadcastChannel(this.#options.channelName);
    this.#channel.onmessage = ({ data }: MessageEvent<string>) => this.#follow(data);
  }

  stopListening(): void {
    this.#channel?.close();
    this.#channel = undefined;
  }

  /** The other terminal deletes what the store has. This one may have the line in memory alone, or be about to store it. */
  #follow(line: string): void {
    const { lists, writer, discard } = this.#options;
    const ids = new Set(this.#idsOf(line));
    discard([...ids].filter((id) => writer.outbox.isAdding(id)));
    for (const list of lists) list.retire((id) => ids.has(id));
  }

  #idsOf(line: string): number[] {
    return this.#options.lists.flatMap((list) => list.idsOfLine(line));
  }
}
