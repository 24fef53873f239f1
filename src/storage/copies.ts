import { Copies, type IdSpan } from '../history/store/copies.js';
import { keysFrom, recordAt, saveRecord } from './local-storage.js';
import { privateStoreOf, type Place } from './tabs/place.js';

/** What `history -w name` has copied from this history, in any tab and on any visit. */
export function copiesOf(place: Place): Copies {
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
