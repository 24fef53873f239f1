import { centreOf, onMac, readClipboard, writeClipboard } from '../support/devices.js';
import { expect, expectOnScreen, test } from '../support/test.js';

// The browsers of a run share one clipboard.
test.describe.configure({ mode: 'default' });

/** For keyboards that Playwright does not have. Resolves to whether the default was prevented. */
const keydown = (page, init) =>
  page.evaluate((init) => {
    const event = new KeyboardEvent('keydown', { bubbles: true, cancelable: true, composed: true, ...init });
    return !el.terminal.textarea.dispatchEvent(event);
  }, init);

test('Ctrl+C copies a selection, and otherwise abandons the line', async ({ open, page }) => {
  const term = await open();
  await term.type('abc');
  await expectOnScreen(term, '$ abc');
  await page.evaluate(() => el.terminal.select(2, 0, 3));
  await term.press('Control+c');
  expect(await readClipboard(page)).toBe('abc');
  expect(await term.screenText()).toBe('$ abc');
  await term.press('Control+c');
  await expect(term).toHaveOutput(/^\$ abc\^C\n\$ $/);
});

test("an iPad's Ctrl+C, with the key code of Enter, runs nothing", async ({ open, page }) => {
  const term = await open();
  await term.type('drop it');
  await keydown(page, { key: 'c', ctrlKey: true, keyCode: 13 });
  await expectOnScreen(term, 'drop it^C');
  expect(await page.evaluate('lines')).toEqual([]);
});

for (const key of ['Control+w', 'Alt+Backspace', 'Control+Backspace']) {
  test(`${key} deletes a word`, async ({ open }) => {
    const term = await open();
    await term.type('one two');
    await term.press(key);
    await expect(term).toHaveLine('one ');
  });
}

test('Option makes characters on a German Mac, and is Meta on a US one', async ({ open, page }) => {
  await onMac(page);
  const term = await open();
  await term.type('aa bb');
  await keydown(page, { key: '[', code: 'Digit5', altKey: true, keyCode: 53 });
  await keydown(page, { key: '€', code: 'KeyE', altKey: true, keyCode: 69 });
  await expect(term).toHaveLine('aa bb[€');
  await term.press('Control+a');
  await keydown(page, { key: 'ƒ', code: 'KeyF', altKey: true, keyCode: 70 });
  expect((await term.line()).cursor).toBeGreaterThan(1);
  await keydown(page, { key: '∫', code: 'KeyB', altKey: true, keyCode: 66 });
  await expect(term).toHaveLine('aa bb[€', { cursor: 0 });
});

test('AltGr and a dead key each type one character @chromium', async ({ open, page }) => {
  const term = await open();
  await term.press();
  const cdp = await page.context().newCDPSession(page);
  const press = async (key) => {
    await cdp.send('Input.dispatchKeyEvent', { type: 'keyDown', ...key });
    await cdp.send('Input.dispatchKeyEvent', { type: 'keyUp', ...key, text: undefined });
  };
  await press({ key: '@', code: 'KeyQ', modifiers: 3, windowsVirtualKeyCode: 81, text: '@' });
  await press({ key: 'Dead', code: 'BracketRight', windowsVirtualKeyCode: 187 });
  await press({ key: ' ', code: 'Space', windowsVirtualKeyCode: 32, text: '~' });
  await term.press('ArrowLeft');
  await expect(term).toHaveLine('@~', { cursor: 1 });
});

test('shortcuts work on a Cyrillic keyboard', async ({ open, page }) => {
  const term = await open();
  await term.type('да нет');
  await keydown(page, { key: 'и', code: 'KeyB', altKey: true });
  await keydown(page, { key: 'л', code: 'KeyK', ctrlKey: true });
  await expect(term).toHaveLine('да ');
});

test('the keys of a sequence, and of vi, work in any script', async ({ open, page }) => {
  const term = await open();
  await term.type('один два три');
  await keydown(page, { key: 'ч', code: 'KeyX', ctrlKey: true });
  await keydown(page, { key: 'ц', code: 'KeyW', keyCode: 87 });
  await expect(term).toHaveLine('один два ');
  await keydown(page, { key: 'י', code: 'KeyH', ctrlKey: true, altKey: true });
  await keydown(page, { key: 'ц', code: 'KeyW', keyCode: 87 });
  await expect(term).toHaveLine('один ц');
  await page.evaluate(() => (el.keymap = 'vi'));
  await term.press('Escape');
  await keydown(page, { key: 'к', code: 'KeyR', keyCode: 82 });
  await keydown(page, { key: 'ч', code: 'KeyX', keyCode: 88 });
  await expect(term).toHaveLine('один ч');
  await term.press('0');
  await keydown(page, { key: 'в', code: 'KeyD', keyCode: 68 });
  await keydown(page, { key: 'ц', code: 'KeyW', keyCode: 87 });
  await expect(term).toHaveLine('ч');
});

test('an Alt code of Windows types one character @chromium', async ({ open, page }) => {
  const term = await open();
  await term.press();
  const cdp = await page.context().newCDPSession(page);
  const send = (type, key) => cdp.send('Input.dispatchKeyEvent', { type, ...key });
  const alt = { key: 'Alt', code: 'AltLeft', windowsVirtualKeyCode: 18 };
  await send('rawKeyDown', { ...alt, modifiers: 1 });
  for (const key of '0233') {
    const digit = { key, code: `Numpad${key}`, windowsVirtualKeyCode: 96 + Number(key), modifiers: 1 };
    for (const type of ['rawKeyDown', 'keyUp']) await send(type, { ...digit, isKeypad: true });
  }
  await send('keyUp', alt);
  await send('char', { key: 'é', text: 'é' });
  await term.type('!');
  await expect(term).toHaveLine('é!');
});

for (const attribute of ['', 'screen-reader-mode']) {
  test(`the page hears only the keys that the terminal leaves ${attribute}`, async ({ open, page }) => {
    const term = await open(`<history-terminal ${attribute}></history-terminal>`);
    await writeClipboard(page, '!');
    await page.evaluate(() => {
      Object.assign(window, { heard: new Set(), atElement: new Set() });
      el.claimKey = ({ key }) => key === '?';
      el.addEventListener('keyup', ({ key }) => atElement.add(key));
      for (const type of ['keydown', 'keypress', 'keyup']) {
        document.addEventListener(type, (event) => {
          heard.add(event.key);
          event.preventDefault();
        });
      }
    });
    await term.type('echo Hello Bob?');
    await term.press('ArrowLeft', 'End', 'Control+v', 'Control+,', 'Enter');
    await expect(term).toHaveOutput('ran echo Hello Bob!');
    expect(await page.evaluate('[...heard]')).toEqual(['?', 'Control', ',']);
    expect(await page.evaluate('[...atElement]')).toEqual(expect.arrayContaining([' ', 'H', 'e']));
  });
}

for (const keys of [['Alt+ArrowLeft'], ['Control+ArrowLeft'], ['Escape', 'b'], ['Escape', 'Shift+B']]) {
  test(`${keys.join(' ')} moves back a word, and F8 inserts nothing @slow`, async ({ open }) => {
    const term = await open();
    await term.type('aa bb');
    await term.press(...keys, 'F8', 'X');
    await expect(term).toHaveLine('aa Xbb');
  });
}

test('Shift+Enter and Alt+Enter add a line', async ({ open, page }) => {
  const term = await open();
  await term.press('a', 'Shift+Enter', 'b', 'Alt+Enter', 'c', 'Enter');
  await expect(term).toHaveOutput('ran a');
  expect(await page.evaluate('lines')).toEqual(['a\nb\nc']);
});

test('an input method types each character once, and its Enter submits nothing @chromium', async ({
  open,
  page,
}) => {
  const term = await open();
  await term.press();
  const cdp = await page.context().newCDPSession(page);
  const process = (key) =>
    cdp.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, windowsVirtualKeyCode: 229 });
  await process('n');
  await cdp.send('Input.imeSetComposition', { text: 'nihao', selectionStart: 5, selectionEnd: 5 });
  await expect(page.getByText('nihao')).toBeVisible();
  await process('Enter');
  await cdp.send('Input.insertText', { text: '你好' });
  await process('Process');
  await cdp.send('Input.insertText', { text: '，' });
  await term.type('!');
  await expect(term).toHaveLine('你好，!');
  expect(await page.evaluate('lines')).toEqual([]);
});

test('composed text is at the cursor and on the screen, and leaves nothing behind @chromium', async ({
  open,
  page,
}) => {
  const term = await open('<history-terminal cols="20" rows="4"></history-terminal>');
  await term.type('x'.repeat(15));
  const cdp = await page.context().newCDPSession(page);
  const compose = (text) => cdp.send('Input.imeSetComposition', { text, selectionStart: 0, selectionEnd: 0 });
  const margins = async () => {
    // In one step, since xterm.js replaces the cursor's element each time it draws.
    const [text, screen, cursor] = await page.evaluate(() =>
      ['.composition', '.xterm-screen', '.xterm-cursor'].map((part) =>
        el.shadowRoot.querySelector(part)?.getBoundingClientRect().toJSON(),
      ),
    );
    if (!text?.width || !cursor) return {};
    const right = screen.x + screen.width - text.x - text.width;
    const bottom = screen.y + screen.height - text.y - text.height;
    return {
      isInside: Math.min(text.x - screen.x, right, bottom) > -1,
      isOnRow: Math.abs(text.y - cursor.y) < 2,
    };
  };
  await compose('zhonghua');
  await expect.poll(margins).toEqual({ isInside: true, isOnRow: true });
  await page.evaluate(() => el.write('1\n2\n3\n4\n'));
  await expect(page.locator('.xterm-rows > div').last()).toContainText('$ x');
  await expect.poll(margins).toEqual({ isInside: true, isOnRow: true });
  await compose('zhonghuarenmingongheguowansui');
  await expect.poll(margins).toMatchObject({ isInside: true });
  await cdp.send('Input.insertText', { text: '中华' });
  await expect(term).toHaveLine(/x中华$/);
  await expect(page.locator('textarea')).toHaveValue('');

  await page.evaluate(() => {
    el.screenReaderMode = true;
    el.readLine('pw: ', { mask: true }).then((answer) => lines.push(answer));
  });
  await compose('secret');
  await cdp.send('Input.insertText', { text: 'secret' });
  await expect(page.locator('textarea')).toHaveValue('');
  await term.press('Enter');
  await expect.poll(() => page.evaluate('lines')).toEqual(['secret']);
});

test('editing keys are kept from the browser, and its own are left to it', async ({ open, page }) => {
  const term = await open();
  await term.type('x');
  for (const key of 'rspdou') expect(await keydown(page, { key, ctrlKey: true }), key).toBe(true);
  const browserKeys = [
    ...[5, 11, 12].map((n) => ({ key: `F${n}`, keyCode: 111 + n })),
    ...['+', '-', '=', '0'].map((key) => ({ key, ctrlKey: true })),
    { key: 'I', ctrlKey: true, shiftKey: true, keyCode: 73 },
    { key: 'r', metaKey: true, keyCode: 82 },
  ];
  for (const init of browserKeys) expect(await keydown(page, init), init.key).toBe(false);
});

for (const [how, claim] of Object.entries({
  claimKey: () => (el.claimKey = (event) => event.key === 'u'),
  "xterm.js's own handler": () => el.terminal.attachCustomKeyEventHandler((event) => event.key !== 'u'),
  'preventDefault on the way down': () =>
    addEventListener('keydown', (event) => event.key === 'u' && event.preventDefault(), true),
})) {
  test(`the host claims a key through ${how} @slow`, async ({ open, page }) => {
    const term = await open();
    await page.evaluate(claim);
    await page.evaluate(() =>
      addEventListener('keydown', (event) => event.key === 'u' && lines.push('heard')),
    );
    await term.press('a', 'Control+u', 'Shift+Enter');
    await expect(term).toHaveLine('a\n');
    expect(await page.evaluate('lines')).toEqual(['heard']);
  });
}

for (const attribute of ['', 'screen-reader-mode']) {
  test(`keys and inserted text arrive once ${attribute}`, async ({ open, page }) => {
    const term = await open(`<history-terminal ${attribute}></history-terminal>`);
    await term.type('aB c');
    await page.evaluate(() => document.execCommand('insertText', false, 'hé'));
    await term.press('x', 'Backspace', 'Enter', 'y');
    await expect(term).toHaveLine('y');
    expect(await page.evaluate('lines')).toEqual(['aB ché']);
  });
}

test('keys count from the moment the element has the focus', async ({ open, page }) => {
  const term = await open('<div style="height: 300vh"></div><history-terminal></history-terminal>');
  await page.keyboard.press('Tab');
  await page.keyboard.type('early\n');
  await expect(term).toHaveOutput('ran early');
});

test('in vi, Escape acts at once and the cursor shows the mode', async ({ open, page }) => {
  const cursor = () => page.evaluate(() => el.shadowRoot.querySelector('.xterm-cursor')?.className);
  const term = await open('<history-terminal keymap="vi"></history-terminal>');
  await term.type('one two');
  await expect.poll(cursor).toContain('xterm-cursor-bar');
  await term.press('Escape');
  await expect.poll(cursor).toContain('xterm-cursor-block');
  await term.type('0dw');
  await expect(term).toHaveLine('two');
});

test('Ctrl+Z undoes, and Ctrl+Shift+Z redoes', async ({ open }) => {
  const term = await open();
  await term.paste('text');
  await term.press('Control+z');
  await expect(term).toHaveLine('');
  await term.press('Control+Shift+Z');
  await expect(term).toHaveLine('text');
});

test.describe('paste', () => {
  for (const key of ['Control+v', 'Control+Shift+V', 'Shift+Insert']) {
    // In WebKitGTK it pastes nothing into a plain text area either.
    const tag = key === 'Shift+Insert' ? '@not-webkit' : [];
    test(`${key} pastes once, and runs nothing`, { tag }, async ({ open, page }) => {
      const term = await open();
      await writeClipboard(page, 'a=1\r\nb=2\r\n');
      await term.press(key, 'x');
      await expect(term).toHaveLine('a=1\nb=2\nx');
      expect(await page.evaluate('[lines, el.terminal.textarea.value]')).toEqual([[], '']);
    });
  }

  test("Cmd+V and the context menu reach the browser's own paste @chromium", async ({ open, page }) => {
    await onMac(page);
    const term = await open();
    await writeClipboard(page, 'x');
    await term.press();
    const cdp = await page.context().newCDPSession(page);
    await cdp.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key: 'v',
      modifiers: 4,
      commands: ['paste'],
    });
    await expect(term).toHaveLine('x');

    // The menu offers Paste only over a text field.
    const { x, y } = await term.locator.boundingBox();
    await page.mouse.click(x + 100, y + 50, { button: 'right' });
    const target = await page.evaluate(
      ([x, y]) => el.shadowRoot.elementFromPoint(x, y).localName,
      [x + 100, y + 50],
    );
    expect(target).toBe('textarea');
  });

  test('with disableStdin no paste, key or click arrives', async ({ open, page }) => {
    const term = await open();
    await term.type('abc');
    await page.evaluate(() => (el.terminal.options.disableStdin = true));
    await term.paste('pasted');
    await term.press('x');
    await page.mouse.click(...(await centreOf(page, 0, 2)));
    await page.evaluate(() => (el.terminal.options.disableStdin = false));
    await term.type('d');
    await expect(term).toHaveLine('abcd');
  });

  test('an end marker in a paste runs nothing', async ({ open, page }) => {
    const term = await open();
    await term.paste('a\x1b[201~\rrm -rf\r');
    await expect(term).toHaveLine('a\x1b[201~\nrm -rf\n');
    expect(await page.evaluate('lines')).toEqual([]);
  });

  test('a wrapped line is copied without line breaks', async ({ open, page }) => {
    const term = await open('<history-terminal cols="20"></history-terminal>');
    const text = 'the quick brown fox jumps over the lazy dog';
    await term.type(text.slice(4));
    await term.press('Home');
    await term.type('the ');
    await expectOnScreen(term, text);
    const copyRows = async () => {
      await page.evaluate(() => el.terminal.selectLines(0, 2));
      await term.press('Control+c');
      return readClipboard(page);
    };
    expect(await copyRows()).toBe(text);
    // In the scrollback the rows are xterm.js's, prompt and all.
    await term.press('Enter');
    await expect(term).toHaveOutput(`ran ${text}`);
    expect(await copyRows()).toBe(`$ ${text}`);
  });

  test('output cannot write to the clipboard', async ({ open, page }) => {
    const term = await open();
    await writeClipboard(page, 'mine');
    await term.press();
    await page.evaluate(() => el.write(`\x1b]52;c;${btoa('theirs')}\x07`));
    expect(await readClipboard(page)).toBe('mine');
  });
});

for (const [how, claim] of Object.entries({
  claimKey: `el.claimKey = ({ key }) => ['?', 'Enter'].includes(key)`,
  "xterm.js's handler": `el.terminal.attachCustomKeyEventHandler(({ key }) => !['?', 'Enter'].includes(key))`,
})) {
  test(`a key that types, claimed through ${how}, types nothing @slow`, async ({ open, page }) => {
    const term = await open();
    await page.evaluate(`void (${claim})`);
    await term.press('a', '?', 'Enter', 'b');
    await expect(term).toHaveLine('ab');
  });
}

test('on a Mac, where Ctrl+C cannot copy, it interrupts whatever is selected', async ({ open, page }) => {
  await onMac(page);
  const term = await open();
  await term.type('abc');
  await page.evaluate(() => el.terminal.selectAll());
  await term.press('Control+c');
  await expect(term).toHaveOutput('$ abc^C\n$ ');
});

test('a selection in the line is cut to the real clipboard, and pasted from it', async ({ open }) => {
  const term = await open();
  await term.type('one two');
  await term.press('Control+Shift+ArrowLeft', 'Control+x', 'Home', 'Shift+ArrowRight', 'Control+v');
  await expect(term).toHaveLine('twone ');
});

test("the touch keys' Paste reads the real clipboard @chromium", async ({ open, page, context }) => {
  await context.grantPermissions(['clipboard-read']);
  const term = await open('<history-terminal touch-keys="on"></history-terminal>');
  await writeClipboard(page, 'two');
  await term.type('one ');
  await page.getByRole('button', { name: 'Paste' }).click();
  await expect(term).toHaveLine('one two');
});
