/** Entries' folders and durations in IndexedDB, also beside tabs of earlier releases. */
import { hasRelease, useRelease } from '../support/releases.js';
import { expect, inPage, test as base } from '../support/test.js';

const test = base.extend({
  /** Opens a tab that runs an earlier release, and gives its page. */
  openRelease: async ({ context, open }, use) => {
    await use(async (commit) => {
      base.skip(!hasRelease(commit), `needs the commit ${commit}`);
      const tab = await context.newPage();
      await useRelease(tab, commit);
      await open(undefined, { tab });
      await tab.evaluate(() => el.syncHistory());
      return tab;
    });
  },
});

const runIn = (page, cwd, ...lines) =>
  page.evaluate(
    async ([cwd, lines]) => {
      if (cwd) el.cwd = cwd;
      for (const line of lines) await el.run(line);
      await el.syncHistory();
    },
    [cwd, lines],
  );

const storedIn = (page) => page.evaluate(() => new IndexedDBHistoryStore().read('default'));
const inMemory = (page) => page.evaluate(() => el.syncHistory().then(() => [...el.history]));
const withoutIds = (entries) => entries.map((entry) => ({ ...entry, id: undefined }));

/** The folder of each entry that has details on disk. */
const foldersOnDisk = (page) =>
  page.evaluate(async () =>
    (await onRecords((all) => all.getAll()))
      .flatMap(({ folders = [], paths }) => Array.from(folders, (index) => paths[index]))
      .sort(),
  );

const seedDetailed = (page, count) =>
  page.evaluate(
    (length) =>
      new IndexedDBHistoryStore().write(
        'default',
        Array.from({ length }, (_, n) => ({ line: `line ${n}`, time: 1e12 + n, cwd: `/${n}`, duration: n })),
      ),
    count,
  );

test('the folder is stored before the command ends, and the duration when it does @every-browser', async ({
  open,
  page,
}) => {
  await open();
  await page.evaluate(async () => {
    el.cwd = '/srv';
    await new Promise((started) => {
      el.backend = () => new Promise((resolve) => started((window.end = resolve)));
      window.result = el.run('make');
    });
    await el.syncHistory();
  });
  const [running] = await storedIn(page);
  expect(running).toEqual({ line: 'make', cwd: '/srv', id: expect.any(Number), time: expect.any(Number) });
  const { duration } = await page.evaluate(() => (end(), result));
  await page.evaluate(() => el.syncHistory());
  await page.reload();
  expect(await inMemory(page)).toEqual(withoutIds([{ ...running, duration, exitCode: 0 }]));
});

test('other tabs get them, with a line and with a large import', async ({ open, openTab, page }) => {
  await open();
  const other = await openTab();
  await inPage(other, () => {
    window.heard = new Map();
    new IndexedDBHistoryStore().watch('default', ({ entry, entries = [entry] }) =>
      entries.forEach((one) => heard.set(one.id, one)),
    );
  });
  await page.evaluate(() =>
    el.importHistory(Array.from({ length: 2000 }, (_, n) => `: ${1e9 + n}:${n};sleep ${n}\n`).join('')),
  );
  await runIn(page, '/srv', 'make');
  const stored = await storedIn(page);
  expect(stored.slice(-2)).toMatchObject([{ duration: 1_999_000 }, { cwd: '/srv' }]);
  await expect.poll(() => inPage(other, () => [...heard.values()])).toEqual(stored);
});

test('they outlast sealing and an import, and go with their entries', async ({ open, page }) => {
  await open('');
  await seedDetailed(page, 5000);
  await open();
  await page.evaluate(async () => {
    const store = new IndexedDBHistoryStore();
    for (let n = 5000; n < 5300; n++)
      await store.append('default', [{ line: `line ${n}`, time: 1e12 + n, cwd: `/${n}`, duration: n }]);
    await el.importHistory(': 5:7;oldest\n');
  });
  const [oldest, ...rest] = await storedIn(page);
  expect(oldest).toMatchObject({ line: 'oldest', duration: 7000 });
  expect(rest.map(({ cwd, duration }) => [cwd, duration])).toEqual(
    Array.from({ length: 5300 }, (_, n) => [`/${n}`, n]),
  );

  await open('');
  await page.evaluate(async ([erased, removed, updated]) => {
    const store = new IndexedDBHistoryStore();
    await store.truncate('default', 4);
    await store.append('default', [{ line: 'bare' }], [erased.id]);
    await store.remove('default', [removed.id]);
    await store.update('default', { id: updated.id, line: 'other' });
  }, rest.slice(-4));
  expect(await foldersOnDisk(page)).toEqual(['/5299']);
  await page.evaluate(() => new IndexedDBHistoryStore().write('default', [{ line: 'new', cwd: '/new' }]));
  expect(await foldersOnDisk(page)).toEqual(['/new']);
  await page.evaluate(() => new IndexedDBHistoryStore().write('default', []));
  expect(await page.evaluate(() => onRecords((all) => all.count()))).toBe(0);
});

test('damaged details cost no line, and are deleted', async ({ open, page }) => {
  await open('');
  await seedDetailed(page, 1);
  await page.evaluate(async () => {
    const [key] = await onRecords((all) => all.getAllKeys());
    await onRecords((all) => all.put({ ids: 'damaged' }, key));
  });
  await open();
  expect([await inMemory(page), await page.evaluate('errors')]).toEqual([
    [{ line: 'line 0', time: 1e12 }],
    [],
  ]);
  await expect.poll(() => page.evaluate(() => onRecords((all) => all.count()))).toBe(1);
});

test('strays are also found in a history that no terminal reads to its end', async ({ open, page }) => {
  await open('');
  await seedDetailed(page, 1);
  await page.evaluate(async () => {
    await onRecords((all) => all.delete(IDBKeyRange.lowerBound([])));
    const store = new IndexedDBHistoryStore();
    for (let batch = 0; batch < 21; batch++) await store.append('default', Array(200).fill({ line: 'ls' }));
  });
  await expect.poll(() => foldersOnDisk(page)).toEqual([]);
});

for (const commit of ['0e7127f', '2255af6']) {
  test(`a history of the release ${commit} opens whole @slow`, async ({ open, openRelease, page }) => {
    const old = await openRelease(commit);
    await old.evaluate(async () => {
      await el.importHistory(Array.from({ length: 5000 }, (_, n) => `#${1e9 + n}\necho é${n}\n`).join(''));
      el.history.add('two\nrows', { data: { note: 1 } });
    });
    await runIn(old, undefined, 'works', 'fails');
    const entries = await inMemory(old);
    expect([entries.length, entries.at(-1).exitCode]).toEqual([5003, 1]);
    await old.close();

    await open();
    expect(await inMemory(page)).toEqual(entries);
    await runIn(page, '/srv', 'new');
    await page.reload();
    expect(await inMemory(page)).toEqual([...entries, expect.objectContaining({ line: 'new', cwd: '/srv' })]);
    expect(await page.evaluate('errors')).toEqual([]);
  });
}

test.describe('beside a tab of the release 2255af6 @slow', () => {
  test('neither loses anything, whatever that tab rewrites', async ({ open, openRelease, page }) => {
    await open('');
    await seedDetailed(page, 5000);
    await open();
    const old = await openRelease('2255af6');
    await runIn(page, '/srv', 'from new');
    const before = await storedIn(page);
    await expect.poll(() => old.evaluate(() => el.exportHistory())).toContain('from new');

    // It seals the tail, updates one chunk, removes from it, imports, and trims the first.
    const lines = Array.from({ length: 300 }, (_, n) => `from old ${n}`);
    await old.evaluate(async (lines) => {
      for (const line of lines) await (el.history.add(line, { time: Date.now() }), el.syncHistory());
      el.history.replace(4500, 'line 4500', 'noted');
      el.history.remove(4501);
      await el.importHistory(lines.map((line) => `imported ${line}\n`).join(''));
      await el.run('fails');
      await el.syncHistory();
      await new IndexedDBHistoryStore().truncate('default', 5591);
    }, lines);
    await expect.poll(() => page.evaluate(() => el.history.get(4501).data)).toBe('noted');
    expect(await page.evaluate(() => el.history.get(4501))).toMatchObject({ cwd: '/4500', duration: 4500 });
    await runIn(page, '/tmp', 'new again');

    const expected = [
      ...before
        .with(4500, { ...before[4500], data: 'noted' })
        .toSpliced(4501, 1)
        .slice(10),
      ...[...lines, ...lines.map((line) => `imported ${line}`)].map((line) =>
        expect.objectContaining({ line }),
      ),
      expect.objectContaining({ line: 'fails', exitCode: 1 }),
      expect.objectContaining({ line: 'new again', cwd: '/tmp', duration: expect.any(Number) }),
    ];
    const stored = await storedIn(page);
    expect(stored).toEqual(expected);
    expect([await old.evaluate('errors'), await page.evaluate('errors')]).toEqual([[], []]);

    await Promise.all([old.reload(), page.reload()]);
    const known = stored.map(({ line, time, exitCode, data }) => ({ line, time, exitCode, data }));
    expect(await inMemory(old)).toEqual(known);
    expect(await inMemory(page)).toEqual(withoutIds(stored));
    expect([await old.evaluate('errors'), await page.evaluate('errors')]).toEqual([[], []]);
    await expect.poll(() => foldersOnDisk(page)).toEqual(stored.flatMap(({ cwd }) => cwd ?? []).sort());
  });

  test('what that tab deletes leaves no folder behind', async ({ open, openRelease, page }) => {
    await open();
    await runIn(page, '/private', 'one');
    await runIn(page, '/public', 'two');
    const old = await openRelease('2255af6');
    await runIn(old, undefined, 'history -d 1');
    await page.reload();
    await expect.poll(() => foldersOnDisk(page)).toEqual(['/public']);
    await runIn(old, undefined, 'history -c');
    expect(await foldersOnDisk(page)).toEqual([]);
  });
});
