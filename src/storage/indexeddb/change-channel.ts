import { hasDetails } from '../../history/entry.js';
import type { HistoryChange } from '../../history/store/store.js';
import { addDetails, detailsRecord } from './details-format.js';
import { chunkRecord, entriesIn } from './format.js';

type Listener = (change: HistoryChange) => void;

/** The entries of a large append travel as a `chunk` and its `details`, which are cloned several times as fast. */
type Message = HistoryChange & { readonly chunk?: unknown; readonly details?: unknown };

/** Smaller appends travel as they are, since a tab that runs a release without `chunk` sees one only after a reload. */
const MIN_CHUNK = 1024;

function messageOf(change: HistoryChange): Message {
  if (change.type !== 'append' || change.entries.length < MIN_CHUNK) return change;
  const { entries } = change;
  return {
    type: 'append',
    entries: [],
    chunk: chunkRecord(entries),
    details: detailsRecord(entries.filter(hasDetails)),
  };
}

function changeIn(message: Message): HistoryChange {
  const entries = entriesIn(message.chunk);
  if (entries) addDetails(entries, [message.details]);
  return entries ? { type: 'append', entries } : message;
}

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
    this.#channel.onmessage = ({ data }: MessageEvent<Message>) => this.#deliver(changeIn(data));
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size > 0) return;
      this.#channel?.close();
      this.#channel = undefined;
    };
  }

  post(change: HistoryChange): void {
    const channel = this.#channel ?? new BroadcastChannel(this.#name);
    channel.postMessage(messageOf(change));
    if (channel !== this.#channel) channel.close();
    this.#deliver(change);
  }

  #deliver(change: HistoryChange): void {
    for (const listener of this.#listeners) listener(change);
  }
}
