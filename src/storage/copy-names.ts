import type { CopyNames } from '../history/store/named-histories.js';
import { keysFrom, saveRecord } from './local-storage.js';
import { privateStoreOf, type Place } from './tabs/place.js';

/** The histories that `history -w name` has copied this one to, in any tab and on any visit. */
export function copyNamesOf(place: Place): CopyNames {
  const names = new Set<string>();
  if (privateStoreOf(place)) return names;
  const prefix = `history-terminal:copy:${JSON.stringify(place.name)}`;
  return {
    add(name) {
      names.add(name);
      saveRecord(prefix + name, {});
    },
    [Symbol.iterator]: () =>
      new Set([...names, ...keysFrom(prefix).map((key) => key.slice(prefix.length))]).values(),
  };
}
