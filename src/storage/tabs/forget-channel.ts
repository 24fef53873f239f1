import { privateStoreOf, type Place } from './place.js';

/** Two stores in memory hold two histories, even under one name. */
const storeIds = new WeakMap<object, number>();

/** Names the channel on which terminals tell each other of a forgotten line. They may have it where no store does. */
export function forgetChannelOf(place: Place): string {
  const store = privateStoreOf(place);
  if (store && !storeIds.has(store)) storeIds.set(store, Math.random());
  return `history-terminal-forget:${(store && storeIds.get(store)) ?? ''}:${place.name}`;
}
