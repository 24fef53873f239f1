import { readFileSync } from 'node:fs';
import { json } from 'node:stream/consumers';
import ts from 'typescript';
import { MemoryHistoryStore } from '../../src/history/store/memory-store.js';
import { serve } from '../support/site.js';
import { expect, test as base } from '../support/test.js';

const [, documentedStore] = /```ts\n([^]*?)```/.exec(
  readFileSync(new URL('../../docs/storage.md', import.meta.url), 'utf8'),
);

const test = base.extend({
  /** A server for the HTTP store of the docs. `mount` defines that store in the page. */
  server: async ({ page }, use) => {
    const state = { histories: new MemoryHistoryStore(), isDown: false };
    const { url, close } = await serve(async (request, response) => {
      response.setHeader('access-control-allow-origin', '*').setHeader('access-control-allow-headers', '*');
      if (request.method === 'OPTIONS') return response.end();
      try {
        if (state.isDown) throw new Error('down');
        response.end(JSON.stringify(await state.histories[request.url.slice(1)](...(await json(request)))));
      } catch {
        response.writeHead(503).end();
      }
    });
    const source = ts.transpile(documentedStore, { target: 'ES2022', module: 'ES2022' });
    const mount = () =>
      page.evaluate(
        async ([source, url]) => {
          const { httpStore } = await import(`data:text/javascript,${encodeURIComponent(source)}`);
          window.httpStore = () => httpStore(url);
        },
        [source, url],
      );
    await use(Object.assign(state, { mount }));
    await close();
  },
});

for (const maker of ['new IndexedDBHistoryStore()', 'new MemoryHistoryStore()', 'httpStore()']) {
  test.describe(maker, () => {
    test.beforeEach(async ({ open, page, server }) => {
      await open('');
      await server.mount();
      await page.evaluate(`window.store = ${maker}`);
      await page.evaluate(() => {
        window.range = (from, to) =>
          Array.from({ length: to - from }, (_, n) => ({ id: from + n, line: `line ${from + n}` }));
        window.ids = async (...bounds) => (await store.read('h', ...bounds)).map(({ id }) => id);
      });
    });

    test('each method does what the interface says', async ({ page }) => {
      const after = (step) => page.evaluate(`${step}.then(() => ids())`);
      expect(await after(`store.append('other', range(7, 9))`)).toEqual([]);
      expect(await after(`store.append('h', range(1, 5))`)).toEqual([1, 2, 3, 4]);
      expect(await page.evaluate('Promise.all([ids(1, 3), ids(2), ids(2, 1)])')).toEqual([
        [2, 3],
        [3, 4],
        [3, 4],
      ]);
      expect(await after(`store.append('h', range(5, 6), [2])`)).toEqual([1, 3, 4, 5]);
      expect(await after(`store.remove('h', [4, 99])`)).toEqual([1, 3, 5]);
      expect(await after(`store.update('h', { id: 4, line: 'gone' })`)).toEqual([1, 3, 5]);
      await after(`store.update('h', { id: 3, line: 'new', exitCode: 2 })`);
      expect(await page.evaluate(`store.read('h', 1, 2)`)).toEqual([{ id: 3, line: 'new', exitCode: 2 }]);
      expect(await after(`store.truncate('h', 9)`)).toEqual([1, 3, 5]);
      expect(await after(`store.truncate('h', 2)`)).toEqual([3, 5]);
      await expect(after(`store.truncate('h', -1)`)).rejects.toThrow();
      expect(await after(`store.write('h', range(10, 12))`)).toEqual([10, 11]);
      expect(await after(`store.truncate('h', 0)`)).toEqual([]);
      expect(await page.evaluate(`stored('other', store)`)).toEqual(['line 7', 'line 8']);
    });

    test('any string survives with its time, exit code and data, alone or among many', async ({ page }) => {
      const [expected, ...found] = await page.evaluate(async () => {
        const odd = ['', 'a\nb\r\n', '\0', '\x1e\x1f', '\ud800', '\udc00x', '😀', '\ufeff'].map(
          (line, id) => ({
            line,
            id,
            time: 1.7e12 + id,
            exitCode: id,
            data: { at: [id] },
          }),
        );
        await store.append('few', odd);
        await store.append('many', [...odd, ...range(100, 5000)]);
        const lists = [odd, await store.read('few'), await store.read('many', 0, odd.length)];
        return lists.map((list) => JSON.stringify(list, ['line', 'id', 'time', 'exitCode', 'data', 'at']));
      });
      expect(found).toEqual([expected, expected]);
    });

    test('a long history keeps its order through edits all over it @slow', async ({ page }) => {
      const [found, expected, updated] = await page.evaluate(async () => {
        await store.write('h', range(0, 9000));
        for (let id = 9000; id < 9300; id += 10) await store.append('h', range(id, id + 10));
        const removed = [4095, 4096, 8999, 9299];
        await store.remove('h', removed);
        await store.update('h', { id: 5000, line: 'changed' });
        await store.truncate('h', 6000);
        const kept = range(0, 9300).filter(({ id }) => !removed.includes(id));
        const entry = (await store.read('h')).find(({ id }) => id === 5000);
        return [
          (await ids()).join(),
          kept
            .slice(-6000)
            .map(({ id }) => id)
            .join(),
          entry.line,
        ];
      });
      expect([found, updated]).toEqual([expected, 'changed']);
    });
  });
}

test("a terminal keeps its history on the docs' server, also through an outage", async ({
  open,
  page,
  server,
}) => {
  const start = async () => {
    const term = await open();
    await server.mount();
    await page.evaluate(() => void (el.historyStore = httpStore()));
    return term;
  };
  let term = await start();
  await term.run('one');
  await page.evaluate(() => el.syncHistory());
  server.isDown = true;
  await term.run('two');
  await expect(page.evaluate(() => el.syncHistory())).rejects.toThrow('the server answered 503');
  server.isDown = false;
  await expect
    .poll(async () => (await server.histories.read('default')).map(({ line, exitCode }) => [line, exitCode]))
    .toEqual([
      ['one', 0],
      ['two', 0],
    ]);
  expect(await page.evaluate('errors.length')).toBe(1);

  term = await start();
  expect((await term.run('!1 !2')).line).toBe('one two');
  expect(await page.evaluate('stored()')).toEqual([]);
});
