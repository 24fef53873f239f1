import { readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { PACKAGE } from '../../scripts/build/entries.js';
import { checkExamples, terminal } from '../../src/playwright/index.js';
import { serve, serveFolders } from '../support/site.js';
import { block, cli, folderWith, pageOf } from './cli.js';
import { expect, test } from './fixtures.js';

const WHEEL = 'till-1.0+local-py3-none-any.whl';
const wheel = zipSync({
  'till.py': strToU8('CHANGE = 5\n'),
  'till-1.0+local.dist-info/METADATA': strToU8('Metadata-Version: 2.1\nName: till\nVersion: 1.0+local\n'),
  'till-1.0+local.dist-info/WHEEL': strToU8('Wheel-Version: 1.0\n'),
  'till-1.0+local.dist-info/RECORD': strToU8(''),
});

test("the author's files reach each language, on a host that knows few media types @slow", async ({
  docsProject,
  page,
}) => {
  const folder = folderWith(docsProject, {
    'site/a b/index.html': pageOf(
      block('pycon', ">>> import shop.menu, till\n>>> greeting, shop.menu.TEA, till.CHANGE\n('héllo', 3, 5)"),
      block('pycon', ">>> open('stock/cups #1.csv').read()\n'blue,7\\n'"),
      block(
        'sql',
        "=> copy cups from 'cups #1.csv' csv;\nCOPY 1\n=> select count from cups;\n count\n-------\n     7\n(1 row)",
      ),
      block('js', "> import { double } from 'sums'\n...\n> double(base)\n42"),
    ),
    'start.py': '\ufeffgreeting = """héllo"""\r\n',
    'tables.sql': 'create table cups (colour text, count int) -- no semicolon',
    'start.js': 'const base = 21',
    'shop/__init__.py': '',
    'shop/menu.py': 'TEA = 3\n',
    'sums/index.js': "export * from './double.js';",
    'sums/double.js': 'export const double = (value) => value * 2;',
    'stock/cups #1.csv': 'blue,7\n',
  });
  writeFileSync(join(docsProject, folder, WHEEL), wheel);
  const given = {
    startup: ['start.py', 'tables.sql', 'start.js'],
    module: ['shop', 'sums'],
    data: ['stock'],
    package: [WHEEL],
  };
  const options = Object.entries(given).flatMap(([name, paths]) =>
    paths.map((path) => `--${name}=${folder}/${path}`),
  );
  expect(await cli(docsProject, 'live', `${folder}/site`, ...options)).toEqual({
    code: 0,
    output: `Python, SQL and JavaScript examples are live in ${folder}/site (1 page).\n`,
  });

  const types = { '.html': 'text/html', '.js': 'text/javascript' };
  const host = await serve(({ url }, response) => {
    const path = decodeURIComponent(new URL(url, host.url).pathname).replace('/docs', '');
    response.setHeader('content-type', types[extname(path)] ?? 'application/octet-stream');
    response.end(readFileSync(join(docsProject, folder, 'site', path)));
  });
  await page.goto(`${host.url}/docs/a b/index.html`);
  await expect(page.locator('history-example')).toHaveCount(4);
  await checkExamples(page);
  await host.close();
});

test('a reader of a static site starts at the last example of each language @every-browser', async ({
  docsProject,
  page,
}) => {
  const languages = [
    ['pycon', '>>> six = 6', '>>> six * 7', /^>>> six \* 7\n42\n>>> $/],
    [
      'sql',
      'create table t as select 6 as six;',
      'select six * 7 from t;',
      /^.* from t;\n.*\n-+\n +42\n\(1 row\)/,
    ],
    ['js', '> const six = 6', '> six * 7', /^> six \* 7\n42\n> $/],
  ];
  const blocks = languages.flatMap(([language, first, last]) => [
    block(language, first),
    block(language, last),
  ]);
  const site = folderWith(docsProject, { 'index.html': pageOf(...blocks) });
  expect(await cli(docsProject, 'live', site)).toMatchObject({ code: 0 });
  const host = await serveFolders({ '/': join(docsProject, site) });
  await page.goto(host.url);
  expect(await page.evaluate('crossOriginIsolated')).toBe(false);
  await expect.poll(() => page.locator('history-example').count()).toBe(blocks.length);

  for (const [index, [, , , output]] of languages.entries()) {
    const example = page.locator('history-example').nth(2 * index + 1);
    await example.locator('[part~=run]').click();
    await expect(terminal(example.locator('history-terminal'))).toHaveOutput(output, { timeout: 90_000 });
    expect(await example.locator('[part=earlier]').textContent()).toContain('Ran 1 earlier example first');
  }
  await host.close();
});

test('with nothing else installed, each command says what it needs', async ({ project }) => {
  const site = folderWith(project, { 'index.html': pageOf(block('sql', 'select 1'), block('js', '> 1\n1')) });
  expect(await cli(project, 'live', site, '--language', 'python')).toEqual({
    code: 2,
    output: `error: pyodide is not installed. Run: npm install "pyodide@${PACKAGE.peerDependencies.pyodide}"\n`,
  });
  expect(await cli(project, 'check', site)).toEqual({
    code: 2,
    output: `error: ${site} is not live. Run first: history-terminal live ${site}\n`,
  });
  expect(await cli(project, 'live', site)).toEqual({
    code: 0,
    output: expect.stringMatching(
      /^The site's SQL blocks .* npm install "@electric-sql\/pglite@.*\nJavaScript examples are live/,
    ),
  });
  expect(await cli(project, 'check', site)).toEqual({
    code: 2,
    output: expect.stringContaining('npm install playwright'),
  });
});

test('it has help and a version, and refuses a wrong call', async ({ project }) => {
  expect(await cli(project, '--version')).toEqual({ code: 0, output: `${PACKAGE.version}\n` });
  for (const [call, code, text] of [
    ['--help', 0, 'check [options] <site> [page...]'],
    ['live --help', 0, '--startup <file>'],
    ['check --help', 0, '--known-failures <file>'],
    ['lvie', 2, 'Did you mean live?'],
    ['live', 2, "missing required argument 'site'"],
    ['live nowhere', 2, 'nowhere is no folder'],
    ['live . --language ruby', 2, 'python, sql and javascript'],
    ['live . --selector pre[', 2, 'must be a CSS selector'],
    ['check . --timeout soon', 2, 'a number of seconds'],
    ['check . -o TIDY', 2, 'NORMALIZE_WHITESPACE'],
    ['check . --update', 2, 'needs --known-failures'],
  ]) {
    expect(await cli(project, ...call.split(' ')), call).toEqual({
      code,
      output: expect.stringContaining(text),
    });
  }
});
