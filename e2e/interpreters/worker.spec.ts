import { expect, interrupted, test, withAndWithoutIsolation } from './fixtures.js';

withAndWithoutIsolation((isolated) => {
  test('a language runs lines, completes, prompts and calls the page', async ({ start, page }) => {
    const term = await start('toy');
    await page.keyboard.type('cou\t\n');
    await expect(term).toHaveOutput('toy 0> count\n1\ntoy 1> ');
    expect(await term.output('size')).toBe('100x30\n');
    expect(await term.output('title')).toBe('Interpreters!\n');
    expect((await term.run('fail')).exitCode).toBe(3);
    expect(await term.run('throw')).toMatchObject({ exitCode: 1, error: 'no such word' });
    expect((await term.run('unexposed')).error).toBe('the page exposes no function called toString');
    await term.type('a\\');
    await term.press('Enter');
    await expect(term).toHaveLine('a\\\n');
    await term.press('Control+c');
    expect(await term.output('count')).toBe('2\n');
  });

  test('questions are asked, masked and never recorded', async ({ start, page }) => {
    const term = await start('toy');
    await page.keyboard.type('ask\nAda\nhush\n');
    await expect(term).toHaveOutput('Name: Ada\nKey: ****\nAda/hush\n');
    await page.keyboard.type(isolated ? 'askSync\n😀 é\n' : 'askSync\n');
    await expect(term).toHaveOutput(isolated ? 'Name: 😀 é\n😀 é\n' : 'cannot\n');
    expect((await interrupted(term, 'ask', /Name: $/)).exitCode).toBe(130);
    expect(await page.evaluate(() => stored())).toEqual(['ask', 'askSync', 'ask']);
  });

  test('output between commands goes above the line being typed', async ({ start, page }) => {
    const term = await start('toy');
    await page.keyboard.type('later\nunsent');
    await expect(term).toHaveOutput(/\nnews\ntoy 0> unsent$/);
  });

  test('no row of a long output is lost', async ({ start }) => {
    const term = await start('toy');
    expect(await term.output('rows')).toBe(Array.from({ length: 20_000 }, (_, row) => `${row}\n`).join(''));
  });

  test('Ctrl+C reaches a flood, a wait and a busy loop, and the state stays', async ({ start }) => {
    const term = await start('toy');
    await term.run('count');
    expect((await interrupted(term, 'flood', /row \d{4}/)).exitCode).toBe(130);
    expect((await interrupted(term, 'wait', '\nwaiting')).exitCode).toBe(130);
    // More often than a page without shared memory has tokens at first.
    for (let round = 0; round < 6; round++) {
      expect(await interrupted(term, 'busy', '\nbusy')).toMatchObject({
        output: 'busy\nstopped\n',
        exitCode: 0,
      });
    }
    expect(await term.output('count')).toBe('2\n');
  });

  test('Ctrl+C reaches busy code though the browser misses a revocation', async ({ start, page }) => {
    const term = await start('toy');
    await page.evaluate(() => {
      const { revokeObjectURL } = URL;
      URL.revokeObjectURL = () => (URL.revokeObjectURL = revokeObjectURL);
    });
    expect((await interrupted(term, 'busy', '\nbusy')).output).toBe('busy\nstopped\n');
  });

  test('a trap takes the first Ctrl+C, and the second brings the prompt back', async ({ start }) => {
    const term = await start('toy');
    const result = interrupted(term, 'trap', '\nwaiting');
    await expect(term).toHaveOutput('^C\ntrapped');
    await expect(term.locator).toHaveAttribute('state', 'running');
    await term.press('Control+c');
    expect((await result).exitCode).toBe(130);
    expect(await term.output('count')).toBe('1\n');
  });

  test('a worker that hangs is restarted, and the next line waits for the new one @slow', async ({
    start,
    page,
  }) => {
    const term = await start('toy');
    await term.run('count');
    await interrupted(term, 'hang', '\nhanging');
    expect(await term.output('count')).toBe('1\n');
    await expect(term).toHaveOutput('Toy was restarted: it did not stop. Its state is gone.');

    await term.run('hangLater');
    await expect(term).toHaveOutput(/hangLater\nhanging/);
    await page.keyboard.type('size\n');
    await term.press('Control+c');
    expect(await term.output('count')).toBe('1\n');
    await expect.poll(() => page.workers().length).toBe(1);
  });
});

for (const [line, reason] of [
  ['crash', 'Uncaught Error: boom'],
  ['close', 'it closed its worker'],
]) {
  test(`after \`${line}\` the line fails with the cause, and the next one runs`, async ({ start }) => {
    const term = await start('toy');
    await term.run('count');
    expect(await term.run(line)).toMatchObject({
      exitCode: 1,
      output: `Toy was restarted: ${reason}. Its state is gone.\n`,
    });
    expect(await term.output('count')).toBe('1\n');
  });
}

test('a failed start says why, and leaves no worker', async ({ page, languagePage }) => {
  await page.goto(languagePage);
  const failures = await page.evaluate(async () => {
    const missing = inWorker({ name: 'Lost', worker: () => new Worker('/nowhere.js', { type: 'module' }) });
    return [await el.use(toy({ fails: 'no licence' })).catch(String), await el.use(missing).catch(String)];
  });
  expect(failures).toEqual([
    'Error: Toy did not load: no licence',
    "Error: Lost did not load: its worker's script could not be loaded",
  ]);
  await expect.poll(() => page.workers().length).toBe(0);
});

test('replacing the interpreter, null and dispose each end the worker @slow', async ({ start, page }) => {
  const term = await start('toy');
  const result = page.evaluate(() => el.run('hang'));
  await expect(term).toHaveOutput('hanging');
  const [first] = page.workers();
  await page.evaluate(() => el.use(toy()));
  expect((await result).exitCode).toBe(130);
  await expect.poll(() => page.workers().map((worker) => worker === first)).toEqual([false]);

  await page.evaluate(() => el.use(null));
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await term.output('count')).toContain('no backend yet');

  await page.evaluate(() => el.use(toy()).then(() => el.dispose()));
  await expect.poll(() => page.workers().length).toBe(0);
});

test('a terminal that is dropped without dispose loses its worker when it is collected @slow', async ({
  page,
  languagePage,
}) => {
  await page.goto(languagePage);
  await page.evaluate(async () => {
    const dropped = document.body.appendChild(document.createElement('history-terminal'));
    await dropped.use(toy());
    await dropped.run('count');
    dropped.remove();
    // xterm.js keeps the terminal that was made last.
    await document.body.appendChild(document.createElement('history-terminal')).ready;
  });
  await expect.poll(() => page.requestGC().then(() => page.workers().length)).toBe(0);
});

test('a lazy interpreter shows its prompt at once, and loads at the first focus', async ({
  page,
  languagePage,
  term,
}) => {
  await page.goto(languagePage);
  await page.evaluate(() => {
    window.loads = 0;
    const inner = javascript();
    const counted = Object.assign((host) => (loads++, inner(host)), { initial: inner.initial });
    window.loaded = el.use(counted, { lazy: true });
  });
  await expect(term).toHaveOutput(/^> $/);
  expect(await page.evaluate(() => loads)).toBe(0);
  await term.locator.click();
  expect(await page.evaluate(() => loaded.then(() => loads))).toBe(1);
});

test('a bar shows while a command runs, and CSS can style it', async ({ start, page }) => {
  const term = await start('toy');
  await page.addStyleTag({ content: 'history-terminal::part(running) { height: 5px }' });
  const bar = term.locator.locator('[part=running]');
  await expect(bar).toHaveCSS('opacity', '0');
  await page.keyboard.type('wait\n');
  await expect(bar).toHaveCSS('opacity', '1');
  await expect(bar).toHaveCSS('height', '5px');
  await term.press('Control+c');
  await expect(bar).toHaveCSS('opacity', '0');
});
