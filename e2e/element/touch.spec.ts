import { catchCopies, centreOf } from '../support/devices.js';
import { expect, test } from '../support/test.js';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const bottomOf = async (locator) => locator.boundingBox().then(({ y, height }) => y + height);

test('with a mouse there are no buttons, unless they are asked for', async ({ open, page }) => {
  const term = await open();
  await term.run('ls');
  await expect(page.getByRole('button')).toHaveCount(0);
  await page.evaluate(() => el.setAttribute('touch-keys', 'on'));
  await button(page, 'Up').press('Enter');
  await expect(term).toHaveLine('ls');
  await expect(button(page, 'Up')).toBeFocused();
  await page.evaluate(() => el.dispose());
  await expect(page.getByRole('button')).toHaveCount(0);
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 320, height: 640 } });

  for (const attributes of ['', 'rows="5"']) {
    test(`nine large buttons lie under the screen, with ${attributes || 'a fitted size'}`, async ({
      open,
      page,
    }) => {
      const term = await open(`<history-terminal ${attributes}></history-terminal>`);
      await term.run('ls');
      const frame = await term.locator.boundingBox();
      const boxes = await Promise.all((await page.getByRole('button').all()).map((one) => one.boundingBox()));
      const isUsable = ({ x, y, width, height }) =>
        Math.min(width, height) >= 44 &&
        x >= frame.x &&
        x + width <= frame.x + frame.width &&
        y + height <= frame.y + frame.height;
      expect(boxes.map(isUsable)).toEqual(Array(9).fill(true));
      await expect.poll(() => bottomOf(page.locator('.xterm-screen'))).toBeLessThanOrEqual(boxes[0].y);
      await page.evaluate(() => (el.touchKeys = 'off'));
      await expect(page.getByRole('button')).toHaveCount(0);
    });
  }

  test('Esc is no prefix for the next letter, also in type-ahead', async ({ open, page }) => {
    const term = await open();
    await page.evaluate(() => void (el.backend = () => new Promise((resolve) => (window.finish = resolve))));
    await term.press('a', 'Enter', 'b');
    await button(page, 'Esc').tap();
    await term.press('r');
    await page.evaluate('finish()');
    await expect(term).toHaveLine('br');
    await button(page, 'Esc').tap();
    await term.press('r');
    await expect(term).toHaveLine('brr');
  });

  test('each button is its key, and the focus never leaves the text area', async ({ open, page }) => {
    const term = await open();
    await term.seedHistory(['one', 'two']);
    await term.press();
    await page.evaluate(() => {
      el.complete = () => ({ from: 0, items: ['done'] });
      el.terminal.textarea.addEventListener('blur', () => lines.push('blur'));
    });
    for (const [names, text, cursor] of [
      [['Up', 'Up', 'Down', 'Left', 'Left', 'Right'], 'two', 2],
      [['Ctrl+C', 'Tab'], 'done', 4],
      [['History list', 'Esc', 'Left'], 'done', 3],
      [['Ctrl+C', 'History list', 'Down', 'Tab'], 'one', 3],
      [['Ctrl+C', 'History list', 'History list', 'History list', 'Tab'], 'two', 3],
    ]) {
      for (const name of names) await button(page, name).tap();
      await expect(term).toHaveLine(text, { cursor });
    }
    expect(await page.evaluate('lines')).toEqual([]);
  });

  test('a word that the keyboard still holds comes before the key', async ({ open, page }) => {
    const term = await open();
    await term.press();
    const cdp = await page.context().newCDPSession(page);
    await cdp.send('Input.imeSetComposition', { text: 'word', selectionStart: 4, selectionEnd: 4 });
    await button(page, 'Left').tap();
    await expect(term).toHaveLine('word', { cursor: 3 });
  });

  test('the bar and the prompt stay above the on-screen keyboard', async ({ open, page }) => {
    const term = await open();
    await term.press();
    const coverFrom = (height) =>
      page.evaluate((height) => {
        Object.defineProperty(visualViewport, 'height', { value: height, configurable: true });
        visualViewport.dispatchEvent(new Event('resize'));
      }, height);
    const bar = page.locator('[part=touch-keys]');
    const before = await bottomOf(bar);
    await coverFrom(250);
    expect(await bottomOf(bar)).toBeLessThanOrEqual(250);
    await expect
      .poll(() => bottomOf(page.locator('.xterm-screen')))
      .toBeLessThanOrEqual((await bar.boundingBox()).y);
    await coverFrom(640);
    expect(await bottomOf(bar)).toBe(before);
  });

  test('a tap takes a suggestion, but not from beside it', async ({ open, page }) => {
    const term = await open();
    await term.seedHistory(['git status']);
    await term.type('gi');
    await expect(page.locator('.xterm-dim').last()).toContainText('status');
    await page.touchscreen.tap(...(await centreOf(page, 0, 25)));
    expect((await term.line()).text).toBe('gi');
    await page.touchscreen.tap(...(await centreOf(page, 0, 8)));
    await expect(term).toHaveLine('git status');
  });

  test('a long press and a drag select output, and a button copies it', async ({ open, page }) => {
    await page.addInitScript(catchCopies);
    const term = await open();
    await term.run('one two three');
    const cdp = await page.context().newCDPSession(page);
    const touch = async (type, ...cell) => {
      const touchPoints = cell.length > 0 ? [await centreOf(page, ...cell).then(([x, y]) => ({ x, y }))] : [];
      await cdp.send('Input.dispatchTouchEvent', { type, touchPoints });
    };
    const selected = () => page.evaluate(() => el.terminal.getSelection());
    await touch('touchStart', 1, 5);
    await expect.poll(selected).toBe('one');
    await touch('touchMove', 1, 10);
    await touch('touchEnd');
    await expect.poll(selected).toBe('one two');
    await button(page, 'Copy').tap();
    await expect(button(page, 'Copy')).toHaveCount(0);
    expect(await page.evaluate('copied')).toBe('one two');
  });
});
