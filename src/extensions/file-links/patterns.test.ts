import { describe, expect, test } from 'vitest';
import { buildFolder, leadingCd } from './folder-changes.js';
import { locationOfUrl, resolve } from './paths.js';
import { findPaths, findProblem } from './patterns.js';

const brief = ({ path, line, column }) => [path, line, column].filter(Boolean).join('|');
const found = (text) => findPaths(text).map(({ location }) => brief(location));

const HOME = '/tmp/my projé 日本';

/** As the programs print them, in a folder with such names. */
const OUTPUT = {
  tsc: [
    [`src/a.ts(12,5): error TS2322: Type 'string' is not assignable to type 'number'.`, 'src/a.ts|12|5'],
    [`a.ts(12,5): error TS2451: Cannot redeclare block-scoped variable 'a'.`, 'a.ts|12|5'],
    ['src/sub dir/b ü.ts(1,7): error TS2322: Type', 'src/sub dir/b ü.ts|1|7'],
    ['my file (2).ts(1,7): error TS2322: Type', 'my file (2).ts|1|7'],
    ['my dir/b ü.ts:1:7 - error TS2322: Type', 'my dir/b ü.ts|1|7'],
    ['  src/sub dir/b ü.ts:1:7', 'src/sub dir/b ü.ts|1|7'],
    ['     2  my dir/b ü.ts:1', 'my dir/b ü.ts|1'],
    ['Found 1 error in my dir/a.ts:3', 'my dir/a.ts|3'],
    ['Found 2 errors in the same file, starting at: my dir/a.ts:3', 'my dir/a.ts|3'],
    ['app/(shop)/[id]/page.tsx(3,1): error TS1005', 'app/(shop)/[id]/page.tsx|3|1'],
    ['C:\\My Code\\a.ts(1,2): error TS1005', 'C:\\My Code\\a.ts|1|2'],
    ['[0] src/a.ts(1,7): error TS2322: Type', 'src/a.ts|1|7'],
    ['web  | src/a.ts(1,7): error TS2322: Type', 'src/a.ts|1|7'],
  ],
  eslint: [[`${HOME}/src/sub dir/c d.js`, `${HOME}/src/sub dir/c d.js`]],
  gcc: [
    ['In file included from sub dir/h.h:1,', 'sub dir/h.h|1'],
    ['                 from m n.c:1:', 'm n.c|1'],
    ['sub dir/i.h: In function ‘f’:', 'sub dir/i.h'],
    ['i.h:1:23: error: ‘y’ undeclared (first use in this function)', 'i.h|1|23'],
    ['src/sub dir/m n.c:1:10: fatal error: h.h: No such file or directory', 'src/sub dir/m n.c|1|10'],
    ['/usr/include/c++/12/vector:60:3: note: here', '/usr/include/c++/12/vector|60|3'],
    [`${HOME}/l.c:1: undefined reference to \`g'`, `${HOME}/l.c|1`],
    ['make: *** [Makefile:2: all] Error 1', 'Makefile|2'],
  ],
  rustc: [
    [' --> my dir/r.rs:1:25', 'my dir/r.rs|1|25'],
    ['   ::: src/lib.rs:10:1', 'src/lib.rs|10|1'],
    [`thread 'main' (7804) panicked at my dir/p.rs:1:12:`, 'my dir/p.rs|1|12'],
    ['             at ./src/sub dir/p.rs:1:12', './src/sub dir/p.rs|1|12'],
  ],
  pytest: [
    ['test_a.py:4: AssertionError', 'test_a.py|4'],
    ['my tests/test_b c.py:6:', 'my tests/test_b c.py|6'],
    ['tests/test_a.py:4: in test_a', 'tests/test_a.py|4'],
    [`  ${HOME}/tests/test_a.py:3: UserWarning: x`, `${HOME}/tests/test_a.py|3`],
    ['FAILED my tests/test_b c.py::test_a - assert 1 == 2', 'my tests/test_b c.py'],
    ['test_a.py::test_a PASSED', 'test_a.py'],
    ['my tests/test_a.py .F                        [100%]', 'my tests/test_a.py'],
  ],
  Python: [
    [`  File "${HOME}/t u.py", line 1, in <module>`, `${HOME}/t u.py|1`],
    [`  File "it's in here", line 31, in f`, `it's in here|31`],
    ['  File "C:\\Program Files\\x.py", line 2', 'C:\\Program Files\\x.py|2'],
  ],
  Node: [
    ['file:///tmp/my%20proj%C3%A9/n%20o.mjs:1', '/tmp/my projé/n o.mjs|1'],
    ['    at f (file:///tmp/my%20proj%C3%A9/n%20(o).mjs:1:20)', '/tmp/my projé/n (o).mjs|1|20'],
    ['    at async file:///C:/a%25/n.mjs:1:37', 'C:/a%/n.mjs|1|37'],
    [`${HOME}/n (o).cjs:1`, `${HOME}/n (o).cjs|1`],
    [`    at Object.<anonymous> (${HOME}/n (o).cjs:1:37)`, `${HOME}/n (o).cjs|1|37`],
    [`    at ${HOME}/n (o).cjs:1:37 {`, `${HOME}/n (o).cjs|1|37`],
    [`    at /srv/work in progress/a.js:1:2`, '/srv/work in progress/a.js|1|2'],
    ['    at eval (eval at f (/srv/a.js:1:2), <anonymous>:1:7)', '/srv/a.js|1|2'],
  ],
  grep: [
    ['src/sub dir/m n.c:2:int main(){ return x; }', 'src/sub dir/m n.c|2'],
    ['my notes.txt:3:see https://example.com/a.js:1:2', 'my notes.txt|3'],
    ['./work in progress/a.txt:3:text', './work in progress/a.txt|3'],
    ['Makefile:2:\tgcc -Wall m.c', 'Makefile|2'],
    ['.gitignore:1:dist', '.gitignore|1'],
    ['bin/run:7:exit', 'bin/run|7'],
    ['app.log:3:12:30:45 started', 'app.log|3'],
    ['data.csv:3:2024-01-01,x', 'data.csv|3'],
    ['日本語.txt:1:x', '日本語.txt|1'],
    ['sub/m.c-1-#include "h.h"', 'sub/m.c|1'],
  ],
  'other text': [
    ['src/a.ts:12:5', 'src/a.ts|12|5'],
    ['a.ts:12:5 is wrong', 'a.ts|12|5'],
    ['checked src/a.ts:12:5', 'src/a.ts|12|5'],
    ['~/p $ vi src/a.ts:3', 'src/a.ts|3'],
    ['/usr/bin/cc src/a.c', 'src/a.c'],
    ['an open "quote b.ts:2', 'b.ts|2'],
    ['/srv/Work from home/Smith, J.js', '/srv/Work from home/Smith, J.js'],
    ['src/a.ts, lib/b.ts:3', 'src/a.ts', 'lib/b.ts|3'],
    ['Error in src/a.ts:3: bad', 'src/a.ts|3'],
    ['see a.ts:3:5, b.ts:4 and ../c/d.ts.', 'a.ts|3|5', 'b.ts|4', '../c/d.ts'],
    ['src/a.ts imports lib/b.ts:3', 'src/a.ts', 'lib/b.ts|3'],
    ['open "my dir/a b.ts":12:5 now', 'my dir/a b.ts|12|5'],
    [`open 'my dir/a b.ts:12:5' or ‘my file.c’`, 'my dir/a b.ts|12|5', 'my file.c'],
    [`can't open "a b.ts(3,4)", it's gone`, 'a b.ts|3|4'],
    ['"failed at src/a.ts:3"', 'src/a.ts|3'],
    ['(~/notes/a.md:3)', '~/notes/a.md|3'],
    ['错误：源/主.py:3。', '源/主.py|3'],
    ['./run.sh: line 3: x: command not found', './run.sh|3'],
  ],
};

describe.each(Object.entries(OUTPUT))('%s', (_name, cases) => {
  test.each(cases)('%s', (text, ...expected) => expect(found(text)).toEqual(expected));
});

test.each([
  '12:30:45 started',
  'Jan 1 12:30:45 host up',
  '2027-01-01T12:30:45.123Z',
  '[01/Jan/2027:12:30:45 +0000]',
  'listening on localhost:8080, 127.0.0.1:3000, [::1]:80 and db.example.com:5432',
  'example.com:443: connection refused',
  'redis.default:6379',
  'git@example.com:me/repo.git',
  'me@host.pl:22',
  'v1.2.3 lit@3.3.3 python3.13:1 node.js:20.1',
  'docker.io/library/postgres:16',
  'https://example.com/src/a.ts:12:5',
  '    at f (http://localhost:3000/src/a.js:1:2)',
  'example.com/index.html',
  'javascript:alert(1) vscode://file/a.ts:1',
  '    at Module._compile (node:internal/modules/cjs/loader:1521:14)',
  '    at node:internal/main/run_main_module:28:49',
  '    at [eval]:1:1',
  '  File "<string>", line 1, in <module>',
  '  File "<frozen importlib._bootstrap>", line 1',
  'Math.max(1,2); console.log(1,2)',
  `'console.log' is "not a.function"`,
  'and/or 1/2 text/html 3.5MB/s Vue.js/React.js',
  '#include <sys/types.h>',
  'std::vec::Vec',
  '// vite.config.js',
  '/usr/bin/ld: no',
])('%s has no link', (text) => expect(found(text)).toEqual([]));

test('a link covers the path and its place', () => {
  const text = '  File "a b.py", line 3, in f; src/a.ts(1,2): x';
  expect(findPaths(text).map(({ start, end }) => text.slice(start, end))).toEqual([
    'a b.py", line 3',
    'src/a.ts(1,2)',
  ]);
});

test("eslint's problems belong to the file above them", () => {
  const problem = "  11:3  warning  'b' is not defined  no-undef";
  const above = ['second line of a message', '   1:5  error  x', '/a dir/c d.js', '', '/other.js'];
  expect(findProblem(problem, above)).toEqual({
    start: 2,
    end: 6,
    location: { path: '/a dir/c d.js', line: 11, column: 3 },
  });
  expect(findProblem(problem, above.slice(3))).toBeUndefined();
  expect(findProblem('  12:30 lunch', above)).toBeUndefined();
});

// With a quadratic pattern, one of these would take minutes.
test.each([
  ...' a./\\("\'‘[:1-',
  'a ',
  'a/',
  'a.',
  '1:',
  'a.ts:1 ',
  ' (',
  '(a)/',
  '[a].',
  'File "',
  '"a ',
  ' "a',
  'a://',
  'a.c-1',
  ' F',
  '(1,',
])('a very long line of %j is no trouble', (piece) => {
  for (const start of ['', '  at ', '/', 'file:///', 'a "'])
    expect(found(`${start}${piece.repeat(50_000 / piece.length)}" z.ts:9`).at(-1)).toBe('z.ts|9');
});

test.each([
  ['/p/q', './a/../../b.ts', '/p/b.ts'],
  ['/', '../a.ts', '/a.ts'],
  ['/p/', 'a\\b.ts', '/p/a\\b.ts'],
  ['/p', '/x/./y//../a.ts', '/x/a.ts'],
  ['/p', '~/../a.ts', '~/../a.ts'],
  ['~', 'a.ts', '~/a.ts'],
  ['project', '../../a.ts', '../a.ts'],
  ['C:\\p\\q', '../src/a.ts', 'C:\\p\\src\\a.ts'],
  ['C:/p', '.\\src\\a.ts', 'C:/p/src/a.ts'],
  ['/p', 'D:\\x\\..\\a.ts', 'D:\\a.ts'],
  ['\\\\host\\share', '..\\a.ts', '\\\\host\\share\\a.ts'],
  [null, './a/../b.ts', './a/../b.ts'],
])('in %s, %s is %s', (folder, path, expected) => expect(resolve(folder, path)).toBe(expected));

test.each([
  ['file://host/a%20b/%e6%97%a5', '/a b/日'],
  ['file:/a.ts#12', '/a.ts|12'],
  ['FILE:///a.ts#L12C5', '/a.ts|12|5'],
  ['file:///100%.txt', '/100%.txt'],
])('the address %s', (address, expected) => expect(brief(locationOfUrl(address))).toBe(expected));

test.each([
  ['make', undefined],
  ['cd sub', undefined],
  ['make; cd sub; ls', undefined],
  ['cd sub && make', { path: '/p/sub', isGuess: false }],
  [`cd 'a b'/c\\ d && cd "../e" && make`, { path: '/p/a b/e', isGuess: false }],
  ['cd sub; make', { path: '/p/sub', isGuess: true }],
  ['(cd sub; make)', { path: '/p/sub', isGuess: false }],
  ['cd sub; make; cd ..', { path: '/p/sub', isGuess: false }],
  ['cd "$(git root)" && make', { path: null, isGuess: true }],
  ['cd ~/x && make', { path: '~/x', isGuess: true }],
])('the folder of %s', (line, expected) =>
  expect(leadingCd(line, '/p')).toEqual(expected && { ...expected, from: '/p' }),
);

test('a build is in the folder that it has entered and not left', () => {
  const [enter, leave] = ['Entering', 'Leaving'].map(
    (verb) => (path) => `make[1]: ${verb} directory '${path}'`,
  );
  expect(buildFolder('/p', [enter('/a'), enter('/a/b')], [])).toBe('/a/b');
  expect(buildFolder('/p', [enter('/a'), enter('/b'), leave('/a')], [])).toBe('/b');
  expect(buildFolder('/p', [enter('/a'), leave('/a')], [enter('/b'), leave('/b')])).toBe('/p');
  expect(buildFolder('/p', [], [enter('/a/b'), leave('/a/b'), leave('/a')])).toBe('/a');
  expect(buildFolder('/p', ["ninja: Entering directory `out'"], [])).toBe('/p/out');
});
