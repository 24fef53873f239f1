import { expect, test } from '../support/test.js';

const WITH_FIELD = '<input autofocus><history-terminal></history-terminal>';
const ENTER = { press: 'Enter' };
const FOREVER = { wait: 1e9 };
const enter = (line) => [{ type: line }, ENTER];

const start = (page, steps, options = {}) =>
  page.evaluate(
    ([given, chosen]) => {
      window.stopper = new AbortController();
      window.played = play(el, given, { pace: 0, signal: stopper.signal, ...chosen });
    },
    [steps, options],
  );
const outcome = (page) => page.evaluate(() => played);
const ranLines = (page) => page.evaluate(() => lines);
const histories = (page) =>
  page.evaluate(
    async () => (await el.syncHistory(), [[...el.history].map(({ line }) => line), await stored()]),
  );

test("played lines can be recalled, and the reader's history and line are as before @every-browser", async ({
  browserName,
  open,
  page,
}) => {
  const term = await open(WITH_FIELD);
  await term.run('echo private');
  await term.type('unsent');
  await page.locator('input').focus();
  await page.evaluate(
    (capture) => addEventListener('keydown', () => errors.push('the page heard a key'), capture),
    // Firefox shows a played key to capturing listeners.
    browserName !== 'firefox',
  );
  const up = { press: 'ArrowUp' };
  const search = [{ press: 'Control+r' }, { type: 'echo' }, ENTER];
  await start(page, [
    ...enter('echo É\t?'),
    up,
    up,
    { press: 'Shift+KeyA' },
    ENTER,
    ...search,
    ...enter('a\nb'),
  ]);
  expect(await outcome(page)).toBe(true);
  expect(await ranLines(page)).toEqual(['echo private', 'echo É\t?', 'echo É\t?A', 'echo É\t?A', 'a\nb']);
  expect(await histories(page)).toEqual([['echo private'], ['echo private']]);
  expect([(await term.line()).text, await page.evaluate('errors')]).toEqual(['unsent', []]);
  expect(await page.evaluate('document.activeElement.localName')).toBe('input');
});

test('each key does what the real one does', async ({ open, page }) => {
  const term = await open('<history-terminal keymap="emacs"></history-terminal>');
  const keys = [
    'Alt+b',
    'Control+ArrowLeft',
    'Control+k',
    'Home',
    'Control+y',
    'Space',
    'Shift+Digit1',
    '+',
    'End',
  ];
  keys.push(
    'Shift+Enter',
    'Minus',
    'Backspace',
    'Control+Backspace',
    'Control+_',
    'Shift+ArrowLeft',
    'Delete',
  );
  await start(page, [{ type: 'one two three' }, ...keys.map((press) => ({ press }))]);
  await outcome(page);
  const played = await term.line();
  await page.evaluate(() => el.setLine(''));
  await term.type('one two three');
  await term.press(...keys);
  expect(played).toEqual(await term.line());
  expect(played.text).toContain('two three !+');
});

test('it waits for each command, answers its questions, and can interrupt it', async ({ open, page }) => {
  const term = await open();
  await page.evaluate(() => {
    el.backend = async (line, io) => {
      if (line === 'ask') return backend(await io.readLine('name? '));
      backend(line);
      await new Promise((resolve) => (window.finish = resolve));
    };
  });
  const steps = [...enter('slow'), ...enter('ask'), ...enter('Ada'), ...enter('endless'), { wait: 1 }];
  await start(page, [...steps, { press: 'Control+c' }], { captions: true });
  await expect.poll(() => ranLines(page)).toEqual(['slow']);
  await expect(term.locator.locator('[part=caption]')).toHaveCount(0);
  await page.evaluate(() => finish());
  expect(await outcome(page)).toBe(true);
  expect(await term.screenText()).toBe('$ slow\n$ ask\nname? Ada\nran Ada\n$ endless\n^C\n$ ');
});

test('a program in raw mode gets keys on the alternate screen, or after a wait', async ({ open, page }) => {
  await open();
  await page.evaluate(() => {
    el.backend = (line, io) =>
      new Promise((resolve) => {
        const onData = (keys) =>
          resolve(io.write('\x1b[?1049l').then(() => void lines.push(`${line}:${keys}`)));
        io.raw({ onData });
        if (line === 'ask') void io.write('Name: ');
        if (line === 'vi') void io.write('\x1b[?1049h');
        if (line === 'ls') setTimeout(() => resolve(void lines.push('ls')), 100);
      });
  });
  await start(page, [
    ...enter('ls'),
    { wait: 1 },
    ...enter('vi'),
    { press: 'q' },
    ...enter('top'),
    { wait: 1 },
    { press: 'q' },
    ...enter('ask'),
    { wait: 1 },
    { type: 'x' },
  ]);
  await outcome(page);
  expect(await ranLines(page)).toEqual(['ls', 'vi:q', 'top:q', 'ask:x']);
});

test('a line waits while a program draws a progress bar, and goes to the prompt after it', async ({
  open,
  page,
}) => {
  await open();
  await page.evaluate(() => {
    el.backend = async (_line, io) => {
      const answered = Promise.withResolvers();
      io.raw({ onData: (keys) => answered.resolve(keys) });
      // Each stays for longer than a prompt must.
      for (const row of ['[##    ] 30%', '\r[####  ] 60%', '\r\x1b[KUnpacking', '\r\nName: ']) {
        await io.write(row);
        const pause = new Promise((resolve) => setTimeout(resolve, row.endsWith(': ') ? 1e6 : 600));
        const keys = await Promise.race([answered.promise, pause]);
        if (keys) return void lines.push(row.trim() + keys);
      }
    };
  });
  await start(page, [...enter('install'), { wait: 1 }, { type: 'x' }]);
  await outcome(page);
  expect(await ranLines(page)).toEqual(['Name:x']);
});

test('lines that a shell hands back count as played', async ({ open, page }) => {
  const term = await open();
  await page.evaluate(() => {
    el.backend = (line, io) => {
      if (line !== 'sleep') return backend(line);
      let keys = '';
      void io.write('Waiting: ');
      io.raw({ onData: (data) => (keys += data).endsWith('\r') && lines.push('typed ahead') });
      return new Promise((resolve) => (window.finish = () => resolve(void io.unread(keys))));
    };
  });
  await start(page, [...enter('sleep'), { wait: 1 }, ...enter('played')]);
  await expect.poll(() => ranLines(page)).toEqual(['typed ahead']);
  await page.evaluate(() => finish());
  expect(await outcome(page)).toBe(true);
  await expect(term).toHaveOutput('ran played');
  expect(await histories(page)).toEqual([[], []]);
});

test("a line that a demo leaves is shown, but never becomes the reader's draft", async ({ open, page }) => {
  const term = await open();
  const leaveLine = async () => {
    await start(page, [{ type: 'rm -r ' }]);
    await outcome(page);
    await expect(term).toHaveLine('rm -r ');
  };
  await leaveLine();
  await leaveLine();
  await page.reload();
  await leaveLine();
  await start(page, [{ type: 'again' }, FOREVER]);
  await expect(term).toHaveLine('again');
  await term.press('l', 's', 'Enter');
  await expect.poll(() => ranLines(page)).toEqual(['ls']);

  await leaveLine();
  await term.type('x');
  await page.reload();
  await expect(term).toHaveLine('rm -r x');
});

test('it waits for a question that the reader is answering', async ({ open, page }) => {
  const term = await open();
  await page.evaluate(() => void el.readLine('Password: ', { mask: true }).then(backend));
  await term.type('hun');
  await start(page, enter('played'));
  await term.type('ter');
  await term.press('Enter');
  await expect.poll(() => ranLines(page)).toEqual(['hunter']);
});

test('the signal ends it also before the terminal is in the page', async ({ open, page }) => {
  await open();
  const playDetached = () =>
    play(document.createElement('history-terminal'), [{ type: 'a' }], { signal: AbortSignal.timeout(1) });
  expect(await page.evaluate(playDetached)).toBe(false);
});

test('the cursor and the captions show without the focus', async ({ open, page }) => {
  const term = await open(WITH_FIELD);
  await page.clock.install();
  await page.evaluate(() => el.ready);
  await start(page, [{ type: 'a' }, FOREVER]);
  await expect(term.locator.locator('.xterm-cursor-block')).toBeVisible();
  await page.evaluate(() => {
    const note = () => lines.push(el.shadowRoot.querySelector('[part=caption]')?.textContent);
    new MutationObserver(note).observe(el.shadowRoot.querySelector('[part=frame]'), { childList: true });
  });
  await start(page, [{ press: 'Control+r' }, { press: 'ArrowUp' }], { captions: true });
  await outcome(page);
  expect((await ranLines(page)).slice(0, 2)).toEqual(['Ctrl+R', '↑']);
  await expect(term.locator.locator('.xterm-cursor-block')).toHaveCount(0);
  await expect(page.locator('input')).toBeFocused();
});

test('with reduced motion text comes at once, in run too @chromium', async ({ open, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const term = await open();
  await start(page, [{ type: 'at once' }], { pace: 1e9 });
  expect([await outcome(page), (await term.line()).text]).toEqual([true, 'at once']);
  expect((await page.evaluate(() => el.run('ls', { pace: 1e9, focus: true }))).exitCode).toBe(0);
  await expect(term.locator).toBeFocused();
});

const ENDINGS = {
  "the reader's Enter": [(term) => term.press('Enter'), []],
  "the reader's click": [(term) => term.locator.click(), []],
  'the signal': [(term) => term.locator.evaluate(() => stopper.abort()), []],
  "a line of the page's": [(term) => term.locator.evaluate(() => el.run('own')), ['own']],
};

for (const [name, [end, own]] of Object.entries(ENDINGS)) {
  test(`${name} ends it, and the half-typed line never runs @slow`, async ({ open, page }) => {
    const term = await open();
    await start(page, [...enter('played'), { type: 'rm -r /' }, FOREVER, ...enter('tmp/x')]);
    await expect(term).toHaveLine('rm -r /');
    await end(term);
    expect(await outcome(page)).toBe(false);
    await term.press('m', 'Enter', 'Enter');
    await expect.poll(() => ranLines(page)).toEqual(['played', ...own, 'm']);
    expect(await histories(page)).toEqual(Array(2).fill([...own, 'm']));
  });
}

test("a played line that waits for its interpreter does not reach the reader's history", async ({
  open,
  page,
}) => {
  const term = await open();
  await page.evaluate(
    () => void el.use(() => new Promise((resolve) => (window.load = () => resolve({ backend })))),
  );
  await start(page, enter('played'));
  await expect(term.locator).toHaveAttribute('state', 'running');
  await term.press('m', 'Enter');
  await page.evaluate(() => load());
  await expect.poll(() => ranLines(page)).toEqual(['m']);
  expect(await histories(page)).toEqual([['m'], ['m']]);
});

test("a reload while it plays keeps the reader's unsent line", async ({ open, page }) => {
  const term = await open();
  await term.type('unsent');
  await start(page, [{ type: 'played' }, FOREVER]);
  await expect(term).toHaveLine('played');
  await page.reload();
  await expect(term).toHaveLine('unsent');
});

test('it ends with its terminal', async ({ open, page }) => {
  const term = await open();
  await page.evaluate(() => void (el.backend = () => new Promise(() => undefined)));
  await start(page, [...enter('endless'), ...enter('next')]);
  await expect(term.locator).toHaveAttribute('state', 'running');
  await page.evaluate(() => el.dispose());
  expect(await outcome(page)).toBe(false);
});

test('a wrong step is named before anything is played', async ({ open, page }) => {
  await open();
  for (const [step, message] of [
    [{ press: 'Ctrl+r' }, '"Ctrl+r" is no key'],
    [{ press: 'Control+Shift+F' }, 'takes the focus'],
    [{ type: 'a', press: 'Enter' }, 'step 3 must be'],
    [{ wait: -1 }, 'step 3 must be'],
  ]) {
    await expect(page.evaluate((steps) => play(el, steps), [...enter('a'), step])).rejects.toThrow(message);
  }
  expect(await ranLines(page)).toEqual([]);
});
