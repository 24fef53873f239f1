import { terminal } from '../../src/playwright/index.js';
import { expect, inPage, test } from '../support/test.js';

const sync = (term) => term.locator.evaluate((element) => element.syncHistory());
const listOf = (term) => term.locator.evaluate(({ history }) => [...history].map(({ line }) => line));
/** Waits until a line of another tab has been heard of. */
const hears = (term, line) =>
  expect.poll(() => term.locator.evaluate((element) => element.exportHistory())).toContain(line);

async function runAndSync(term, ...lines) {
  for (const line of lines) await term.run(line);
  await sync(term);
}

for (const [state, count] of [
  ['empty', 0],
  ['full', 5],
]) {
  test(`two tabs each add a line to a history that is ${state}`, async ({ open, openTab, page }) => {
    await open('');
    await page.evaluate((count) => seed(count), count);
    const html = '<history-terminal history-size="5"></history-terminal>';
    const [a, b] = [await open(html), await openTab(html)];
    await runAndSync(a, 'from a');
    await runAndSync(b, 'from b');
    await page.reload();
    await sync(a);
    expect(await listOf(a)).toEqual([...(count ? ['line 3', 'line 4', 'line 5'] : []), 'from a', 'from b']);
  });
}

test("only Ctrl+R lands on another tab's line, until history -n", async ({ open, openTab }) => {
  const [a, b] = [await open(), await openTab()];
  await runAndSync(a, 'serve');
  await runAndSync(b, 'wipe');
  await hears(a, 'wipe');

  await a.press('ArrowUp');
  await expect(a).toHaveLine('serve');
  await a.press('ArrowDown', 'ArrowDown');
  await expect(a).toHaveLine('');
  await a.press('Control+r', 'w', 'i', 'Control+e');
  await expect(a).toHaveLine('wipe');
  await a.press('Control+u');
  for (const event of ['!!', '!-1', '^rv^rv']) expect((await a.run(event)).line).toBe('serve');
  for (const event of ['!w', '!?ipe', '!2']) expect((await a.run(event)).error).toContain('event not found');

  await runAndSync(a, 'history -n');
  expect(await inPage(a, 'stored()')).toEqual(['serve', 'wipe', 'history -n']);
  expect((await a.run('!w')).line).toBe('wipe');
});

test('a number that history printed keeps its meaning, whatever another tab does', async ({
  open,
  openTab,
  page,
}) => {
  await open('');
  await page.evaluate(() => seed(4));
  const [a, b] = [await open(), await openTab()];
  expect((await a.run('history')).output).toContain('3  line 3');
  await runAndSync(b, 'new', 'history -d 2');
  await expect.poll(() => listOf(a)).not.toContain('line 2');
  expect((await a.run('!3')).line).toBe('line 3');
  expect((await a.run('!2')).error).toContain('event not found');
});

test('keys keep histories apart, and two elements with one key are two tabs', async ({ open, page }) => {
  await open(
    ['py', 'sql', 'sql']
      .map((key) => `<history-terminal rows="3" history-key="${key}"></history-terminal>`)
      .join(''),
  );
  const [py, sql, twin] = [0, 1, 2].map((index) => terminal(page.locator('history-terminal').nth(index)));
  await runAndSync(twin, 'select 2');
  await runAndSync(py, 'print');
  await runAndSync(sql, 'select 1');
  await hears(twin, 'select 1');
  expect((await twin.run('!!')).line).toBe('select 2');
  await page.reload();
  await Promise.all([py, sql].map(sync));
  expect([await listOf(py), await listOf(sql)]).toEqual([['print'], ['select 2', 'select 1']]);
});

test('a deleted entry stays deleted, whatever another tab does next', async ({ open, openTab }) => {
  const a = await open();
  await a.seedHistory(['keep', 'secret']);
  const b = await openTab();
  await sync(b);
  await runAndSync(a, 'history -d 2');
  await expect.poll(() => listOf(b)).toEqual(['keep']);
  await runAndSync(b, 'history -w', 'history -a');
  expect(await inPage(b, 'stored()')).toEqual(['keep', 'history -d 2', 'history -w', 'history -a']);

  await runAndSync(b, 'history -c');
  await expect.poll(() => listOf(a)).toEqual([]);
  await runAndSync(a, 'after');
  expect(await inPage(a, 'stored()')).toEqual(['after']);
});

test('a masked answer reaches no event, store, export or draft', async ({ open, page }) => {
  const term = await open();
  await page.evaluate(() => {
    for (const type of ['ht-line', 'ht-done']) addEventListener(type, ({ detail }) => lines.push(detail));
    el.backend = async (_line, io) => `${(await io.readLine('Password: ', { mask: true })).length}\n`;
  });
  await term.type('login');
  await term.press('Enter');
  await term.type('hunter2');
  await term.press('Control+u');
  await term.type('hunter2');
  await term.press('Enter', 'Control+y', 'Control+z');
  await expect(term).toHaveOutput(/^\$ login\nPassword: \*{7}\n7\n\$ $/);
  await sync(term);
  const traces = await page.evaluate(async () => [lines, await stored(), await el.exportHistory()]);
  expect(JSON.stringify(traces)).toMatch(/^(?!.*hunter).*login/);

  await term.press('ArrowUp', 'Enter');
  await term.type('hunter2');
  await open('');
  expect(await page.evaluate('localStorage.length')).toBe(0);
});

test("changes through the element's history are stored, with time, exit code and data", async ({
  open,
  page,
}) => {
  const term = await open();
  await page.evaluate(() => {
    el.history.add('a', { time: 5, data: new Set([1]) });
    el.history.add('b');
    el.history.add('c');
    el.history.remove(1);
    el.history.replace(1, 'd', 'note');
    el.backend = (_line, io) => void (io.exitCode = 3);
  });
  await runAndSync(term, 'fail');
  await page.reload();
  await sync(term);
  expect(
    await page.evaluate(() =>
      [...el.history].map((entry) => ({ ...entry, data: entry.data instanceof Set || entry.data })),
    ),
  ).toEqual([
    { line: 'a', time: 5, data: true },
    expect.objectContaining({ line: 'd', data: 'note' }),
    { line: 'fail', time: expect.any(Number), duration: expect.any(Number), exitCode: 3 },
  ]);
});

test('data that cannot be stored is reported, and holds up no line', async ({ open, page }) => {
  const term = await open();
  await page.evaluate(() => el.history.add('a', { data: () => 0 }));
  await runAndSync(term, 'b');
  expect(await page.evaluate('stored()')).toEqual(['a', 'b']);
  expect(await page.evaluate('errors.map(({ error }) => error.message)')).toEqual([
    expect.stringContaining('without its data'),
  ]);
});

test('erasedups reaches storage, and historyFileSize caps it apart from memory', async ({ open, page }) => {
  const term = await open(
    '<history-terminal history-control="erasedups" history-size="9" history-file-size="3"></history-terminal>',
  );
  await runAndSync(term, 'a', 'b', 'c', 'd', 'c');
  expect([await listOf(term), await page.evaluate('stored()')]).toEqual([[...'abdc'], [...'bdc']]);
});

test('a live element switches keys cleanly, even in the middle of a command', async ({ open, page }) => {
  const term = await open();
  await page.evaluate(async () => {
    await seed(1, 'other');
    el.backend = (line) => void (line === 'switch' && (el.historyKey = 'other'));
  });
  await term.run('switch');
  await runAndSync(term, 'there');
  await term.press('ArrowUp', 'ArrowUp', 'ArrowUp');
  await expect(term).toHaveLine('line 1');
  await page.evaluate(() => (el.historyKey = 'default'));
  await sync(term);
  expect([await listOf(term), await page.evaluate(`stored('other')`)]).toEqual([
    ['switch'],
    ['line 1', 'there'],
  ]);
});

test('a terminal that was out of the page catches up with the other tabs @slow', async ({
  open,
  openTab,
  page,
}) => {
  const a = await open();
  await runAndSync(a, 'secret', 'mine');
  await page.evaluate(() => el.remove());
  await runAndSync(await openTab(), 'history -d 1', 'meanwhile');
  await page.evaluate(() => document.body.append(el));
  await hears(a, 'meanwhile');
  expect(await listOf(a)).toEqual(['mine']);
});

test('no-persist stores nothing', async ({ open, page }) => {
  const term = await open('<history-terminal no-persist></history-terminal>');
  await runAndSync(term, 'a', 'history -w copy');
  await term.type('unsent');
  await page.reload();
  await expect(term).toHaveLine('');
  expect(await page.evaluate(async () => [await indexedDB.databases(), localStorage.length])).toEqual([
    [],
    0,
  ]);
});

test('a line that is stored together with a clearing reaches the other tabs', async ({ open, openTab }) => {
  const [a, b] = [await open(), await openTab()];
  await runAndSync(a, 'old');
  await sync(b);
  await inPage(b, () => {
    el.history.add('under way');
    el.history.clear();
    el.history.add('new');
  });
  await hears(a, 'new');
  expect(await listOf(a)).toEqual([]);
});

test('a terminal that was out of the page hears of a deletion from a full history @slow', async ({
  open,
  openTab,
  page,
}) => {
  const html = '<history-terminal history-size="9" history-file-size="3"></history-terminal>';
  const a = await open(html);
  await runAndSync(a, 'trimmed', 'kept', 'secret', 'last');
  await page.evaluate(() => el.remove());
  await runAndSync(await openTab(html), 'history -d 2');
  await page.evaluate(() => document.body.append(el));
  await hears(a, 'history -d 2');
  expect(await listOf(a)).toEqual(['trimmed', 'kept', 'last']);
});

test('history -n does not take old lines that memory had no room for as new', async ({ open, page }) => {
  await open('');
  await page.evaluate(() => seed(9));
  const term = await open('<history-terminal history-size="2" history-file-size="99"></history-terminal>');
  await sync(term);
  await page.evaluate(() => (el.historySize = 99));
  await runAndSync(term, 'history -n');
  expect(await listOf(term)).toEqual(['line 8', 'line 9', 'history -n']);
});

test('a terminal that was never in the page has no channel, and history -n works', async ({ open, page }) => {
  await open('');
  const found = await page.evaluate(async () => {
    const channels = new Set();
    window.BroadcastChannel = class extends BroadcastChannel {
      constructor(name) {
        channels.add(super(name));
      }
      close() {
        channels.delete(this);
        super.close();
      }
    };
    const element = Object.assign(document.createElement('history-terminal'), { backend });
    await element.syncHistory();
    await new IndexedDBHistoryStore().append('default', [{ line: 'elsewhere' }]);
    await element.run('history -n');
    await element.syncHistory();
    return [channels.size, [...element.history].map(({ line }) => line)];
  });
  expect(found).toEqual([0, ['history -n', 'elsewhere']]);
});

test("a tab with a small history does not trim another tab's large one @slow", async ({
  open,
  openTab,
  page,
}) => {
  await open('');
  await page.evaluate(() => seed(50));
  await open();
  await page.evaluate(() => el.syncHistory());
  const small = await openTab('<history-terminal history-size="5"></history-terminal>');
  await small.run('one');
  await inPage(small, () => el.syncHistory());
  expect(await page.evaluate('stored()')).toHaveLength(51);
});

test('two tabs that import one file at once add each line once @slow', async ({ open, openTab, page }) => {
  const tabs = [await open(), await openTab()];
  const importIt = () => el.importHistory(Array.from({ length: 20_000 }, (_, n) => `echo ${n}\n`).join(''));
  const results = await Promise.all(tabs.map((tab) => inPage(tab, importIt)));
  expect(results.map(({ added }) => added).sort()).toEqual([0, 20_000]);
  expect(await page.evaluate(async () => (await stored()).length)).toBe(20_000);
});
