import { expect } from './fixtures.js';

export const CACHE = 'history-terminal-starts';

/** The checksums of the stored snapshots. */
export const snapshots = (page) =>
  page.evaluate(async (name) => {
    const entries = await (await caches.open(name)).matchAll();
    return entries.map(({ headers }) => headers.get('x-checksum'));
  }, CACHE);

/** Waits until the one stored snapshot is not `earlier`. */
export async function newSnapshot(page, earlier) {
  await expect.poll(() => snapshots(page)).toEqual([expect.not.stringContaining(earlier ?? ' ')]);
  return (await snapshots(page))[0];
}
