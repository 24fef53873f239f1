import { readFileSync } from 'node:fs';
import { expect, test } from '../support/test.js';

async function loadFixture(page, name = 'format-1') {
  const text = readFileSync(new URL(`../fixtures/${name}.js`, import.meta.url), 'utf8');
  await page.evaluate(async (source) => {
    window.fixture = await import(`data:text/javascript,${encodeURIComponent(source)}`);
    // As text, since lone surrogates, maps and typed arrays do not all reach the test whole.
    window.show = (value) =>
      JSON.stringify(value, (_key, part) =>
        part instanceof Map || ArrayBuffer.isView(part) ? [part.constructor.name, ...part] : part,
      );
  }, text);
}

function storeFixture(page) {
  return page.evaluate(async () => {
    const { database, records, draft } = fixture;
    if (draft) localStorage.setItem(...draft);
    const opening = indexedDB.open(database.name, database.version);
    opening.onupgradeneeded = () => {
      const store = opening.result.createObjectStore(database.objectStore, { autoIncrement: true });
      for (const [key, value] of records) store.put(value, key);
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
    opening.result.close();
  });
}

// This test stays for good: every release must open what format 1 stored.
test('a history of format 1 opens whole, and takes new lines', async ({ open, page }) => {
  await open('');
  await loadFixture(page);
  await storeFixture(page);

  const term = await open();
  await loadFixture(page);
  await expect(term).toHaveLine('echo unsent', { cursor: 4 });
  await term.press('Control+u');
  expect((await term.run('!1 !4')).line).toBe('ls -l git status');
  const [found, expected, newest] = await page.evaluate(async () => {
    await el.syncHistory();
    const entries = await new IndexedDBHistoryStore().read('default');
    return [show(entries.slice(0, -1)), show(fixture.entries), entries.at(-1).line];
  });
  expect([found, newest, await page.evaluate('errors')]).toEqual([expected, 'ls -l git status', []]);
});

// So does this one.
test('a history with details opens whole', async ({ open, page }) => {
  await open('');
  await loadFixture(page, 'details-1');
  await storeFixture(page);
  const [found, expected] = await page.evaluate(async () => [
    await new IndexedDBHistoryStore().read('default'),
    fixture.entries,
  ]);
  expect(found).toStrictEqual(expected);
});

for (const name of ['format-1', 'details-1']) {
  test(`the fixture ${name} is what the store writes`, async ({ open, page }) => {
    await open('');
    await loadFixture(page, name);
    const [found, expected] = await page.evaluate(async () => {
      const store = new IndexedDBHistoryStore();
      await store.write('default', fixture.entries.slice(0, 3));
      await store.append('default', fixture.entries.slice(3));
      const [keys, values] = [
        await onRecords((all) => all.getAllKeys()),
        await onRecords((all) => all.getAll()),
      ];
      return [show(keys.map((key, index) => [key, values[index]])), show(fixture.records)];
    });
    expect(JSON.parse(found)).toEqual(JSON.parse(expected));
  });
}
