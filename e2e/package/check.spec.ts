import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serve } from '../support/site.js';
import { block, cli, folderWith, pageOf } from './cli.js';
import { expect, test as base } from './fixtures.js';

const test = base.extend({
  /** Makes a live site of these files. Gives its name, and a function that checks it. */
  liveSite: async ({ docsProject }, use) => {
    await use(async (files, ...options) => {
      const site = folderWith(docsProject, files);
      const given = options.map((option) => option.replace('SITE', site));
      expect(await cli(docsProject, 'live', site, ...given)).toMatchObject({ code: 0 });
      return { site, check: (...more) => cli(docsProject, 'check', site, '--jobs=1', ...more) };
    });
  },
});

const js = (code) => block('js', code);

test('a failure names its page, its heading and the diff, and can be listed as known', async ({
  docsProject,
  liveSite,
}) => {
  const { site, check } = await liveSite({
    'guide/sums.html': pageOf(
      '<h1>Guide</h1><section id="adding"><h2>1.2. Adding<a href="#adding">¶</a></h2>',
      js('> 1 + 1\n3\n> 2 + 2\n4'),
      js('> 3 + 3\n6'),
    ),
    'other.html': pageOf(js('> 1\n1')),
  });
  const { code, output } = await check('guide');
  expect(code).toBe(1);
  expect(output).toMatch(/^\[1\/1] guide\/sums.html: 1 passed, 1 failed\n/);
  expect(output).toMatch(/\nguide\/sums.html#adding \(1.2. Adding\)\n {2}\S+ 1 \+ 1\n {2}- 3\n {2}\+ 2\n/);

  const list = join(docsProject, site, 'known.txt');
  expect(await check('--known-failures', list, '--update')).toMatchObject({ code: 0 });
  expect(readFileSync(list, 'utf8')).toMatch(/^#.*\nguide\/sums.html \| Adding \| 1 \+ 1\n$/);
  expect(await check(`${site}/guide/sums.html`, '--known-failures', list)).toEqual({
    code: 0,
    output: expect.stringContaining('1 page: 1 passed, 1 known to fail'),
  });

  const path = join(docsProject, site, 'guide/sums.html');
  writeFileSync(path, readFileSync(path, 'utf8').replace('1\n3', '1\n2').replace('2\n4', '2\n5'));
  expect(await check('guide', '--known-failures', list)).toEqual({
    code: 1,
    output: expect.stringMatching(
      /2 \+ 2\n {2}- 5[^]*have passed.*\n {2}guide\/sums.html \| Adding \| 1 \+ 1\n/,
    ),
  });
});

test('each page starts afresh, and reaches no other host @slow', async ({ liveSite }) => {
  const requests = [];
  const other = await serve(({ url }) => requests.push(url));
  const leavesTraces = pageOf(
    js(
      '> [typeof trace, await caches.has("trace"), (await indexedDB.databases()).some(({ name }) => name === "trace")]\n[ \'undefined\', false, false ]',
    ),
    js(
      '> await new Promise((done) => (indexedDB.open("trace").onsuccess = done)), (trace = await caches.open("trace")), 1\n1',
    ),
  );
  const { check } = await liveSite({
    'a.html': leavesTraces,
    'b.html': leavesTraces,
    'c.html': pageOf(
      `<link rel="stylesheet" href="${other.url}/font.css"><script src="${other.url}/count.js"></script>`,
      `<meta http-equiv="refresh" content="0;url=${other.url}/moved"><script>location.replace('a.html')</script>`,
      js('> 1\n1'),
    ),
    'moved.html': pageOf(`<meta http-equiv="refresh" content="0;url=${other.url}/moved">`),
  });
  expect(await check()).toEqual({
    code: 0,
    output: '[1/3] a.html: 2 passed\n[2/3] b.html: 2 passed\n[3/3] c.html: 1 passed\n\n3 pages: 5 passed\n',
  });
  expect(requests).toEqual([]);
  await other.close();
});

test("a time-out is one example's failure, and flags and widths hold for all @slow", async ({ liveSite }) => {
  const stubborn = '>>> while True:\n...     try: time.sleep(60)\n...     except KeyboardInterrupt: pass';
  const wide = 'x'.repeat(150);
  const { check } = await liveSite({
    'index.html': pageOf(
      '<style>body { width: 300px }</style>',
      block('pycon', '>>> import os, time\n>>> os.get_terminal_size().columns\n80'),
      block('pycon', stubborn),
      block('pycon', '>>> [1, 2]\n[1,\n 2]'),
      block(
        'sql',
        `=> select repeat('x', 150) as ${wide.slice(-1)};\n${' '.repeat(75)}x\n${'-'.repeat(152)}\n ${wide}\n(1 row)`,
      ),
    ),
  });
  const { code, output } = await check('--timeout', '3', '-o', 'NORMALIZE_WHITESPACE');
  expect(output).toContain('>>> while True: …\n  (it timed out after 3 s)\n\n1 page: 3 passed, 1 failed');
  expect(code).toBe(1);
});

test('an interpreter that does not load is reported once @slow', async ({ liveSite }) => {
  const page = pageOf(js('> 1\n1'), js('> 2\n2'));
  const files = { 'a.html': page, 'b.html': page, 'start.js': 'throw new Error("no luck")' };
  const { check } = await liveSite(files, '--startup=SITE/start.js');
  const { code, output } = await check();
  expect([code, output.match(/no luck/g)]).toEqual([1, ['no luck']]);
  expect(output.match(/did not load/g)).toHaveLength(1);
});

test('a block whose commands are all skipped has not passed @slow', async ({ liveSite }) => {
  const { check } = await liveSite({
    'a.html': pageOf(block('pycon', '>>> 1  # doctest: +SKIP\n2'), block('pycon', '>>> 1\n1')),
    'b.html': pageOf(block('text', 'no example')),
  });
  expect(await check()).toEqual({
    code: 0,
    output: '[1/2] a.html: 1 passed\n\nSkipped: 1 block.\n\n1 page: 1 passed\n',
  });
});

test('a site with no example fails', async ({ liveSite }) => {
  const { check } = await liveSite({ 'index.html': pageOf(js('let shown = "with no output"')) });
  expect(await check()).toEqual({ code: 1, output: expect.stringContaining('There is no example to check') });
});
