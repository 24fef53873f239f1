import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onPath } from '../support/programs.js';
import { centreOf } from '../support/devices.js';
import { expect, expectOnScreen, test } from '../support/test.js';

test('a click in the line moves the cursor, and one above it does not', async ({ open, page }) => {
  const term = await open('<history-terminal cols="12"></history-terminal>');
  await term.run('x');
  await term.paste('漢字 wraps around');
  await expectOnScreen(term, 'around');
  await page.mouse.click(...(await centreOf(page, 3, 1)));
  await expect(term).toHaveLine(/around/, { cursor: 9 });
  await page.mouse.click(...(await centreOf(page, 2, 5)));
  await page.mouse.click(...(await centreOf(page, 0, 9)));
  await term.type('X');
  await expect(term).toHaveLine('漢X字 wraps around');
});

test('web addresses are links that open without an opener; others are none', async ({ open, page, site }) => {
  await open();
  await page.evaluate(
    (url) =>
      el.write(
        `\x1b]8;;javascript:alert(1)\x07script\x1b]8;;\x07\n${url}/plain\n\x1b]8;;${url}/named\x07named\x1b]8;;\x07\n`,
      ),
    site.url,
  );
  await page.mouse.click(...(await centreOf(page, 0, 2)));
  for (const [row, path] of [
    [1, '/plain'],
    [2, '/named'],
  ]) {
    await page.mouse.move(...(await centreOf(page, row, 2)));
    await expect(page.locator('.xterm-cursor-pointer')).toBeVisible();
    const [popup] = await Promise.all([
      page.context().waitForEvent('page'),
      page.mouse.click(...(await centreOf(page, row, 2))),
    ]);
    await popup.waitForURL(site.url + path);
    expect([await popup.evaluate('opener'), page.context().pages().length]).toEqual([null, 2]);
    await popup.close();
  }
});

test('events bubble out of a shadow root, and state is an attribute', async ({ open, page }) => {
  await open('<div id="host"></div>');
  const heard = await page.evaluate(async () => {
    const made = Object.assign(document.createElement('history-terminal'), {
      backend: () => made.getAttribute('state'),
    });
    host.attachShadow({ mode: 'open' }).append(made);
    const heard = [];
    for (const type of ['ht-line', 'ht-done'])
      document.addEventListener(type, ({ detail }) => heard.push(detail));
    await made.run('go');
    return [...heard, made.getAttribute('state')];
  });
  expect(heard).toEqual([
    { line: 'go', typed: 'go' },
    { line: 'go', output: 'running', exitCode: 0, duration: expect.any(Number) },
    'reading',
  ]);
});

test('a wrong property throws, a wrong attribute is reported, and both name what is allowed', async ({
  open,
  page,
}) => {
  const term = await open('<history-terminal keymap="vi"></history-terminal>');
  await expect(page.evaluate(() => (el.rows = 0))).rejects.toThrow('rows must be a whole number from 1');
  await page.evaluate(() => el.setAttribute('keymap', 'nano'));
  expect(await page.evaluate(() => [el.keymap, errors[0].error.message])).toEqual([
    'vi',
    expect.stringContaining("'emacs'"),
  ]);
  expect((await term.run('still works')).exitCode).toBe(0);
});

test("xterm.js's search and WebGL addons work through the element", async ({ open, page }) => {
  const term = await open();
  for (const name of ['search', 'webgl']) {
    await page.addScriptTag({
      path: fileURLToPath(import.meta.resolve(`@xterm/addon-${name}/lib/addon-${name}.js`)),
    });
  }
  await term.run('needle');
  const found = await page.evaluate(() => {
    const search = new SearchAddon.SearchAddon();
    el.terminal.loadAddon(new WebglAddon.WebglAddon());
    el.terminal.loadAddon(search);
    return search.findNext('ran needle') && el.terminal.getSelection();
  });
  expect(found).toBe('ran needle');
  await expect(page.locator('canvas').first()).toBeVisible();
  expect((await term.run('!!')).line).toBe('needle');
});

test('a real less on a real pty gets keys and size, and the prompt comes back clean', async ({
  open,
  page,
}) => {
  test.skip(!process.env.CI && !(onPath('less') && onPath('python3')), 'needs less and python3');
  const folder = mkdtempSync(join(tmpdir(), 'history-terminal-'));
  writeFileSync(join(folder, 'rows'), Array.from({ length: 99 }, (_, n) => `row ${n + 1}.\n`).join(''));
  const term = await open('<history-terminal cols="40" rows="10"></history-terminal>');

  const pty = spawn(
    'python3',
    [fileURLToPath(new URL('../support/on-pty.py', import.meta.url)), '40', '10', 'less', 'rows'],
    {
      cwd: folder,
      env: { PATH: process.env.PATH, TERM: 'xterm-256color', LESSHISTFILE: '-' },
    },
  );
  try {
    await page.exposeFunction('toPty', (message) => void pty.stdin.write(`${JSON.stringify(message)}\n`));
    await page.evaluate(() => {
      el.backend = (_line, io) => {
        io.raw({ onData: toPty, onResize: toPty });
        return new ReadableStream({ start: (stream) => (window.fromPty = stream) });
      };
    });
    await term.press('l', 'Enter');
    await expect(term.locator).toHaveAttribute('state', 'running');
    pty.stdout.on('data', (data) => page.evaluate((text) => fromPty.enqueue(text), String(data)));
    pty.on('close', () => page.evaluate(() => fromPty.close()).catch(() => undefined));

    await expect(term).toHaveOutput(/^row 1\.[^]*row 9\.\nrows$/);
    await term.press('ArrowDown');
    await expect(term).toHaveOutput(/^row 2\.[^]*row 10\.\n:$/);
    await page.evaluate(() => (el.rows = 14));
    await expect(term).toHaveOutput('row 13.');
    await term.press('q');
    await expect(term.locator).toHaveAttribute('state', 'reading');
    await term.press('ArrowUp');
    await expect(term).toHaveOutput(/^\$ l\n\$ l$/);
  } finally {
    pty.kill();
    rmSync(folder, { recursive: true });
  }
});

for (const [method, terminals] of [
  ['write', 1],
  ['dispose', 0],
]) {
  test(`a listener can call ${method} when storage fails during the start`, async ({ open, page }) => {
    await open('');
    const count = await page.evaluate(async (method) => {
      const element = document.createElement('history-terminal');
      element.historyStore = Object.assign(new MemoryHistoryStore(), {
        watch() {
          throw new Error('offline');
        },
      });
      const called = new Promise((resolve) =>
        element.addEventListener('ht-error', () => resolve(element[method]('offline\n'))),
      );
      await Promise.all([document.body.appendChild(element).ready, called]);
      return element.shadowRoot.querySelectorAll('.xterm').length;
    }, method);
    expect(count).toBe(terminals);
  });
}
