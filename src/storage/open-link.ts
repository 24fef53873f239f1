/** With all that it imports, this is the part of storage that loads after the first prompt. */
import { Copies, type IdSpan } from '../history/store/copies.js';
import { withNote } from './indexeddb/pending-deletions.js';
import { IndexedDBHistoryStore } from './indexeddb/store.js';
import { keysFrom, recordAt, saveRecord } from './local-storage.js';
import { HistoryLink, type EarlyChange, type LinkOptions } from './sync/link.js';
import { privateStoreOf, type Place } from './tabs/place.js';
import { largestClaim } from './tabs/sizes.js';

/** The options that do not follow from the place. */
export type ListOptions = Omit<
  LinkOptions,
  'name' | 'store' | 'copies' | 'forgetChannel' | 'largestClaim' | 'onRemovalWaits'
>;

export function openLink(place: Place, options: ListOptions, early: readonly EarlyChange[]): HistoryLink {
  return new HistoryLink(
    {
      ...options,
      name: place.name,
      store: place.store ?? new IndexedDBHistoryStore(),
      copies: copiesOf(place),
      forgetChannel: forgetChannelOf(place),
      largestClaim: () => largestClaim(place),
      onRemovalWaits: (ids, done) => {
        if (!place.store) void withNote(place.name, ids, done);
      },
    },
    early,
  );
}

/** What `history -w name` has copied from this history, in any tab and on any visit. */
function copiesOf(place: Place): Copies {
  if (privateStoreOf(place)) return new Copies();
  const prefix = `history-terminal:copy:${JSON.stringify(place.name)}`;
  /** What the browser has refused to save. */
  const unsaved = new Map<string, IdSpan[]>();
  return new Copies({
    set: (name, spans) => saveRecord(prefix + name, { spans }) || unsaved.set(name, spans),
    *[Symbol.iterator]() {
      for (const key of keysFrom(prefix)) {
        const spans = recordAt(key)?.spans;
        if (Array.isArray(spans)) yield [key.slice(prefix.length), spans.filter(isSpan)];
      }
      yield* unsaved;
    },
  });
}

function isSpan(value: unknown): value is IdSpan {
  return Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
}

/** Two stores in memory hold two histories, even under one name. */
const storeIds = new WeakMap<object, number>();

/** Names the channel on which terminals tell each other of a forgotten line. They may have it where no store does. */
function forgetChannelOf(place: Place): string {
  const store = privateStoreOf(place);
  if (store && !storeIds.has(store)) storeIds.set(store, Math.random());
  return `history-terminal-forget:${(store && storeIds.get(store)) ?? ''}:${place.name}`;
}
