import { expect } from './fixtures.js';

export const CACHE = 'history-terminal-starts';

/** The checksums of the stored snapshots. */
export const snapshots = (page) =>
  page.evaluate(async (name) => {
    const entries = await (await caches.open(name)).matchAll();
    return entries.map(({ headers }) => headers.get('x-checksum'));
  }, CACHE);

/** Waits until a snapshot other than `earlier` is stored, as the only one. Gives its checksum. */
export async function newSnapshot(page, earlier) {
  await expect.poll(async () => (await snapshots(page)).some((checksum) => checksum !== earlier)).toBe(true);
  const stored = await snapshots(page);
  expect(stored).toHaveLength(1);
  return stored[0];
}
