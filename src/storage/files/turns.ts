/** Runs imports one at a time. Each must see what the one before has added, so a turn lasts until that is stored. */
import type { HistorySource } from '../../history/files/parse.js';
import type { HistoryLink } from '../sync/link.js';
import { exclusively } from '../tabs/exclusive.js';
import { privateStoreOf } from '../tabs/place.js';
import { Import, type ImportOptions, type ImportResult, type ImportTarget } from './import.js';

/** The links that have yet to store what an import gave them. */
const importing = new WeakSet<HistoryLink>();

export async function importInto(
  target: ImportTarget,
  source: Blob | HistorySource,
  options: ImportOptions,
): Promise<ImportResult> {
  const { shared, link } = target;
  const work = new Import(target, options);
  // In an outage this rejects, where waiting for the turn would hang.
  if (link && importing.has(link)) await link.commit();

  const { list, place } = shared;
  const turn = place ? (privateStoreOf(place) ?? `history-terminal:import:${place.name}`) : list;
  return new Promise((resolve, reject) => {
    void exclusively(turn, async () => {
      await work.run(source).then(resolve, reject);
      if (!link || !work.hasStored) return;
      importing.add(link);
      await link.emptied();
      importing.delete(link);
    });
  });
}
