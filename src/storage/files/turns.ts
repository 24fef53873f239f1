/** Runs imports one at a time. Each must see what the one before has added, so a turn lasts until that is stored. */
import type { HistorySource } from '../../history/files/parse.js';
import type { HistoryLink } from '../sync/link.js';
import { exclusively } from '../tabs/exclusive.js';
import { privateStoreOf } from '../tabs/place.js';
import { Import, type ImportOptions, type ImportResult, type ImportTarget } from './import.js';

/** The links whose import has the turn: it runs, or its entries have yet to be stored. */
const importing = new WeakSet<HistoryLink>();

export async function importInto(
  target: ImportTarget,
  source: Blob | HistorySource,
  options: ImportOptions,
): Promise<ImportResult> {
  const { link } = target;
  const work = new Import(target, options);
  if (!link) return runInTurn(work, target, source);
  return exclusively(link, async () => {
    // In an outage this rejects, where waiting for the turn would hang.
    if (importing.has(link)) await link.commit();
    return runInTurn(work, target, source);
  });
}

/** Settles when the import has ended, which may be before its turn does. */
function runInTurn(
  work: Import,
  { shared: { list, place }, link }: ImportTarget,
  source: Blob | HistorySource,
): Promise<ImportResult> {
  const turn = place ? (privateStoreOf(place) ?? `history-terminal:import:${place.name}`) : list;
  return new Promise((resolve, reject) => {
    void exclusively(turn, async () => {
      if (link) importing.add(link);
      await work.run(source).then(resolve, reject);
      if (work.hasStored) await link?.whenCommitted();
      if (link) importing.delete(link);
    });
  });
}
