import type { SharedList } from '../shared-list.js';
import type { HistoryLink } from '../sync/link.js';
import { largestClaim } from '../tabs/sizes.js';

/** The history that an import or an export is for. */
export interface FileTarget {
  readonly shared: SharedList;
  /** Undefined if the terminal does not store its history. */
  readonly link: HistoryLink | undefined;
  /** Throws if the list is no longer the one that was meant: it was switched, or for an import, cleared. */
  readonly checkTarget: () => void;
}

/** Resolves once the history is loaded, to the most entries that it holds, in memory or in its store. */
export async function loadedSize({ shared, link }: FileTarget): Promise<number> {
  await link?.loadLatest();
  const { list, place, fileSize } = shared;
  return link && place ? Math.max(list.capacity, fileSize, await largestClaim(place)) : list.capacity;
}
