import { terminal } from '../../src/playwright/index.js';
import { expect, interrupted, test, withAndWithoutIsolation } from './fixtures.js';
import { comparable, inNode, READY } from './node-repl.js';

const LINES = String.raw`1 + 1
_ * 3
'it\'s' + "\n\x1b"
[undefined, null, , -0, 10n, NaN, Symbol('s'), /a/g, new Date(0)]
{ a: 1, 'b-c': [1, { d: { e: {} } }] }
{ let inner = 1; inner + 1 };
let x = 1, y
[x, y]
const { p, q: [r = 5, ...rest] } = { p: 1, q: [undefined, 2, 3] }
p + r + rest.length
p = 2
var v = 3; v
function twice(n) { return 2 * n }
twice
const arrow = () => later + 1
var later = 41
arrow()
arrow
class A { #hidden = 1; static s = 1; n = 2; get g() { return 1 } }
[A, new A(), class extends A {}]
new Map([[1, new Set(['a'])]])
Array.from({ length: 120 }, (_, i) => i)
new Uint8Array(3)
const loop = { name: 'x' }; loop.self = loop
Object.create(null)
({ get lazy() { throw 1 }, [Symbol.toStringTag]: 'T' }).constructor
await Promise.resolve(5)
const awaited = await new Promise((done) => setTimeout(done, 1, 'late'))
awaited
await 1; function after() { return 'hoisted' }; var w = 7
[after(), w]
for await (var item of [1, 2]) console.log(item)
item
for (var i = 0, total = 0; i < 4; i++) total += await i
total
outer: for (const a of [1, 2]) for (const b of [1, 2]) { if (b > a) continue outer; console.log(a, b) }
do x++; while (x < 5)
if (x) while (false); else 1
await Promise.reject(new RangeError('no'))
throw 5
throw { code: 1 }
null.property
missing
throw Object.assign(new Error('with more'), { code: 'E' })
_error.code
1 +* 2
let 1
console.log('%s is %d, %o', 'n', 1.5, [1], 'rest', { a: 'b' })
console.group('in'); console.log('a\nb'); console.groupEnd(); console.count(); console.count()
console.dir({ a: { b: { c: { d: 1 } } } }, { depth: 0, colors: false })
!x
!!x
'use strict'; undeclared = 1
"use strict"; function strict() { return this }; 0
strict()
const history = ['mine'], fc = 2
history
fc`.split('\n');

const DECLARATIONS = String.raw`console.log(z); let z = 1
typeof early; const early = 1
assigned = 1; let assigned
new Late(); class Late {}
const peek = () => hidden; peek(); let hidden = 1
console.log(name); const name = 'mine'
const own = own + 1
const first = 1, second = (first = 2)
first
let kept = 1, lost = nope
kept
var declared = nope
declared
const { f = () => {}, g: [h = class {}] = [], ...others } = { i: 1 }, j = function () {}
[f, h, others, j]
for (f of [1]);
let n = 0, next = () => ++n
[next(), next(), n]
function sum(xs) { 'use strict'; let s = 0; for (const x of xs) try { s += x } finally {}; return s }
[sum([1, 2]), sum.toString()]
String(async (x) => ({ x: await import(x) }))
String(class { get a() { return () => /a/ } })
Function('return ' + sum)()([3, 4])
let order = []; Promise.resolve().then(() => order.push('late')); order
Promise.resolve(1).then((x) => x) instanceof Promise
!0
!1`.split('\n');

const OBJECTS = String.raw`const map = new Map([[1, 2], [3, { a: 4 }]]), keys = map.keys()
[keys, map.values(), map.entries()]
map[Symbol.iterator]()
keys.next(); keys
map.delete(1); map.set(5, 6); keys
[...keys]
map.set(7, 8); keys
for (const key of (globalThis.it = map.keys())) console.log(key, it)
[new Set('ab').values(), new Set('a').entries()]
new Set('ab')[Symbol.iterator]()
new Set(Array.from({ length: 102 }, (_, i) => i)).keys()
[String(keys), keys[Symbol.iterator]() === keys, map.entries === map[Symbol.iterator]]
[[1].values(), (function* () {})()]
console.dir(map.keys())
console.table(map.keys()); console.table(map.entries())
console.log('%s %%s %s', new URL('http://a.test'), new URLSearchParams('a=1'))
new URLSearchParams('a=1&b=2&a=3')
[new URLSearchParams(), new URLSearchParams('a=1').keys()]
new URLSearchParams('a=1').entries()
new URL('http://user@a.test:81/c?d=1#e')
[new Headers({ a: '1', 'content-type': 'x' }), new Headers()]
new Response(null, { status: 404, headers: { a: '1' } })
const form = new FormData(); form.append('a', '1'); form.append('a', '2'); form.append('b', '3'); form
new Blob(['ab'], { type: 'a/b' })
new File(['ab'], 'n', { lastModified: 1 })
new AbortController()
new TextDecoder()
[[[new Blob([]), map.keys()]]]
class Query extends URLSearchParams {}; new Query('a=1')
const { proxy, revoke } = Proxy.revocable({}, {}); revoke(); console.dir(proxy)
proxy
console.log(proxy, [proxy])
await [proxy]
const guarded = new Proxy({ a: 1 }, { get() { throw 1 } })
guarded
console.log(guarded)
[fetch, Proxy, Map.prototype.keys, console.log, Object.defineProperty]
new Request('http://a.test/').constructor === Request`.split('\n');

const INTERRUPTS = `var x = 41; let steps = []
function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2) }
${READY}; while (true) fib(35)
x
${READY}; fib(100)
const slow = (n) => n && slow(n - 1) + slow(n - 1)
steps.push(1); ${READY}; slow(100); steps.push(2)
try { ${READY}; fib(100) } catch { steps.push('catch') } finally { steps.push('finally') }
class Tree { constructor(n) { if (n) new Tree(n - 1), new Tree(n - 1) } }
${READY}; new Tree(100)
function* walk(n) { if (n) yield* walk(n - 1), yield* walk(n - 1) }
${READY}; [...walk(100)]
function stubborn() { try { stubborn() } catch { stubborn() } }
${READY}; stubborn()
x++; ${READY}; await new Promise(() => {})
[x, steps, fib(10)]`.split('\n');

/** Each engine has its own words for it. */
const notDefined = (name) => expect.stringMatching(new RegExp(`Uncaught ReferenceError: .*\\b${name}\\b`));

async function expectSameAsNode(term, lines) {
  const expected = await inNode(lines);
  expect(expected).toHaveLength(lines.length);
  for (const [index, line] of lines.entries()) {
    const isEndless = line.includes(READY);
    const { output, exitCode } = await (isEndless ? interrupted(term, line, /^ready$/m) : term.run(line));
    expect.soft(comparable(output), line).toBe(comparable(expected[index]));
    expect.soft(exitCode, line).toBe(isEndless ? 130 : Number(expected[index].includes('Uncaught')));
  }
}

async function expectOutputs(term, session) {
  for (const [line, output] of session)
    expect.soft((await term.output(line)).trimEnd(), line).toEqual(output);
}

// Other engines word their errors differently.
test('the same lines print the same as in Node @chromium', async ({ start }) => {
  await expectSameAsNode(await start('javascript'), LINES);
});

test('declarations behave as in Node @chromium', async ({ start }) => {
  await expectSameAsNode(await start('javascript'), DECLARATIONS);
});

test("iterators, proxies and the web's objects look as in Node", async ({ start }) => {
  await expectSameAsNode(await start('javascript'), OBJECTS);
});

test('a web object that Node lacks shows its attributes', async ({ start }) => {
  await expectOutputs(await start('javascript'), [
    ['new DOMPoint(1, 2)', 'DOMPoint { x: 1, y: 2, z: 0, w: 1 }'],
    ["new Response('a')", expect.stringContaining('body: ReadableStream { locked: false },')],
    ['const b = new Blob([]); b.b = b', "<ref *1> Blob { size: 0, type: '', b: [Circular *1] }"],
    ['Object.create(Headers.prototype)', 'Headers {}'],
  ]);
});

test('a declaration that fails leaves the earlier one as it was', async ({ start }) => {
  const refused = expect.stringContaining('TypeError: Assignment to constant variable.');
  await expectOutputs(await start('javascript'), [
    ['const c = 1; let v = 1', 'undefined'],
    ...['const c = nope', 'let c = await nope', 'var c = nope', 'class c extends nope {}'].flatMap((line) => [
      [line, notDefined('nope')],
      ['c = 5', refused],
    ]),
    ['const v = nope', notDefined('nope')],
    ['[c, ++v]', '[ 1, 2 ]'],
    ['const c = c + 1; c', '2'],
    ['await 0; late; const late = 1', expect.stringContaining("Cannot access 'late' before initialization")],
  ]);
});

test('imports and requests are relative to the page, and bare names go through modules', async ({
  start,
  page,
}) => {
  const startup = "import { add as plus } from 'math'";
  const term = await start('javascript', { startup, modules: { math: 'lib/math.js', 'all/': './lib/' } });
  await expectOutputs(term, [
    ["add(1, 2); import { add, calls } from './lib/math.js'", expect.any(String)],
    ['[plus(1, 1), calls]', '[ 2, 2 ]'],
    ["import name, * as all from 'all/math.js'\n;[name, all.add === add]", "[ 'math', true ]"],
    ["import {\n  'a + b' as sum,\n  default as d,\n} from '/lib/math.js'\nsum(d, '!')", "'math!'"],
    ["import './lib/math.js'", 'undefined'],
    ["import data from './lib/data.json' with { type: 'json' }; data", '{ answer: 42 }'],
    ["const load = (name) => import(name); (await load('math')).default", "'math'"],
    ['add = 1', expect.stringContaining('TypeError: Assignment to constant variable.')],
    ["import { fresh } from 'math'", expect.stringContaining("not provide an export named 'fresh'")],
    ["import fresh from 'other'", expect.stringMatching(/Cannot find package 'other'.* modules option/)],
    ['typeof fresh', "'undefined'"],
    ["await (await fetch('lib/data.json')).json()", '{ answer: 42 }'],
    ["await (await fetch(new Request('lib/data.json'))).json()", '{ answer: 42 }'],
    ["const x = new XMLHttpRequest(); x.open('GET', 'lib/data.json', false); x.send(); x.status", '200'],
  ]);

  await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('base'), { href: '/lib/' }));
    return el.use(javascript());
  });
  expect(await term.output("(await import('./math.js')).default")).toBe("'math'\n");
  await expect(page.evaluate(() => javascript({ modules: { a: 1 } }))).rejects.toThrow(/modules must be/);
});

test('declarations can be repeated, and earlier functions see the new ones', async ({ start }) => {
  await expectOutputs(await start('javascript'), [
    ['const rate = 1; const get = () => rate; class K {}', 'undefined'],
    ['const rate = 2; class K { k = get() }; new K()', 'K { k: 2 }'],
    ['let rate = await 3\n;[get()]', '[ 3 ]'],
    ['function rate() {}; typeof get()', "'function'"],
    ['const rate = missing', notDefined('missing')],
    ['const fresh = missing', notDefined('missing')],
    ["[typeof rate, 'fresh' in globalThis]", "[ 'function', false ]"],
    ['const Map = 1, Promise = 2, performance = 3, setTimeout = 4, name = 5', 'undefined'],
    ['await (Map + Promise + performance + setTimeout + name)', '15'],
    ['(async () => 1)()', 'Promise { 1 }'],
    ['new globalThis.Promise(() => {})', 'Promise { <pending> }'],
    [
      "console.table([{ a: 1 }, { b: '日' }])",
      '┌─────────┬───┬──────┐\n│ (index) │ a │ b    │\n├─────────┼───┼──────┤\n│ 0       │ 1 │      │\n' +
        "│ 1       │   │ '日' │\n└─────────┴───┴──────┘\nundefined",
    ],
  ]);
});

// WebKit's stacks do not say which evaluated text a frame is in.
test('an error names the functions that it came through @not-webkit', async ({ start }) => {
  const term = await start('javascript');
  const output = await term.output('function f() {\n  throw new Error("deep")\n}\nf()');
  expect(output).toMatch(/^Uncaught Error: deep\n {4}at f \(REPL\d+:2\)\n$/);
});

test('Enter waits for the end of the code, and indents', async ({ start, page }) => {
  const term = await start('javascript');
  await page.keyboard.type('function f() {\nreturn `a\nb` +\n1\n}\nf()\n');
  await expect(term).toHaveOutput(
    "> function f() {\n...   return `a\n... b` +\n...   1\n... }\nundefined\n> f()\n'a\\nb1'\n",
  );
  await page.keyboard.type('{ a: 1,\nb: 2 }\n');
  await expect(term).toHaveOutput('\n{ a: 1, b: 2 }\n');
  await term.paste('> let n = [1,\n... 2]\nundefined\n> n\n[ 1, 2 ]\n');
  await expect(term).toHaveLine('let n = [1,\n2]\nn');
});

test('a closing bracket that starts a row moves back, unless it is text', async ({ start, page }) => {
  const term = await start('javascript');
  await page.keyboard.type("f({\na: [\n'}',\n],\nb: `\n  }`, /*\n}*/\n})");
  await expect(term).toHaveLine("f({\n  a: [\n    '}',\n  ],\n  b: `\n  }`, /*\n  }*/\n})");
  await term.press('Control+c');

  const line = '[\n  1\n  ]';
  expect(await terminal(term.locator).run(line)).toMatchObject({ line, output: '[ 1 ]\n' });
});

test('Tab completes names and properties, and runs no getter or call', async ({ start }) => {
  const startup = `let runs = 0
    const { proxy: gone, revoke } = Proxy.revocable({}, {}); revoke()
    const box = { items: [{ colour: 1 }], get spy() { runs++; return { secret: 1 } }, make() { runs++ } }`;
  const term = await start('javascript', { startup });
  const completed = (text) =>
    term.locator.evaluate(
      async ({ complete }, before) => (await complete(before, before.length))?.items ?? [],
      text,
    );
  for (const [text, items] of [
    ['bo', ['box']],
    ['1 + box.sp', ['spy']],
    ['f(box?.items[0].col', ['colour']],
    ["box['items'].fl", ['flat', 'flatMap']],
    ["'abc'.toUp", ['toUpperCase']],
    ['navigator.onL', ['onLine']],
    ['`${box.it', ['items']],
    ['box.spy.sec', []],
    ['box.make().to', []],
    ['gone.', []],
    ['"box.it', []],
    ['// box.it', []],
  ]) {
    expect.soft(await completed(text), text).toEqual(items);
  }
  expect(await term.output('runs')).toBe('0\n');
});

// Firefox logs a worker's rejection as uncaught, even though its default was prevented.
test('what happens between lines is shown @not-firefox', async ({ start }) => {
  const term = await start('javascript');
  await term.run(
    "void setTimeout(() => { console.log('tick'); Promise.reject(7); throw new Error('late') })",
  );
  await expect(term).toHaveOutput('tick\nUncaught Error: late\nUncaught 7\n> ');
});

test("history is the built-in, and ! is the language's", async ({ start }) => {
  const term = await start('javascript');
  expect(await term.output('history')).toMatch(/^ +1 {2}history/);
  expect(await term.output('!ok')).toEqual(notDefined('ok'));
  expect([await term.output('!0'), await term.output('!1')]).toEqual(['true\n', 'false\n']);
  expect([(await term.run('!2')).line, (await term.run('!1:0')).line]).toEqual(['!ok', 'history']);
});

test('start-up code that fails stops the load, with its error', async ({ start }) => {
  await expect(start('javascript', { startup: 'await nothing()' })).rejects.toThrow(
    /JavaScript did not load: its start-up code failed:\nUncaught ReferenceError: .*\bnothing\b/,
  );
});

const CLOBBERINGS = [
  "String = ''",
  'Object.defineProperty(Array.prototype, 0, { get() { return 7 }, set(_) {} })',
  'Object.defineProperties(Object.prototype, { 1: { get() { throw 1 } }, value: { value: 1 } })',
  'Object.prototype.then = Object.prototype.get = Object.prototype.id = Object.prototype.error = () => {}',
  'delete Array.prototype[Symbol.iterator]',
  'Object.getPrototypeOf([].keys()).next = Object.getPrototypeOf(new Set().keys()).next = null',
  'Array.prototype.push = Array.prototype.map = String.prototype.slice = RegExp.prototype.exec = null',
  'Promise.prototype.then = Function.prototype.call = Map.prototype.get = Math.max = null',
  'function Promise() {}; var Map, Set = 1, eval = 2',
  'Object.freeze(Object.prototype); Object.freeze(Array.prototype)',
  "for (const name of Object.getOwnPropertyNames(self)) if (name !== 'console') this[name] = null",
];

withAndWithoutIsolation(() => {
  test('Ctrl+C leaves the same state as in Node @slow', async ({ start }) => {
    await expectSameAsNode(await start('javascript'), INTERRUPTS);
  });

  test("changes to the built-ins hold for the user's code, and harm nothing else @slow", async ({
    start,
  }) => {
    for (const clobbering of CLOBBERINGS) {
      await test.step(clobbering, async () => {
        const term = await start('javascript');
        await expectOutputs(term, [
          [`${clobbering}; console.log([1, 2]); 0`, '[ 1, 2 ]\n0'],
          ['const o = await { __proto__: null, a: [1 + 1] }; o.a', '[ 2 ]'],
          ['nope', notDefined('nope')],
        ]);
        expect((await interrupted(term, `${READY}; for (;;);`, /^ready$/m)).exitCode).toBe(130);
        const completions = await term.locator.evaluate(({ complete }) => complete('o.', 2));
        expect([completions.items, await term.output('o.a')]).toEqual([['a'], '[ 2 ]\n']);
      });
    }
    await expectOutputs(await start('javascript'), [
      [`${CLOBBERINGS[0]}; ${CLOBBERINGS[1]}; 0`, '0'],
      ['[String, [][0]]', "[ '', 7 ]"],
      ['await new Promise((done) => setTimeout(() => done((JSON = String + [][0]))))', "'7'"],
      ['JSON', "'7'"],
    ]);
  });

  test('Ctrl+C ends a loop or a wait, and the variables stay', async ({ start }) => {
    const term = await start('javascript', { startup: 'let first = 1' });
    await term.run('let kept = 2, turns = 0');
    for (const code of [
      'while (true);',
      'for (;;) try { for (;;); } catch {}',
      'while (true) console.log("go")',
      'await new Promise(() => {})',
      'while (true) await 0',
      'await (async function deep(n) { if (n) await deep(n - 1), await deep(n - 1) })(100)',
      '({ [Symbol.for("nodejs.util.inspect.custom")]() { for (;;); } })',
      'while (true) { turns++; await new Promise((done) => setTimeout(done)) }',
    ]) {
      const { output, exitCode } = await interrupted(term, `console.log('go'); ${code}`, /^go$/m);
      expect([output.slice(-62), exitCode], code).toEqual([
        expect.stringContaining('was interrupted by `SIGINT`'),
        130,
      ]);
    }
    expect(
      await term.output(
        'const seen = turns; await new Promise((done) => setTimeout(done, 20)); [kept, turns - seen]',
      ),
    ).toBe('[ 2, 0 ]\n');

    const { output } = await interrupted(term, "console.log('go'); Function('for (;;);')()", /^go$/m);
    expect(output).toContain('JavaScript was restarted: it did not stop. Its variables are gone.');
    expect(await term.output('[first, typeof kept]')).toBe("[ 1, 'undefined' ]\n");
  });
});
