import type { StoredEntry } from '../../history/entry.js';
import { formatHistory } from '../../history/files/format.js';
import { idsOf } from '../../history/store/named-histories.js';
import { BOOLEAN, checkOptions, FUNCTION } from '../../settings/check.js';
import { loadedSize, type FileTarget } from './target.js';

export interface ExportOptions {
  /** Default: only if an entry has a time, or could not be read back without one. */
  timestamps?: boolean;
  /** Called if entries were left out, with how many of them hold a secret. */
  onLeftOut?: (counts: { readonly secrets: number }) => void;
}

/** All entries, in memory or in the store, as a file that bash reads. */
export async function exportFrom(source: FileTarget, options: ExportOptions): Promise<string> {
  checkOptions('exportHistory', options, { timestamps: BOOLEAN, onLeftOut: FUNCTION });
  const { shared, link, checkTarget } = source;
  const { list } = shared;
  const size = await loadedSize(source);
  const pages: (readonly StoredEntry[])[] = [];
  if (link && size > list.capacity) for await (const page of link.storedPages()) pages.unshift(page);
  checkTarget();
  const inMemory = [...list.entries(), ...(link?.foreign.entries() ?? [])];
  const ids = idsOf(pages.length > 0 ? inMemory : []);
  const entries = [...pages.flat().filter(({ id }) => !ids.has(id)), ...inMemory];
  const isSecret = shared.secretTest();
  const allowed = entries.filter((entry) => !isSecret(entry));
  if (allowed.length < entries.length) options.onLeftOut?.({ secrets: entries.length - allowed.length });
  return formatHistory(allowed, { timestamps: options.timestamps });
}
