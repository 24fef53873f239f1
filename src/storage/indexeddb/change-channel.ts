import type { HistoryChange } from '../../history/store/store.js';

type Listener = (change: HistoryChange) => void;

/** Delivers a history's changes to listeners: synchronously in this tab, and by broadcast to the others. */
export class ChangeChannel {
  readonly #name: string;
  readonly #listeners = new Set<Listener>();
  #channel: BroadcastChannel | undefined;

  constructor(name: string) {
    this.#name = name;
  }

  listen(listener: Listener): () => void {
    this.#listeners.add(listener);
    this.#channel ??= new BroadcastChannel(this.#name);
    this.#channel.onmessage = ({ data }: MessageEvent<HistoryChange>) => this.#deliver(data);
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size > 0) return;
      this.#channel?.close();
      this.#channel = undefined;
    };
  }

  post(change: HistoryChange): void {
    const channel = this.#channel ?? new BroadcastChannel(this.#name);
    channel.postMessage(change);
    if (channel !== this.#channel) channel.close();
    this.#deliver(change);
  }

  #deliver(change: HistoryChange): void {
    for (const listener of this.#listeners) listener(change);
  }
}
