/** With all that it imports, this is the part of storage that loads after the first prompt. */
import { copiesOf } from './copies.js';
import { withNote } from './indexeddb/pending-deletions.js';
import { IndexedDBHistoryStore } from './indexeddb/store.js';
import { HistoryLink, type EarlyChange, type LinkOptions } from './sync/link.js';
import { forgetChannelOf } from './tabs/forget-channel.js';
import type { Place } from './tabs/place.js';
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
