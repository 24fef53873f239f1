import { expect, inPage, test } from '../support/test.js';

const reported = (page) =>
  page.evaluate(() =>
    errors.map(({ error, source }) => error instanceof Error && `${source}: ${error.message}`),
  );
/** Without `syncHistory`, which would itself try again. */
const comesToBeStored = (page, lines) => expect.poll(() => page.evaluate('stored()')).toEqual(lines);

const keepConnections = () => {
  const { transaction } = IDBDatabase.prototype;
  window.connections = new Set();
  IDBDatabase.prototype.transaction = function (...args) {
    connections.add(this);
    return transaction.apply(this, args);
  };
};

for (const [how, kill] of Object.entries({
  'without an event': (page) => page.evaluate(() => connections.forEach((database) => database.close())),
  'with an event': (page) =>
    page.evaluate(() =>
      connections.forEach((database) => {
        database.close();
        database.dispatchEvent(new Event('close'));
      }),
    ),
})) {
  test(`the connection dies ${how}, and the next line is stored`, async ({ open, page }) => {
    await page.addInitScript(keepConnections);
    const term = await open();
    await term.seedHistory(['before']);
    await kill(page);
    await term.run('after');
    await comesToBeStored(page, ['before', 'after']);
    expect(await reported(page)).toEqual([]);
  });
}

test("the user clears the site's data, and the next line is stored", async ({ open, page, site }) => {
  const term = await open();
  await term.seedHistory(['before']);
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('Storage.clearDataForOrigin', { origin: site.url, storageTypes: 'indexeddb' });
  await term.run('after');
  await comesToBeStored(page, ['after']);
});

test('gives way to an upgrade and to a deletion', async ({ open, page }) => {
  const term = await open();
  await term.seedHistory(['before']);
  for (const [request, lines] of [
    [`indexedDB.open('history-terminal:default', 2)`, ['before', 'open']],
    [`indexedDB.deleteDatabase('history-terminal:default')`, ['deleteDatabase']],
  ]) {
    await page.evaluate(
      `new Promise((resolve) => (${request}.onsuccess = ({ target }) => resolve(target.result?.close())))`,
    );
    await term.run(lines.at(-1));
    await page.evaluate(() => el.syncHistory());
    expect(await page.evaluate('stored()')).toEqual(lines);
  }
});

for (const [how, reason, replacement] of [
  ['throws', 'SecurityError: denied', `() => { throw new DOMException('denied', 'SecurityError'); }`],
  ['never answers', 'did not open within 3 seconds', `() => ({})`],
]) {
  test(`open ${how}; the prompt works, and lines are stored when it recovers @slow`, async ({
    open,
    page,
  }) => {
    await open('');
    await page.evaluate(() => seed(1));
    await page.addInitScript(`indexedDB.open = ${replacement}`);
    const term = await open();
    await term.run('one');
    expect((await term.run('!! two')).line).toBe('one two');
    await expect(page.evaluate(() => el.syncHistory())).rejects.toThrow(reason);

    await page.evaluate(() => delete indexedDB.open);
    await comesToBeStored(page, ['line 1', 'one', 'one two']);
    await page.evaluate(() => el.syncHistory());
    expect((await term.run('!li')).line).toBe('line 1');
    expect(await reported(page)).toEqual([expect.stringMatching(`^storage: .*${reason}`)]);
  });
}

test('a write aborts with a null error', async ({ open, page }) => {
  const term = await open();
  await term.seedHistory(['before']);
  await page.evaluate(() => {
    const { commit } = IDBTransaction.prototype;
    IDBTransaction.prototype.commit = IDBTransaction.prototype.abort;
    window.mend = () => void (IDBTransaction.prototype.commit = commit);
  });
  for (const line of ['one', 'two']) expect((await term.run(line)).output).toBe(`ran ${line}\n`);
  await expect.poll(() => reported(page)).toEqual([expect.stringMatching(/^storage: .*abort/i)]);
  await page.evaluate('mend()');
  await comesToBeStored(page, ['before', 'one', 'two']);
});

test('a write goes over the quota @slow', async ({ open, page, site }) => {
  await open('');
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('Storage.overrideQuotaForOrigin', { origin: site.url, quotaSize: 100_000 });
  const term = await open();
  const ran = await page.evaluate(async () => {
    const noise = Array.from({ length: 50_000 }, () => Math.random().toString(36).slice(2)).join('');
    el.backend = () => 'ran';
    await el.ready;
    el.history.add(noise);
    return (await el.run('still')).output;
  });
  expect(ran).toBe('ran');
  await expect.poll(() => reported(page)).toEqual([expect.stringContaining('QuotaExceededError')]);
  await term.run('history -d 1');
  await comesToBeStored(page, ['still', 'history -d 1']);
});

for (const [kind, message, value] of [
  ['damaged', 'is damaged', { format: 1, text: 7 }],
  ['newer', 'has a newer format', { format: 2, id: 1, line: 'from the future' }],
]) {
  test(`${kind} records are reported, passed over and never touched`, async ({ open, page }) => {
    await open('');
    const keys = await page.evaluate(async (value) => {
      await seed(9000);
      const keys = [(await onRecords((records) => records.getAllKeys()))[1], 0.5, 'stray'];
      await onRecords((records) => keys.forEach((key) => records.put(value, key)));
      return keys;
    }, value);
    const term = await open();
    expect((await term.run('!?line 4096? !!')).line).toBe('line 4096 line 9000');
    await page.evaluate(() => el.syncHistory());
    expect(await page.evaluate('el.history.length')).toBe(9000 - 4096 + 1);
    expect(await reported(page)).toEqual([expect.stringContaining(message)]);

    await page.evaluate(async () => {
      for (let n = 0; n < 300; n++) el.history.add(`more ${n}`);
      el.historyFileSize = 10;
      await el.syncHistory();
      await el.run('history -c');
      await el.syncHistory();
    });
    expect(await page.evaluate(() => onRecords((records) => records.getAll()))).toEqual(
      keys.map(() => value),
    );
  });
}

for (const [how, [leave, event]] of Object.entries({
  reloads: ['location.reload()', 'load'],
  'is closed': ['close()', 'close'],
})) {
  test(`the tab ${how} as the command starts, and the line is stored`, async ({ open, page, context }) => {
    await open('');
    const [tab] = await Promise.all([context.waitForEvent('page'), page.evaluate(() => void window.open())]);
    const term = await open(undefined, { tab });
    await inPage(term, `void (el.backend = () => new Promise(() => ${leave}))`);
    await term.type('last words');
    await Promise.all([
      tab.waitForEvent(event),
      inPage(term, () => void setTimeout(() => el.terminal.input('\r'))),
    ]);
    await comesToBeStored(page, ['last words']);
  });
}

test("a line's write has begun when its command starts, and is one transaction", async ({ open, page }) => {
  const term = await open();
  await page.evaluate(async () => {
    await el.syncHistory();
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      lines.push(args[1]);
      return transaction.apply(this, args);
    };
    el.backend = () => lines.join();
  });
  expect((await term.run('x')).output).toBe('readwrite');
});
