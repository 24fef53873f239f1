import { stripVTControlCharacters } from 'node:util';
import { terminal } from '../src/playwright/index.js';
import { expect, expectOnScreen, inPage, test } from './support/test.js';

const TWO = '<history-terminal no-persist></history-terminal>'.repeat(2);
const BRIEFLY = { timeout: 50 };

/** The message of an expectation that must fail. */
const failureOf = (expectation) =>
  expectation.then(
    () => 'it passed',
    (error) => stripVTControlCharacters(error.message),
  );

/** Makes `slow` a command that runs until the page's `finish` is called. */
const addSlowCommand = (term) =>
  inPage(term, () => {
    el.backend = (line) =>
      line === 'slow' ? new Promise((resolve) => (window.finish = resolve)) : backend(line);
  });

test.describe('run', () => {
  test("gives the same results and screen as the element's run", async ({ open, page }) => {
    const typed = await open(TWO);
    const called = terminal(page.locator('history-terminal').last());
    await inPage(typed, () => {
      for (const element of document.querySelectorAll('history-terminal')) {
        element.backend = (line, io) => {
          if (line === 'throw') throw new Error('it broke');
          if (line === 'false') io.exitCode = 3;
          return `\x1b[1m${JSON.stringify(line)}\x1b[m\n`;
        };
      }
    });
    const lines = ['echo a', 'echo !$ b', '!!:p', '!missing', 'throw', 'false', '', 'history'];
    for (const line of [...lines, 'a\tb', 'a\x15b', 'one\ntwo', 'dos\r\nline', 'é 日本 👨‍👩‍👧']) {
      const expected = await called.locator.evaluate((element, text) => element.run(text), line);
      const duration = expect.any(Number);
      expect(await typed.run(line), JSON.stringify(line)).toEqual({ ...expected, duration });
    }
    expect(await typed.screenText()).toBe(await called.screenText());
  });

  test('presses real keys', async ({ open }) => {
    const term = await open();
    await inPage(term, () => {
      window.keys = [];
      addEventListener('keydown', (event) => event.isTrusted && keys.push(event.key), true);
    });
    await term.run('ls -a');
    expect(await inPage(term, () => keys)).toEqual([...'ls -a', 'Enter']);
  });

  test('keeps unsent text and its cursor', async ({ open }) => {
    const term = await open();
    await term.type('unsent');
    await term.press('ArrowLeft');
    expect((await term.run('ls')).line).toBe('ls');
    expect(await term.line()).toEqual({ text: 'unsent', cursor: 5 });
  });

  test('enters its own line, whatever keys came before', async ({ open }) => {
    const term = await open('<history-terminal keymap="vi"></history-terminal>');
    await term.seedHistory(['rm -r build']);
    for (const keys of [
      ['Escape'],
      ['Escape', 'k'],
      ['Escape', '3', 'd'],
      ['Escape', 'R'],
      ['Control+r'],
      ['F7'],
    ]) {
      await term.press(...keys);
      expect((await term.run('ls -k')).line, keys.join(' ')).toBe('ls -k');
    }
  });

  test('waits for the commands that came before', async ({ open }) => {
    const term = await open();
    await addSlowCommand(term);
    await inPage(term, () => void [el.run('slow'), el.run('queued')]);
    await expect(term.locator).toHaveAttribute('state', 'running');
    const result = term.run('mine');
    await expect(term.locator).toBeFocused();
    await inPage(term, () => finish());
    expect((await result).line).toBe('mine');
    expect(await inPage(term, () => lines)).toEqual(['queued', 'mine']);
  });

  test('takes calls that are not awaited in turn', async ({ open }) => {
    const term = await open();
    const results = await Promise.all([term.run('first'), term.run('second')]);
    expect(results.map(({ line }) => line)).toEqual(['first', 'second']);
  });

  test('can be interrupted and answered while it waits', async ({ open }) => {
    const term = await open();
    await inPage(
      term,
      () => void (el.backend = async (line, io) => `hello ${await io.readLine(`${line}? `)}`),
    );
    const answered = term.run('name');
    await expect(term).toHaveOutput('name? ');
    await term.press('x', 'Enter');
    expect((await answered).output).toBe('hello x');

    const interrupted = term.run('age');
    await expect(term).toHaveOutput('age? ');
    await term.press('Control+c');
    expect((await interrupted).exitCode).toBe(130);
  });

  test('says so when the line is incomplete', async ({ open }) => {
    const term = await open();
    await inPage(term, () => void (el.isComplete = (text) => text.endsWith(';')));
    await expect(term.run('select 1')).rejects.toThrow('Enter did not submit "select 1"');
    expect((await term.run('select 2;')).line).toBe('select 2;');
  });

  test('enters a line as it is where rows are indented, and still sees that one is incomplete', async ({
    open,
  }) => {
    const term = await open();
    await inPage(
      term,
      () => void Object.assign(el, { indent: () => '  ', isComplete: (text) => text.endsWith(';') }),
    );
    await expect(term.run('a\nb')).rejects.toThrow('Enter did not submit');
    expect((await term.run('a\n b\nc;')).line).toBe('a\n b\nc;');
  });

  test('says so when there is no backend', async ({ open }) => {
    const term = await open();
    await inPage(term, () => void (el.backend = null));
    await expect(term.run('ls')).rejects.toThrow('run needs a backend');
  });

  test('says so when the locator finds another element', async ({ open, page }) => {
    await open();
    await expect(terminal(page.locator('body')).run('ls')).rejects.toThrow('the locator found a <body>');
  });

  test('waits for an element that is defined late and is out of view', async ({ open, page }) => {
    const html = '<div style="height: 5000px"></div><history-terminal></history-terminal>';
    const term = await open(html, { bare: '' });
    const result = term.run('ls');
    await page.addScriptTag({ url: '/script.js', type: 'module' });
    expect((await result).output).toBe('ran ls\n');
  });

  test('works in a frame', async ({ open, page }) => {
    await open('<iframe src="/?html=<history-terminal></history-terminal>"></iframe>');
    const term = terminal(page.frameLocator('iframe').locator('history-terminal'));
    expect((await term.run('ls')).output).toBe('ran ls\n');
  });
});

test('type at a human pace is slow and uneven @slow', async ({ open }) => {
  const term = await open();
  await inPage(term, () => {
    window.times = [];
    addEventListener('keydown', (event) => times.push(event.timeStamp), true);
  });
  await term.type('git status', { pace: 'human' });
  const gaps = await inPage(term, () => times.slice(1).map((time, index) => time - times[index]));
  expect(gaps).toHaveLength(9);
  expect(Math.min(...gaps)).toBeGreaterThan(40);
  expect(Math.max(...gaps)).toBeGreaterThan(120);
  expect((await term.line()).text).toBe('git status');
});

test('press at a pace pauses before each key, and a wrong pace is named @slow', async ({ open }) => {
  const term = await open();
  await inPage(term, () => {
    window.times = [];
    addEventListener('keydown', (event) => times.push(event.timeStamp), true);
  });
  await term.press('a', 'Home', { pace: 'human' });
  await expect(term).toHaveLine('a', { cursor: 0 });
  expect(await inPage(term, 'times[1] - times[0]')).toBeGreaterThan(300);
  for (const method of ['press', 'type', 'run'])
    await expect(term[method]('a', { pace: 'slow' })).rejects.toThrow("pace must be 'human' or a number");
});

test('type, press and paste edit the line, and only Enter submits it', async ({ open }) => {
  const term = await open();
  await term.type('a\tb\nc');
  await term.press('ArrowLeft', 'ArrowLeft');
  await term.paste('1\n2');
  expect(await term.line()).toEqual({ text: 'a\tb1\n2\nc', cursor: 6 });
  expect(await inPage(term, () => lines)).toEqual([]);
  await term.press('Enter');
  await expect.poll(() => inPage(term, () => lines)).toEqual(['a\tb1\n2\nc']);
});

test('screenText has the scrollback, and joins wrapped rows', async ({ open }) => {
  const term = await open('<history-terminal cols="10" rows="2"></history-terminal>');
  await term.run('longer than a row');
  expect(await term.screenText()).toBe('$ longer than a row\nran longer than a row\n$ ');
});

test('seeded lines are not run, can be recalled at once, and are stored', async ({ open }) => {
  const term = await open();
  await term.seedHistory(['make', 'make test']);
  expect(await inPage(term, () => stored())).toEqual(['make', 'make test']);
  await term.press('ArrowUp', 'ArrowUp');
  expect(await term.screenText()).toBe('$ make');
});

test('seedHistory works without storage', async ({ open }) => {
  const term = await open(TWO);
  await term.seedHistory(['make']);
  expect((await term.run('!!')).line).toBe('make');
});

test.describe('matchers', () => {
  test('wait for what comes later, also with not', async ({ open }) => {
    const term = await open();
    await term.run('old');
    await term.type('draft');
    await inPage(term, () => {
      // Changes only once all four matchers have seen the old state.
      const { screenText } = HistoryTerminal.prototype;
      let looks = 0;
      el.screenText = () => {
        if (++looks === 8) queueMicrotask(() => [el.clear(), el.write('new 42\n'), el.setLine('final', 2)]);
        return screenText.call(el);
      };
    });
    await Promise.all([
      expect(term).toHaveOutput(/new \d+/),
      expect(term).not.toHaveOutput('ran old'),
      expect(term.locator).toHaveLine('final', { cursor: 2 }),
      expect(term.locator).not.toHaveLine(/^dr/),
    ]);
  });

  test('show the line and the screen when they fail', async ({ open }) => {
    const term = await open();
    await term.run('ls');
    await term.type('pwd');
    const shown = 'Line: "pwd", cursor 3\nScreen after 50 ms:\n│ $ ls\n│ ran ls\n│ $ pwd';
    const failures = {
      '"absent"': () => expect(term).toHaveOutput('absent', BRIEFLY),
      'not /ran/g': () => expect(term).not.toHaveOutput(/ran/g, BRIEFLY),
      '"pw"': () => expect(term).toHaveLine('pw', BRIEFLY),
      '"pwd", cursor 0': () => expect(term).toHaveLine('pwd', { cursor: 0, ...BRIEFLY }),
      'not "pwd"': () => expect(term).not.toHaveLine('pwd', BRIEFLY),
    };
    for (const [expected, attempt] of Object.entries(failures)) {
      expect(await failureOf(attempt())).toContain(`Expected: ${expected}\n${shown}`);
    }
  });

  test('fail in time, with or without not, when there is no terminal', async ({ open, page }) => {
    const undefinedElement = await open(undefined, { bare: '' });
    const hasty = expect.configure(BRIEFLY);
    for (const subject of [undefinedElement, page.locator('#absent')]) {
      expect(await failureOf(hasty(subject).toHaveOutput('x'))).toContain('No terminal was ready');
      expect(await failureOf(hasty(subject).not.toHaveOutput('x'))).toContain('No terminal was ready');
    }
  });

  test('wait through a navigation', async ({ open }) => {
    const term = await open();
    await inPage(term, async () => {
      await el.ready;
      const html = '<history-terminal prompt="next page"></history-terminal>';
      // Leaves once the matcher listens for output.
      Object.defineProperty(el.terminal, 'onWriteParsed', {
        value: () => ((location.search = new URLSearchParams({ html })), { dispose() {} }),
      });
    });
    await expect(term).toHaveOutput('next page');
  });
});

test('run waits for an earlier Enter that isComplete has yet to answer', async ({ open, page }) => {
  const term = await open();
  await page.evaluate(() => {
    const firstAnswer = new Promise((resolve) => (window.answer = resolve));
    el.isComplete = () => firstAnswer;
  });
  await term.press('a', 'Enter');
  const second = term.run('b');
  await term.line();
  await page.evaluate('answer(true)');
  expect([(await second).line, await page.evaluate('lines')]).toEqual(['b', ['a', 'b']]);
});

test.describe('as safe as a locator @slow', () => {
  const second = (page) => terminal(page.locator('history-terminal').last());
  const linesByTerminal = (page) =>
    page.evaluate(() =>
      [...document.querySelectorAll('history-terminal')].map((one) =>
        [...one.history].map(({ line }) => line),
      ),
    );

  test('waits for a hidden terminal, and types nothing into the one that has the focus', async ({
    open,
    page,
  }) => {
    const focused = await open(
      '<history-terminal no-persist></history-terminal><history-terminal no-persist hidden></history-terminal>',
    );
    await focused.press();
    page.setDefaultTimeout(1000);
    const waiting =
      "Timeout 1000ms exceeded while waiting for locator('history-terminal').last() to be visible";
    for (const attempt of ['run', 'type', 'press', 'paste']) {
      await expect(second(page)[attempt]('x')).rejects.toThrow(waiting);
    }
    const result = second(page).run('rm x', { timeout: 0 });
    await page.evaluate(() => (document.querySelector('[hidden]').hidden = false));
    expect((await result).line).toBe('rm x');
    expect(await linesByTerminal(page)).toEqual([[], ['rm x']]);
    expect((await focused.line()).text).toBe('');
  });

  test('a timeout says what was awaited', async ({ open, page }) => {
    const term = await open(`${TWO}<my-terminal></my-terminal>`);
    await addSlowCommand(term);
    const soon = { timeout: 1500 };
    await expect(term.run('slow', soon)).rejects.toThrow('to finish "slow"');
    await expect(term.run('next', soon)).rejects.toThrow('to show its prompt');
    await expect(terminal(page.locator('my-terminal')).run('a', soon)).rejects.toThrow('to be defined');
    await expect(terminal(page.locator('#absent')).run('a', soon)).rejects.toThrow(
      "waiting for locator('#absent')",
    );
    await second(page).locator.evaluate((element) => (element.inert = true));
    await expect(second(page).run('a', soon)).rejects.toThrow('to take the focus');
    await inPage(term, () => finish());
    expect((await term.run('last')).line).toBe('last');
    expect(await linesByTerminal(page)).toEqual([['slow', 'last'], []]);
  });

  test('calls at once reach their own terminals, also through two drivers', async ({ open, page }) => {
    const first = await open(TWO);
    const calls = [first.run('one'), second(page).run('two'), second(page).run('three')];
    expect((await Promise.all(calls)).map(({ line }) => line)).toEqual(['one', 'two', 'three']);
    expect((await linesByTerminal(page)).map((lines) => lines.sort())).toEqual([['one'], ['three', 'two']]);
  });

  for (const key of ['m', 'n', 'Enter']) {
    test(`a line of the page's, entered at ${key}, takes neither keys nor the result`, async ({ open }) => {
      const term = await open();
      await inPage(
        term,
        (at) => {
          el.backend = (line, io) => (line === 'ask' ? io.readLine('sure? ') : backend(line));
          const onKey = (event) => event.key === at && (window.asked ??= el.run('ask'));
          addEventListener('keydown', onKey, true);
        },
        key,
      );
      const result = term.run('mine é');
      await expect(term).toHaveOutput(/sure\? $/);
      await term.press('y', 'Enter');
      expect(await result).toMatchObject({ line: 'mine é', output: 'ran mine é\n' });
      expect((await inPage(term, () => asked)).output).toBe('y');
    });
  }

  test('press sends no key to a terminal that the page has focused meanwhile', async ({ open, page }) => {
    const term = await open(TWO);
    await second(page).type('rm x');
    await inPage(term, () => {
      addEventListener('keyup', () => document.querySelectorAll('history-terminal')[1].focus());
    });
    await term.press('a', 'b', 'Enter');
    await expect.poll(() => page.evaluate('lines')).toEqual(['ab']);
    expect((await second(page).line()).text).toBe('rm x');
  });

  test('keys stay in their frame when the page focuses a terminal in another', async ({ open, page }) => {
    const one = '<history-terminal rows="4"></history-terminal>';
    const outer = await open(`${one}<iframe src="/?${new URLSearchParams({ html: one })}"></iframe>`);
    const inner = terminal(page.frameLocator('iframe').locator('history-terminal'));
    await outer.press();
    await inner.locator.evaluate(() =>
      addEventListener('keyup', ({ key }) => key === ' ' && parent.el.focus()),
    );
    expect((await inner.run('echo rm x')).line).toBe('echo rm x');
    expect(await outer.screenText()).toBe('$ ');
  });

  test('a page that always takes the focus back ends in a timeout', async ({ open }) => {
    const term = await open('<input><history-terminal></history-terminal>');
    await term.press();
    await inPage(term, () => {
      const takeBack = () => document.querySelector('input').focus();
      el.addEventListener('focusin', () => setTimeout(takeBack));
      takeBack();
    });
    await expect(term.run('a long line '.repeat(9), { timeout: 1500 })).rejects.toThrow('to take the focus');
  });

  test('keys follow the terminal when the page moves the focus', async ({ open, page }) => {
    const term = await open(TWO);
    await second(page).press();
    await inPage(term, () => {
      addEventListener('keyup', () => document.querySelectorAll('history-terminal')[1].focus(), {
        once: true,
      });
    });
    expect((await term.run('rm x')).line).toBe('rm x');
    expect((await second(page).line()).text).toBe('');
  });

  for (const [mode, earlier] of [
    ['wrap', 'echo secret'],
    ['scroll', 'echo secret'],
    ['wrap', 'echo and then a secret'],
    ['wrap', 'echo\nsecret'],
  ]) {
    test(`toHaveOutput ignores the suggestion ${JSON.stringify(earlier)} in ${mode} mode`, async ({
      open,
    }) => {
      const term = await open(`<history-terminal cols="16" line-mode="${mode}"></history-terminal>`);
      await term.seedHistory([earlier]);
      await term.type('ec');
      expect(await term.screenText()).toContain('secret');
      await expect(term.locator).toHaveJSProperty('suggestion', earlier.slice(2));
      await expect(term).not.toHaveOutput('secret');
    });
  }

  test('toHaveOutput passes on nothing that was only typed', async ({ open }) => {
    const term = await open('<history-terminal cols="16"></history-terminal>');
    await inPage(term, () => {
      el.backend = async (line, io) => {
        if (line === 'ask') await io.write('Label: ').then(() => io.readLine());
        if (line === 'login') await io.readLine('Password: ');
        return line === 'say yes' ? 'yes\n' : '';
      };
    });
    for (const line of ['say yes', 'say nothing, in a line that wraps\nor continues']) await term.run(line);
    await term.type('unsent !-2');
    await expectOnScreen(term, '→ unsent say yes');
    for (const text of ['nothing', /wraps\s/, 'continues', 'unsent', '$ unsent', '→', 'unsent say'])
      await expect(term).not.toHaveOutput(text);
    for (const text of ['yes', '$ say yes\nyes\n', /\$ $|\n\$ /]) await expect(term).toHaveOutput(text);

    for (const [line, question] of [
      ['login', 'Password: '],
      ['ask', 'Label: '],
    ]) {
      const asking = term.run(line);
      await expect(term).toHaveOutput(question);
      await term.type('answer');
      await expect(term).not.toHaveOutput('answer');
      await term.press('Enter');
      await asking;
      await expect(term).toHaveOutput(question);
      await expect(term).not.toHaveOutput('answer');
    }
  });

  const NEXT = '<history-terminal prompt="next"></history-terminal>';
  for (const kind of ['element', 'frame']) {
    test(`matchers wait through a replaced ${kind}`, async ({ open, page }) => {
      const frameOf = (html) => `<iframe src="/?${new URLSearchParams({ html })}"></iframe>`;
      const wrap = kind === 'frame' ? frameOf : String;
      await open(wrap('<history-terminal></history-terminal>'));
      const locator = (kind === 'frame' ? page.frameLocator('iframe') : page).locator('history-terminal');
      await terminal(locator).line();
      await locator.evaluate((element, html) => {
        // Once the matcher has looked.
        element.screenText = () => (setTimeout(() => (top.document.body.innerHTML = html)), '');
      }, wrap(NEXT));
      await expect(locator).toHaveOutput('next');
    });
  }

  test('works while the clock is paused, and does not move it', async ({ open, page }) => {
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
    const term = await open();
    await inPage(term, () => {
      el.backend = async (line, io) => {
        for (const word of line.split(' ')) await io.write(`${word}\n`);
      };
    });
    expect((await term.run('a b c')).output).toBe('a\nb\nc\n');
    await term.press('ArrowUp');
    await expect(term).toHaveLine('a b c');
    await expect(term).toHaveOutput('b\nc\n$ a b c');
    expect(await inPage(term, () => Date.now())).toBe(60_000);
  });
});
