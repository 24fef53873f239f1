import { execFileSync } from 'node:child_process';
import { onPath } from '../support/programs.js';
import { expectOnScreen } from '../support/test.js';
import { expect, interrupted, SLOW, test, withAndWithoutIsolation } from './fixtures.js';

const PYTHON = onPath('python3.13');

/** What the prompt of Python 3.13 prints for each entry. This is the console behind it, without the line editor. */
function inPython(entries) {
  const script = `
import contextlib, io, json, sys
from _pyrepl.console import InteractiveColoredConsole
console, outputs = InteractiveColoredConsole({"__name__": "__main__"}), []
for number, entry in enumerate(json.load(sys.stdin)):
    name, output = f"<python-input-{number}>", io.StringIO()
    __import__("linecache").cache[name] = (len(entry), None, f"{entry}\\n".splitlines(True), name)
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
        console.runsource(entry, name)
    outputs.append(output.getvalue())
print(json.dumps(outputs))`;
  return JSON.parse(
    execFileSync(PYTHON, ['-c', script], { input: JSON.stringify(entries), encoding: 'utf8', env: {} }),
  );
}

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
];

test('the same entries print the same as in Python 3.13', async ({ start }) => {
  test.skip(!PYTHON && !process.env.CI, 'python3.13 is not installed');
  const expected = inPython(ENTRIES);
  const term = await start('python');
  for (const [index, entry] of ENTRIES.entries()) {
    const { output, exitCode } = await term.run(entry);
    expect.soft(output, entry).toBe(expected[index]);
    expect.soft(exitCode, entry).toBe(Number(/Error|Exception/.test(expected[index])));
  }
});

test('editing', async ({ page, languagePage, term }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.context().route('**/python_stdlib.zip', async (route) => {
    if (route.request().method() === 'GET') await released;
    await route.continue();
  });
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

  await test.step('comes back from a crash, with its start-up code', async () => {
    expect(await term.run('import os; os.abort()')).toMatchObject({
      exitCode: 1,
      output: expect.stringContaining('Python was restarted'),
    });
    expect(await output('math.e > 2, "a" in dir()')).toBe('(True, False)\n');
  });
});

test('packages are loaded, and a wrong package or folder is named @slow', async ({ start, page }) => {
  const zip = `import io, sys, zipfile
data = io.BytesIO()
with zipfile.ZipFile(data, "w") as wheel:
    wheel.writestr("greet.py", "word = 'hello'")
    wheel.writestr("greet-1.0.dist-info/METADATA", "Name: greet\\nVersion: 1.0\\n")
data.getvalue().hex()`;
  const body = Buffer.from((await (await start('python')).output(zip)).slice(1, -2), 'hex');
  await page.context().route('**/greet-1.0-py3-none-any.whl', (route) => route.fulfill({ body }));
  const term = await start('python', { packages: ['greet-1.0-py3-none-any.whl'] });
  expect(await term.output('import greet; greet.word')).toBe("'hello'\n");

  await expect(start('python', { packages: ['six'] })).rejects.toThrow(/Python did not load:[^]*six/);
  await expect(start('python', { indexURL: 'elsewhere' })).rejects.toThrow(
    /\/elsewhere\/\S+ is missing \(the server answered 404\)/,
  );
});

withAndWithoutIsolation(() => {
  test('input, background tasks and Ctrl+C', async ({ start, page }) => {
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

    await test.step('a handler prints, and the second press always ends the command', async () => {
      const handled = 'try:\n    print("go"); time.sleep(999)\nexcept KeyboardInterrupt:\n    print("bye")\n';
      expect(await interrupted(term, handled, /^go$/m)).toMatchObject({ output: 'go\nbye\n', exitCode: 0 });
      expect(await term.output('kept')).toBe('1\n');
      const result = interrupted(term, `while True:\n${handled.replace(/^/gm, '  ')}`, /^go$/m);
      await expect(term).toHaveOutput('bye\ngo');
      await term.press('Control+c');
      expect((await result).exitCode).toBe(130);
      expect(await term.output('"kept" in dir(), "time" in dir()')).toBe('(False, True)\n');
    });
  });
});
