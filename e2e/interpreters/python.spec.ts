import { expectOnScreen } from '../support/test.js';
import { expect, interrupted, SLOW, test, withAndWithoutIsolation } from './fixtures.js';
import { inRealPython, PYTHON } from './real-python.js';
import { newSnapshot } from './snapshots.js';

const CTRL_C = '\x03';
const CTRL_D = '\x04';

/** Each is code, or code and the keys to press once it has printed `go`. */
const ENTRIES = [
  '1 + 1',
  '_ * 2',
  'None',
  '"é\\n\\x1b", 2 ** 100, 0.1 + 0.2',
  'x = 5\nx\nx + 1',
  'for n in range(2):\n    n\n',
  'f"{x!r:>3}" != "!"',
  'def f(a):\n    """Doc."""\n    return a[0] / a[1]\n',
  'f([1, 0])',
  'try:\n    f([])\nexcept IndexError as error:\n    raise ValueError("bad") from error\n',
  'pritn(1)',
  '1 +* 2',
  'if x:\nprint(x)',
  'return',
  'raise ExceptionGroup("two", [KeyError(1), TypeError(2)])',
  'class P:\n    def __repr__(self): return "P!"\n',
  '[P()], P.__module__, __name__',
  'import sys; sys.last_exc.message',
  'print("a", end=""); print("b", file=sys.stdout)',
  'import time; time.sleep(-1)',
  'import asyncio\nasync def main():\n    return await asyncio.gather(asyncio.sleep(0, 1), asyncio.sleep(0.01, 2))\n',
  'asyncio.run(main())',
  'history = [1]; fc = 2; clear = 3',
  'history',
  'fc',
  'clear',

  'import decimal, functools, io, os, shutil, signal; decimal.getcontext().prec = 3',
  'os.get_terminal_size(), tuple(shutil.get_terminal_size()), sys.stdin.isatty()',
  ['print("go"); input(), input()', 'Bob\n\n'],
  ['print("go"); input()', CTRL_D],
  ['print("go"); open(0, closefd=False).read()', `a\nb\n${CTRL_D}`],
  ['print("go"); os.read(0, 2), os.read(0, 9), sys.stdin.buffer.readline()', 'abc\nd\n'],
  ['print("go"); [int(row) for row in sys.stdin]', `1\n2\n${CTRL_D}`],

  'done = []\ndef work(wait):\n    try:\n        done.append(1); print("go"); wait()\n    finally:\n        done.append(2)\n',
  ['try: work(lambda: time.sleep(99))\nexcept KeyboardInterrupt: done.append(3)\n', CTRL_C],
  ['try: work(sys.stdin.read)\nexcept KeyboardInterrupt: done.append(4)\n', CTRL_C],
  ['try: work(input)\nexcept KeyboardInterrupt: done.append(5)\n', CTRL_C],
  'usual = signal.signal(signal.SIGINT, lambda *_: done.append(6))',
  ['print("go")\nwhile done[-1] != 6: pass\n', CTRL_C],
  'signal.signal(signal.SIGINT, usual); done, decimal.Decimal(1) / 3',

  'def overflows(call):\n    try: call(0)\n    except RecursionError: return True\n',
  'by_partial = functools.partial(lambda n: by_partial(n + 1)); by_cache = functools.cache(lambda n: by_cache(n + 1))',
  'class Endless:\n    def __call__(self, n): return self(n)\n    def __getattr__(self, name): return self.x\n',
  'by_key = lambda n: sorted([n], key=by_key); by_sum = lambda n: sum(by_sum(n) for _ in "x")',
  '[*map(overflows, [by_partial, by_cache, Endless(), lambda n: Endless().x, by_key, by_sum])]',
  'fib = functools.cache(lambda n: n if n < 2 else fib(n - 1) + fib(n - 2)); fib(500) % 1000',

  'sys.stdout = open(os.devnull, "w"); sys.stdout.close()',
  '1/0',
  'print(1)',
  'sys.stdout = None',
  '[][0]',
  'sys.stdout = sys.__stdout__; x',
].map((entry) => [entry].flat());

withAndWithoutIsolation(() => {
  test('a session prints the same as in Python 3.13', async ({ start, page }) => {
    test.skip(!PYTHON && !process.env.CI, 'python3.13 is not installed');
    const [expected, term] = await Promise.all([inRealPython(ENTRIES), start('python')]);
    for (const [index, [code, keys]] of ENTRIES.entries()) {
      if (keys) await page.evaluate(() => el.clear());
      const result = term.run(code);
      if (keys) await expect(term).toHaveOutput(/^go$/m);
      for (const key of keys ?? '')
        await term.press({ [CTRL_C]: 'Control+c', [CTRL_D]: 'Control+d' }[key] ?? key);
      const { output, exitCode } = await result;
      expect.soft(output, code).toBe(expected[index]);
      expect.soft(exitCode, code).toBe(Number(/Error\b|Exception/.test(expected[index])));
    }
  });
});

test('files are in the working folder before the start-up code runs @slow', async ({ start }) => {
  const files = { 'data/a.json': 'lib/data.json', 'mine/__init__.py': 'data:,answer=42' };
  const term = await start('python', { files, startup: 'import json, mine' });
  expect(await term.output('mine.answer, bool(json.load(open("data/a.json")))')).toBe('(42, True)\n');
  await expect(start('python', { files: { 'b.csv': 'missing.csv' } })).rejects.toThrow(
    /b\.csv could not be loaded from .*missing\.csv \(the server answered 404\)/,
  );
});

test('editing @slow', async ({ page, languagePage, term }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.context().route('**/python_stdlib.zip', (route) => released.then(() => route.continue()));
  await page.goto(languagePage);
  await page.evaluate(() => void el.use(python({ startup: 'import math\nmath.pi' })));
  const output = async (line) => (await term.run(line)).output;

  await test.step('takes keys while it loads, and indents a block', async () => {
    await term.type('for number in 1, 2:');
    await expectOnScreen(
      term,
      /^>>> for number in 1, 2:\n(?:Loading Python: [\d.]+ of [\d.]+ MB|Starting Python)/,
    );
    await page.keyboard.type('\nif number != 1:\nf"{number!r}"\n\n');
    release();
    await expect(term).toHaveOutput(
      /^>>> for number in 1, 2:\n\.\.\. {5}if number != 1:\n\.\.\. {9}f"{number!r}"\n\.\.\. +\n'2'\n>>> $/,
      SLOW,
    );
  });

  await test.step('takes a transcript and an indented snippet', async () => {
    await term.paste('>>> def g():\n...     return 7\n...\n>>> g()\n7\n');
    await term.press('Enter');
    await expect(term).toHaveOutput('... g()\n7\n');
    await term.paste('    a = 20\n    a + 1');
    await term.press('Enter');
    await expect(term).toHaveOutput('>>> a = 20\n... a + 1\n21\n');
    expect(await output('  if a:\n      print(math.floor(a / 3))\n')).toBe('6\n');
  });

  await test.step('completes', async () => {
    for (const [typed, completed] of [
      ['numb', 'number'],
      ['"😀"; number.bit_l', '"😀"; number.bit_length()'],
      ['import os, collecti', 'import os, collections'],
      ['import xml.etree.ElementT', 'import xml.etree.ElementTree'],
      ['from fract', 'from fractions'],
      ['from fractions im', 'from fractions import '],
      ['from textwrap import wrap, ded', 'from textwrap import wrap, dedent'],
      ['', '    '],
    ]) {
      await page.evaluate((text) => el.setLine(text), typed);
      await term.press('Tab');
      await expect(term).toHaveLine(completed);
    }
    await term.press('Control+u');
  });

  await test.step('has help, exit, clear and history', async () => {
    expect(await output('help(len)')).toContain('Return the number of items');
    await page.keyboard.type('help\nabs\nq\n');
    await expect(term).toHaveOutput(/help> abs\nHelp on built-in function abs[^]*now leaving help/);
    expect(await term.run('exit')).toMatchObject({
      exitCode: 0,
      output: expect.stringContaining('nothing to exit to'),
    });
    expect((await term.run('exit(3)')).exitCode).toBe(3);
    expect(await output('history 1')).toMatch(/^ +\d+ {2}history 1\n$/);
    await term.run('clear');
    await expect(term.locator.locator('.xterm-rows')).toHaveText('>>> ');
  });

  await test.step('reports an error whatever has become of the streams and the hook', async () => {
    expect(await output('import sys; sys.stderr.close(); sys.stdout.close(); 1/0')).toMatch(
      /^Traceback.*\n {2}File "<python-input-\d+>".*\n.*\n.*\nZeroDivisionError: division by zero\n$/,
    );
    expect(await output('sys.excepthook = lambda *_: {}[0]; 1/0')).toMatch(
      /^Error in sys.excepthook:\n[^]*KeyError: 0\n\nOriginal exception was:\n[^]*division by zero\n$/,
    );
  });

  await test.step('comes back from a crash, with its start-up code', async () => {
    expect(await term.run('import os; os.abort()')).toMatchObject({
      exitCode: 1,
      output: expect.stringContaining('Python was restarted'),
    });
    expect(await output('math.e > 2, "a" in dir()')).toBe('(True, False)\n');
  });
});

withAndWithoutIsolation(() => {
  test('input, background tasks and Ctrl+C', async ({ start, page }) => {
    // The other tests have a first start, and this one a later one.
    await start('python');
    await newSnapshot(page);
    const term = await start('python', { startup: 'import asyncio, getpass, sys, time' });
    await term.run('kept = 1');

    await test.step('answers are read, and never recorded', async () => {
      await page.keyboard.type(
        'input("Name? "), getpass.getpass()[::-1], sys.stdin.readline()\né\nhunter2\nrow\n',
      );
      await expect(term).toHaveOutput("Name? é\nPassword: \nrow\n('é', '2retnuh', 'row\\n')\n");
      await page.keyboard.type('await asyncio.sleep(0); input(), sys.stdin.read()\none\ntwo\n');
      await term.press('Control+d');
      await expect(term).toHaveOutput("('one', 'two\\n')\n");
      expect(await page.evaluate(() => stored())).toHaveLength(3);
    });

    await test.step('each pasted row is an answer', async () => {
      const answers = term.output('input("A? "), input("B? "), open(0).readline()');
      await expect(term).toHaveOutput(/\nA\? ?$/);
      await term.paste('Bob\r\nAl\nCy\n');
      expect(await answers).toBe("('Bob', 'Al', 'Cy\\n')\n");
      await expect(term).toHaveOutput('A? Bob\nB? Al\nCy\n');
      expect(await term.output('sys.stdin.isatty()')).toBe('True\n');
    });

    await test.step('asyncio works, and a task prints between lines', async () => {
      await term.run(
        'async def talk(rows):\n    await asyncio.sleep(0.05)\n    for n in range(rows): print("row", n)\n',
      );
      expect(await term.output('asyncio.run(talk(1)); await talk(1)')).toBe('row 0\nrow 0\n');
      await term.run('task = asyncio.create_task(talk(3000))');
      await expect(term).toHaveOutput(/row 2998\nrow 2999\n>>> $/);
    });

    await term.run('async def spin():\n    while True: pass\n');
    for (const code of [
      'while True: pass',
      'while True: print("go")',
      'time.sleep(999)',
      'input()',
      'await asyncio.sleep(999)',
      'while True: await asyncio.sleep(0)',
      'asyncio.run(asyncio.sleep(999))',
      'asyncio.run(spin())',
    ]) {
      await test.step(`Ctrl+C stops ${code}`, async () => {
        const { output, exitCode } = await interrupted(term, `print("go")\n${code}`, /^go$/m);
        expect([output.slice(-300), exitCode]).toEqual([
          expect.stringMatching(/\nKeyboardInterrupt\n$/),
          130,
        ]);
      });
    }

    await test.step('a handler prints', async () => {
      const handled = 'try:\n    print("go"); time.sleep(999)\nexcept KeyboardInterrupt:\n    print("bye")\n';
      expect(await interrupted(term, handled, /^go$/m)).toMatchObject({ output: 'go\nbye\n', exitCode: 0 });
    });

    const attempt = (wait) => `\n  try: print("go"); ${wait}\n  except: print("bye")`;
    for (const code of [
      `while True:${attempt('input()')}`,
      `for _ in iter(int, 1):${attempt('sys.stdin.readline()')}`,
      `while True:${attempt('time.sleep(999)')}`,
      `while True:${attempt('sum(0 for _ in iter(int, 1))')}`,
      `while True:${attempt('await asyncio.sleep(999)')}`,
      `while True:${attempt('asyncio.run(asyncio.sleep(999))')}`,
      `def again():${attempt('input()')}; again()\nagain()`,
    ]) {
      await test.step(`a second Ctrl+C ends ${code}`, async () => {
        const guarded = `tidied = False\ntry:\n${code.replace(/^/gm, ' ')}\nfinally: tidied = True`;
        const result = interrupted(term, guarded, /^go$/m);
        await expect(term).toHaveOutput(/bye\ngo/);
        await term.press('Control+c');
        expect((await result).exitCode).toBe(130);
        await expect(term).toHaveOutput('\nKeyboardInterrupt\n');
        expect(await term.output('kept, tidied, [n for n in range(2)]')).toBe('(1, True, [0, 1])\n');
      });
    }
  });
});
