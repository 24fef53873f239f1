import { execFileSync } from 'node:child_process';
import { expect, interrupted, test, withAndWithoutIsolation } from './fixtures.js';

const PROMPT = '<prompt>';

/** What Node's own prompt prints for each line. */
function inNode(lines) {
  const feed = `const lines = ${JSON.stringify(lines)}, input = new (require('stream').PassThrough)();
    const output = new (require('stream').Writable)({ write(text, _, done) {
      process.stdout.write(text);
      if (String(text) === '${PROMPT}') setTimeout(() => (lines.length ? input.write(lines.shift() + '\\n') : process.exit()));
      done();
    } });
    require('repl').start({ prompt: '${PROMPT}', input, output, useGlobal: true });`;
  const all = execFileSync(process.execPath, ['--eval', `{${feed}}`], { encoding: 'utf8', env: {} });
  return all.split(PROMPT).slice(1, -1);
}

/** Frames name files, and Node breaks the row after `Uncaught` if the message is long. */
const comparable = (output) =>
  output.replace(/\n +at .*?( \{)?$/gm, '$1').replace(/^Uncaught:\n/m, 'Uncaught ');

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

/** Each engine has its own words for it. */
const notDefined = (name) => expect.stringMatching(new RegExp(`Uncaught ReferenceError: .*\\b${name}\\b`));

// Other engines word their errors differently.
test('the same lines print the same as in Node @chromium', async ({ start }) => {
  const term = await start('javascript');
  await term.locator.evaluate((element) => (element.expansion = 'off'));
  const expected = inNode(LINES);
  expect(expected).toHaveLength(LINES.length);
  for (const [index, line] of LINES.entries()) {
    const { output, exitCode } = await term.run(line);
    expect.soft(comparable(output), line).toBe(comparable(expected[index]));
    expect.soft(exitCode, line).toBe(Number(expected[index].includes('Uncaught')));
  }
});

test('declarations can be repeated, and earlier functions see the new ones', async ({ start }) => {
  const term = await start('javascript');
  for (const [line, output] of [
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
  ]) {
    expect.soft((await term.output(line)).trimEnd(), line).toEqual(output);
  }
});

// WebKit's stacks do not say which evaluated text a frame is in.
test('an error names the functions that it came through @not-webkit', async ({ start }) => {
  const term = await start('javascript');
  const output = await term.output('function f() {\n  throw new Error("deep")\n}\nf()');
  expect(output).toMatch(/^Uncaught Error: deep\n {4}at f \(REPL\d+:2\)\n$/);
});

test('Enter waits for the end of the code, and indents', async ({ start, page }) => {
  const term = await start('javascript');
  await page.keyboard.type('function f() {\nreturn `a\nb` +\n1\n');
  await term.press('Backspace');
  await page.keyboard.type('}\nf()\n');
  await expect(term).toHaveOutput(
    "> function f() {\n...   return `a\n... b` +\n...   1\n... }\nundefined\n> f()\n'a\\nb1'\n",
  );
  await page.keyboard.type('{ a: 1,\nb: 2 }\n');
  await expect(term).toHaveOutput('\n{ a: 1, b: 2 }\n');
  await term.paste('> let n = [1,\n... 2]\nundefined\n> n\n[ 1, 2 ]\n');
  await expect(term).toHaveLine('let n = [1,\n2]\nn');
});

test('Tab completes names and properties, and runs no getter or call', async ({ start }) => {
  const startup = `let runs = 0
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
});

test('start-up code that fails stops the load, with its error', async ({ start }) => {
  await expect(start('javascript', { startup: 'await nothing()' })).rejects.toThrow(
    /JavaScript did not load: its start-up code failed:\nUncaught ReferenceError: .*\bnothing\b/,
  );
});

withAndWithoutIsolation(() => {
  test('Ctrl+C ends a loop or a wait, and the variables stay', async ({ start }) => {
    const term = await start('javascript', { startup: 'let first = 1' });
    await term.run('let kept = 2, turns = 0');
    for (const code of [
      'while (true);',
      'for (;;) try { for (;;); } catch {}',
      'while (true) console.log("go")',
      'await new Promise(() => {})',
      'while (true) await 0',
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
