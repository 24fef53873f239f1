import { expect, expectOnScreen, test } from '../support/test.js';

const RULE = '── Restored after a reload ──';
const HIDDEN = '[hidden: it holds a secret]';
const tag = (attributes = '', greeting = '') =>
  `<history-terminal restore-screen ${attributes}>${greeting}</history-terminal>`;

const saved = (page) =>
  page.evaluate(() =>
    Object.entries(sessionStorage)
      .filter(([key]) => key.includes(':screen:'))
      .map(([, value]) => value)
      .join(''),
  );
const expectScreen = (term, text) => expect.poll(() => term.screenText()).toBe(text);
/** What a phone does before it ends a page. */
const hide = (page) =>
  page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
    delete document.hidden;
  });

test('a reload brings back the scrollback, its colours and its marks, above a rule', async ({
  open,
  page,
}) => {
  const term = await open(tag('command-marks rows="12"', 'Welcome'));
  await page.evaluate(() => {
    el.cwd = '/work';
    el.backend = (line, io) => ((io.exitCode = 3), '\x1b[31mred\x1b[m\t日本 😀\x1b[38;2;1;2;3m!\x1b[m\n');
  });
  await term.run('make');
  await term.type('unsent');
  await page.reload();
  await expectScreen(term, `Welcome\n$ make\nred     日本 😀!\n${RULE}\nWelcome\n$ unsent`);
  const colours = await page.evaluate(() =>
    [0, 8, 15].map((x) => el.terminal.buffer.active.getLine(2).getCell(x).getFgColor()),
  );
  expect(colours).toEqual([1, -1, 0x010203]);

  await term.press('Control+u');
  await term.run('again');
  await page.reload();
  const marks = page.locator('[part~=command-mark]');
  await expect(marks).toHaveCount(2);
  await expect(marks.first()).toHaveAccessibleName(/^failed, exit 3/);
  await marks.first().click();
  await expect(page.getByRole('button', { name: 'Copy output' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Run again' })).toHaveCount(0);
  expect(await page.evaluate(() => lines)).toEqual([]);
});

test('lines wrap anew at another width', async ({ open, page }) => {
  const term = await open(tag('cols="40"'));
  const long = `${'x'.repeat(39)}日本${' word'.repeat(12)}`;
  await page.evaluate((text) => el.write(`${text}\n\t\t\tfar\n`), long);
  await open(tag('cols="17"'));
  await expectScreen(term, `${long}\n${' '.repeat(24)}far\n${RULE}\n$ `);
});

test('reloads with nothing done in between pile nothing up @slow', async ({ open, page }) => {
  const term = await open(tag('', 'Welcome'));
  await expectScreen(term, 'Welcome\n$ ');
  await page.reload();
  await expectScreen(term, 'Welcome\n$ ');
  await term.run('a');
  for (let count = 0; count < 2; count++) {
    await page.reload();
    await expectScreen(term, `Welcome\n$ a\nran a\n${RULE}\nWelcome\n$ `);
  }
});

test('each tab, terminal and history key has its own screen', async ({ open, openTab, page }) => {
  const html = tag() + tag();
  const term = await open(html);
  await term.run('first');
  await page.evaluate(() => document.querySelectorAll('history-terminal')[1].run('second'));
  await hide(page);
  await expectScreen(await openTab(html), '$ ');

  await open(tag('history-key="other"') + tag('id="new"'));
  await expectScreen(term, '$ ');
  await open(html);
  await expectScreen(term, `$ first\nran first\n${RULE}\n$ `);
  await expect
    .poll(() => page.evaluate(() => document.querySelectorAll('history-terminal')[1].screenText()))
    .toBe(`$ second\nran second\n${RULE}\n$ `);
});

test('a key that comes after a login still gets its screen', async ({ open, page }) => {
  const term = await open(tag('history-key="ada"'));
  await term.run('mine');
  await open(tag());
  await expectScreen(term, '$ ');
  await page.evaluate(() => (el.historyKey = 'ada'));
  await expectScreen(term, `$ mine\nran mine\n${RULE}\n$ `);
});

test('secrets and private lines are never saved', async ({ open, page }) => {
  const term = await open(tag('command-marks cols="30" history-control="ignorespace"'));
  const body = 'MIIEvQIBADANBgkqhkiG9w0BAQEFAASCBKcwggSjAgEAAoIBAQC7made';
  await term.run('export LONG_NAME_FOR_A_DB_PASS=Zq01madeUp9x');
  await page.evaluate(async (row) => {
    await el.write(`-----BEGIN PRIVATE KEY-----\n${row}\nUp==\n-----END PRIVATE KEY-----\n`);
    el.backend = () => 'fine\n';
    await el.run(' my own business');
    await el.run('curl \\\n  -u me:Tr0ub4dor99 \\\n  localhost');
    void el.readLine('Code: ').catch(() => undefined);
  }, body);
  await term.type('481516');
  await page.reload();
  await expectOnScreen(term, RULE);
  const kept = (await saved(page)) + (await term.screenText());
  for (const secret of ['madeUp9x', body.slice(-20), 'Up==', 'business', 'Tr0ub4dor99', '481516'])
    expect(kept).not.toContain(secret);
  expect(await term.screenText()).toContain(`${HIDDEN}\nfine\n`);
});

test('nor is one that was cancelled, that has lost its mark, or that came before the setting @slow', async ({
  open,
  page,
}) => {
  const term = await open('<history-terminal history-control="ignorespace"></history-terminal>');
  await page.evaluate(async () => {
    el.backend = () => '';
    await el.run(' ./login me early');
    el.restoreScreen = true;
    await el.run(' ./login me hunter');
    el.setLine('curl \\\n -u me:Tr0ub4dor99 \\\n localhost');
    el.interrupt();
    for (let count = 0; count < 210; count++) await el.run(`line ${count}`);
  });
  await hide(page);
  expect(await term.screenText()).toMatch(/early[^]*hunter[^]*Tr0ub4dor99/);
  expect(await saved(page)).toContain('line 0');
  expect(await saved(page)).not.toMatch(/early|hunter|Tr0ub4dor99/);
});

test('the next user of the page does not get the lines of the last', async ({ open, page }) => {
  const term = await open(tag('history-key="ada"'));
  await term.run('hers');
  await page.evaluate(() => (el.historyKey = 'bob'));
  await term.run('his');
  await open(tag('history-key="bob"'));
  await expectScreen(term, `$ his\nran his\n${RULE}\n$ `);
  expect(await saved(page)).not.toContain('hers');
});

test('a screen that is half restored does not replace the whole @slow', async ({ open, page }) => {
  const term = await open(tag());
  for (const line of ['a', 'b']) await term.run(line);
  await open('');
  const during = await page.evaluate(async () => {
    const element = Object.assign(document.body.appendChild(new HistoryTerminal()), { restoreScreen: true });
    await new Promise((resolve) =>
      element.terminal.onLineFeed(() => resolve(dispatchEvent(new Event('pagehide')))),
    );
    return Object.values(sessionStorage).join('');
  });
  expect(during).toContain('ran b');
});

test('a terminal with an id is restored above what it writes before it is in the page @slow', async ({
  open,
  page,
}) => {
  const term = await open(tag('id="main"'));
  await term.run('old');
  await open('');
  await page.evaluate(async () => {
    const element = Object.assign(new HistoryTerminal(), { id: 'main', restoreScreen: true });
    await element.write('Welcome\n');
    document.body.append(element);
  });
  await expectScreen(term, `$ old\nran old\n${RULE}\nWelcome\n$ `);
});

test('a page that disposes of its terminals as it closes keeps their screens @slow', async ({
  open,
  page,
}) => {
  await page.addInitScript(() => addEventListener('pagehide', () => el.dispose()));
  const term = await open(tag());
  await term.run('old');
  await page.reload();
  await expectScreen(term, `$ old\nran old\n${RULE}\n$ `);
});

test('a terminal that has changed its place leaves nothing at the old one @slow', async ({ open, page }) => {
  await open(tag() + tag());
  const second = await page.locator('history-terminal').nth(1).elementHandle();
  await second.evaluate((element) => element.run('second'));
  await hide(page);
  await page.evaluate(() => el.remove());
  await hide(page);
  await second.evaluate((element) => element.clear());
  expect(await saved(page)).toBe('');
});

test('one huge line does not crowd out the rest @slow', async ({ open, page }) => {
  const term = await open(tag());
  await term.run('old');
  await page.evaluate(() => el.write(`${'x'.repeat(270_000)}\n`));
  await page.reload();
  await expectScreen(term, `$ old\nran old\n[a very long line was left out]\n${RULE}\n$ `);
});

test('a flood keeps only its end, also in a storage that is nearly full @slow', async ({ open, page }) => {
  const term = await open(tag());
  const flood = () =>
    page.evaluate(() =>
      el.write(Array.from({ length: 9000 }, (_, n) => `\x1b[32m${n}\x1b[m ${'text '.repeat(12)}\n`).join('')),
    );
  const end = new RegExp(`\n8999 (text ){12}\n${RULE}\n\\$ $`);
  await flood();
  await page.reload();
  await expectOnScreen(term, end);
  expect((await saved(page)).length).toBeLessThan(251_000);
  expect((await term.screenText()).split('\n').length).toBeGreaterThan(2000);

  await page.evaluate(() => {
    el.clear();
    try {
      for (let n = 0; ; n++) sessionStorage.setItem(`filler ${n}`, 'x'.repeat(20_000));
    } catch {
      sessionStorage.removeItem('filler 0');
    }
  });
  await flood();
  await page.reload();
  await expectOnScreen(term, end);
});

test('a full-screen program leaves the normal screen to be restored, and none of its modes', async ({
  open,
  page,
}) => {
  const term = await open(tag());
  await page.evaluate(() => {
    el.backend = (line, io) =>
      new Promise(() => (io.raw(), io.write('\x1b[?1049h\x1b[?1000h\x1b[41minside')));
    void el.run('vi');
  });
  await expect(term).toHaveOutput('inside');
  await page.reload();
  await expectScreen(term, `$ vi\n${RULE}\n$ `);
  expect(await page.evaluate(() => el.terminal.modes.mouseTrackingMode)).toBe('none');
});

for (const [name, act] of Object.entries({
  'clear()': () => el.clear(),
  "a program's clear": () => el.write('\x1b[H\x1b[2J\x1b[3J'),
  'dispose()': () => el.dispose(),
  'turning it off': () => void (el.restoreScreen = false),
})) {
  test(`${name} deletes the saved screen @slow`, async ({ open, page }) => {
    const term = await open(tag());
    await term.run('old');
    await page.reload();
    await expectOnScreen(term, RULE);
    await page.evaluate(act);
    expect(await saved(page)).toBe('');
    await page.reload();
    await expectScreen(term, '$ ');
  });
}

test('nothing is saved by default', async ({ open, page }) => {
  await (await open()).run('old');
  await page.reload();
  expect(await saved(page)).toBe('');
});

test('a screen of format 1 opens, and a damaged one is passed over', async ({ open, page }) => {
  const command = { typed: 'ls', line: 'ls', cwd: '/', started: 1, duration: 5, exitCode: 0, linesAbove: 0 };
  const lines = [{ text: '$ ls', echo: { prompt: '$ ', lines: 1 }, command }, { text: '\x1b[34mbin\x1b[m' }];
  for (const [record, screen] of [
    [{ format: 1, page: 1, lines }, `$ ls\nbin\n${RULE}\n$ `],
    [{ format: 1, page: 1, lines: [{ text: 7 }] }, '$ '],
    [{ format: 2, page: 1, lines }, '$ '],
  ]) {
    await open('');
    await page.evaluate(
      (json) => sessionStorage.setItem('history-terminal:screen:["default","0"]', json),
      JSON.stringify(record),
    );
    await expectScreen(await open(tag()), screen);
  }
});
