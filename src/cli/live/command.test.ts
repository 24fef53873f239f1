import { linkSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { filesIn, folderWith } from '../testing.js';
import { makeLive } from './command.js';

const PAGE = '<html><head></head><pre><code class="language-js">1</code></pre>';
const DIST = {
  'site/live.js': '',
  'workers/python.js': '',
  'workers/sql.js': '',
  'workers/javascript.js': '',
};

const locked = (name, ...depends) => [name, { file_name: `${name}.whl`, depends }];
const PYODIDE = {
  'package.json': '{ "name": "pyodide", "version": "314.1.0" }',
  'pyodide-lock.json': JSON.stringify({
    packages: Object.fromEntries([
      locked('big-frame', 'arrays'),
      locked('arrays'),
      locked('plots'),
      locked('absent'),
    ]),
  }),
  ...Object.fromEntries(
    'pyodide.mjs pyodide.asm.mjs pyodide.asm.wasm python_stdlib.zip big-frame.whl arrays.whl plots.whl'
      .split(' ')
      .map((name) => [name, '']),
  ),
};

/** Returns what it prints. */
function live(site, options = {}) {
  const lines = [];
  makeLive(site, options, folderWith(DIST), (line) => lines.push(line));
  return lines.join('\n');
}

const sourceIn = (html) => /<script type="module" src="(.*?)\?v=/.exec(html)?.[1];
const wheelsIn = (site) =>
  Object.keys(filesIn(site))
    .filter((path) => path.endsWith('.whl'))
    .map((path) => basename(path))
    .sort();

it('leads from each page to the one entry', () => {
  const site = folderWith({
    'index.html': PAGE,
    'a/b/deep.HTM': PAGE,
    'assets/style.css': '',
    '404.html': '<html><head><link rel="stylesheet" href="/shop/v2/assets/style.css?1"></head>',
  });
  live(site);
  const files = filesIn(site);
  expect(['index.html', 'a/b/deep.HTM', '404.html'].map((page) => sourceIn(files[page]))).toEqual([
    'history-terminal/live.js',
    '../../history-terminal/live.js',
    '/shop/v2/history-terminal/live.js',
  ]);
});

it('gives the same bytes whatever has run before, and new addresses for new contents', () => {
  const [site, fresh] = [folderWith({ 'index.html': PAGE }), folderWith({ 'index.html': PAGE })];
  live(site, { startup: [join(folderWith({ 'a.js': 'let a' }), 'a.js')], pyodide: folderWith(PYODIDE) });
  const before = filesIn(site);
  live(site);
  live(fresh);
  expect(filesIn(site)).toEqual(filesIn(fresh));
  expect(filesIn(site)['index.html']).not.toBe(before['index.html']);
});

it('writes through no link, and leaves fragments alone', () => {
  const outside = folderWith({ 'page.html': PAGE });
  const site = folderWith({ 'index.html': PAGE, 'part.html': '<p>Part</p>' });
  symlinkSync(join(outside, 'page.html'), join(site, 'link.html'));
  symlinkSync(outside, join(site, 'folder'));
  symlinkSync('nowhere', join(site, 'dangling.js'));
  linkSync(join(outside, 'page.html'), join(site, 'hard.html'));
  expect(live(site)).toMatch(/no whole page: part.html\n.*symbolic link: link.html\n.*\(2 pages\)/);
  expect(filesIn(outside)).toEqual({ 'page.html': PAGE });
});

it("refuses a folder of that name that is the site's own", () => {
  const files = { 'index.html': PAGE, 'history-terminal/index.html': PAGE };
  const site = folderWith(files);
  expect(() => live(site)).toThrow('this command has not written it');
  expect(filesIn(site)).toEqual(files);
});

it('asks for a language if no block names one', () => {
  expect(() => live(folderWith({ 'index.html': '<html><pre>1</pre>' }))).toThrow('give --language');
});

it('copies a package with its dependencies, and no other', () => {
  const site = folderWith({ 'index.html': PAGE });
  live(site, { pyodide: folderWith(PYODIDE), package: ['Big_Frame'] });
  expect(wheelsIn(site)).toEqual(['arrays.whl', 'big-frame.whl']);
});

it('copies what a wheel requires, and names what it cannot', () => {
  const requirements = ['Arrays (>=1)', 'absent', 'plots; extra == "all"', 'colours; os_name == "nt"'];
  const metadata = strToU8(requirements.map((one) => `Requires-Dist: ${one}\r\n`).join(''));
  const name = 'shop-1-py3-none-any.whl';
  const wheel = join(folderWith({ [name]: zipSync({ 'shop-1.dist-info/METADATA': metadata }) }), name);
  const site = folderWith({ 'index.html': PAGE });
  expect(live(site, { pyodide: folderWith(PYODIDE), package: [wheel] }).match(/requires \w+/g)).toEqual([
    'requires absent',
  ]);
  expect(wheelsIn(site)).toEqual(['arrays.whl', name]);
});

it.each([
  ['startup', ['none.py'], 'none.py does not exist'],
  ['startup', ['a/data.csv'], 'takes a .py, .sql, .js or .mjs file'],
  ['startup', ['latin.py'], 'latin.py is not UTF-8'],
  ['module', ['a'], '--module takes'],
  ['data', ['a/data.csv', 'b/data.csv'], 'are called data.csv'],
  ['package', ['shop-1-py3-none-any.whl'], 'is no wheel'],
  ['package', ['shop-1-cp313-cp313-win_amd64.whl'], 'is built for win_amd64'],
  ['package', ['shop.whl'], 'must keep the name'],
  ['package', 'absent', /absent.whl, which is not in .* --pyodide/],
  ['package', 'constructor', 'no package called constructor'],
])('changes nothing if --%s gets %s', (option, value, message) => {
  const own = folderWith({
    'a/data.csv': '1',
    'b/data.csv': '2',
    'latin.py': Buffer.from('"é"', 'latin1'),
    'shop-1-py3-none-any.whl': 'text',
    'shop-1-cp313-cp313-win_amd64.whl': '',
    'shop.whl': '',
  });
  const site = folderWith({ 'index.html': PAGE });
  live(site);
  const before = filesIn(site);
  const values = Array.isArray(value) ? value.map((path) => join(own, path)) : [value];
  expect(() => live(site, { pyodide: folderWith(PYODIDE), [option]: values })).toThrow(message);
  expect(filesIn(site)).toEqual(before);
});

it('refuses a version of Pyodide that is not supported', () => {
  const pyodide = folderWith({ ...PYODIDE, 'package.json': '{ "name": "pyodide", "version": "0.27.0" }' });
  expect(() => live(folderWith({ 'index.html': PAGE }), { pyodide })).toThrow('has version 0.27.0, and ^314');
});

it("takes no file of an earlier run for one of the site's pages", () => {
  const site = folderWith({ 'index.html': PAGE });
  live(site, { module: [join(folderWith({ 'shop/index.js': '', 'shop/demo.html': PAGE }), 'shop')] });
  expect(live(site)).toContain('(1 page)');
});

it.each([
  ['pre', true],
  ['#main .try', true],
  ['main > div.try.wide > PRE', true],
  ['body div[data-kind="run"]:not(.other)', true],
  ['h1 + .try', true],
  ['#été', true],
  ['.absent, .try', true],
  ['.absent', false],
  ['pre code', false],
  ['.prose', false],
  ['#other .try', false],
  ['pre.try', false],
  ['[data-kind="show"]', false],
])('knows that the selector %s may find a block: %s', (selector, mayFind) => {
  const site = folderWith({
    'empty.html': '<!doctype html><p class="prose">',
    'index.html': `<!doctype html><main id="main"><h1></h1><div id="été" class="try wide" data-kind="run">
      <pre><code class="language-js">1</code></pre></div></main>`,
  });
  const notice = `--selector ${selector} matches no code block`;
  expect(live(site, { selector: ['pre', selector] }).includes(notice)).toBe(!mayFind);
});

it('gives SQL neither of two data files that it cannot tell apart', () => {
  const own = folderWith({ 'data/a/menu.csv': 'tea', 'data/b/menu.csv': 'cake', 'data/cups.csv': 'blue' });
  const site = folderWith({ 'index.html': PAGE });
  const said = live(site, { language: 'sql', data: [join(own, 'data')] });
  const [, script] = Object.entries(filesIn(site)).find(([path]) => basename(path).startsWith('sql-'));
  expect(script.match(/\w+\.csv/g)).toEqual(['cups.csv']);
  expect(said).toContain('SQL gets no menu.csv');
});
