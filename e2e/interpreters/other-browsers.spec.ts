/** In Firefox and WebKitGTK. Chromium has the fuller tests beside this file. */
import { expect, interrupted, SLOW, test, withAndWithoutIsolation } from './fixtures.js';
import { newSnapshot } from './snapshots.js';

test.describe.configure(SLOW);

withAndWithoutIsolation(() => {
  test('Python restarts from a snapshot, runs, asks and is interrupted', async ({ start, page }) => {
    const term = await start('python');
    const hash = await term.output('hash("a")');
    await newSnapshot(page);
    await term.run('import os; os.abort()');
    expect(await term.output('hash("a")')).toBe(hash);
    const busy = 'import asyncio; print(7)\nwhile True: pass';
    expect((await interrupted(term, busy, /^7$/m)).output).toContain('KeyboardInterrupt');
    expect(await term.output('asyncio.run(asyncio.sleep(0.01, 1)) + await asyncio.sleep(0, 2)')).toBe('3\n');
    const endless = 'import functools; f = functools.cache(lambda n: f(n + 1)); f(0)';
    expect(await term.output(endless)).toMatch(/\nRecursionError: .*\n$/);
    if (await page.evaluate("'SharedArrayBuffer' in window || 'Suspending' in WebAssembly")) {
      const answered = term.output('input("? ")');
      await expect(term).toHaveOutput(/\n\? ?$/);
      await term.press('a', 'Enter');
      expect(await answered).toBe("'a'\n");
    } else expect(await term.output('input()')).toContain('needs a cross-origin isolated page');
  });

  test('SQL runs, describes a table and cancels a statement', async ({ start }) => {
    const term = await start('sql');
    expect(await term.output('copy (select 1) to stdout;')).toBe('1\n');
    await term.run('create table t (n integer primary key);');
    expect(await term.output('\\d t')).toContain('"t_pkey" PRIMARY KEY, btree (n)');
    expect(
      await interrupted(term, 'insert into t values (7); select pg_sleep(999);', 'INSERT 0 1'),
    ).toMatchObject({
      exitCode: 130,
      output: expect.stringMatching(/\nERROR: {2}canceling statement due to user request\n$/),
    });
    expect(await term.output('copy t to stdout;')).toBe('7\n');
  });
});

test("JavaScript's errors look as in Node, whatever the engine's stacks are like", async ({ start }) => {
  const term = await start('javascript');
  expect(await term.output('await 0; throw new Error(1)')).toBe('Uncaught Error: 1\n');
  expect(await term.output('[new RangeError("deep")]')).toMatch(/^\[\s+RangeError: deep\s+\]\n$/);
});
