import { idsFromNow, type StoredEntry } from '../../history/entry.js';

type Test = (entry: StoredEntry) => boolean;

/** Lines that the user has forgotten. It tells other tabs, and holds each until the store was searched for it. */
export class Forgotten {
  /** By line: whether an entry was there already when the line was forgotten. */
  readonly #lines = new Map<string, Test>();
  #channel: BroadcastChannel | undefined;

  get isEmpty(): boolean {
    return this.#lines.size === 0;
  }

  add(line: string): void {
    const [now, isNew] = [Date.now(), idsFromNow()];
    this.#lines.set(line, ({ id, time = 0 }) => !isNew(id) && !(time > now && time <= Date.now()));
    this.#channel?.postMessage(line);
  }

  /** Gives `remove` a test for the forgotten entries. If it fails, the lines wait for the next call. */
  async purge(remove: (isForgotten: Test) => Promise<void>): Promise<void> {
    const lines = new Map(this.#lines);
    await remove((entry) => lines.get(entry.line)?.(entry) ?? false);
    for (const [line, isOld] of lines) if (this.#lines.get(line) === isOld) this.#lines.delete(line);
  }

  /** Calls the listener with each line that another terminal forgets. */
  listen(channelName: string, listener: (line: string) => void): void {
    this.#channel = new BroadcastChannel(channelName);
    this.#channel.onmessage = ({ data }: MessageEvent<string>) => listener(data);
  }

  stopListening(): void {
    this.#channel?.close();
    this.#channel = undefined;
  }
}
