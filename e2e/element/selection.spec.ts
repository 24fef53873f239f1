import fc from 'fast-check';
import { catchCopies, centreOf, onMac } from '../support/devices.js';
import { expect, expectOnScreen, test } from '../support/test.js';

/** The browsers of a run share one clipboard, so only keys.spec.ts uses the real one. */
test.beforeEach(({ page }) => page.addInitScript(catchCopies));

const copied = (page) => page.evaluate('window.copied');

const MOVES = ['ArrowLeft', 'ArrowRight', 'Home', 'End', 'Control+Home', 'Control+End'];
const WORDS = ['Control+ArrowLeft', 'Control+ArrowRight'];
const EDITS = ['x', 'y', 'Backspace', 'Delete'];
const shifted = (keys) => keys.map((key) => `Shift+${key}`);

// The other browsers' text areas have habits of their own.
// At a row's edge the word keys are Readline's, which cross it. Without Shift, Up and Down may recall.
for (const [start, others] of [
  ['one two three four', [...WORDS, ...shifted(WORDS)]],
  ['one two\nthree\nfour five', shifted(['ArrowUp', 'ArrowDown', 'ArrowUp', 'ArrowDown'])],
]) {
  test(`random keys in ${JSON.stringify(start)} do what they do in a textarea @chromium @slow`, async ({
    open,
    page,
  }) => {
    const term = await open(
      '<history-terminal keymap="emacs"></history-terminal><textarea cols="80" rows="9"></textarea>',
    );
    const textarea = page.locator('textarea[cols]');
    const key = fc.constantFrom(...MOVES, ...shifted(MOVES), ...EDITS, ...others, ...others);
    for (const keys of fc.sample(fc.array(key, { minLength: 8, maxLength: 8 }), { seed: 1, numRuns: 25 })) {
      await textarea.fill(start);
      await textarea.evaluate((field) => field.setSelectionRange(10, 10));
      // The last key replaces the selection, and so shows where that was.
      for (const key of [...keys, '#']) await page.keyboard.press(key);
      await page.evaluate((text) => el.setLine(text, 10), start);
      await term.press(...keys, '#');
      expect((await term.line()).text, keys.join(' ')).toBe(await textarea.inputValue());
    }
  });
}

test('Ctrl+C copies a block without its prompts, and a second one interrupts', async ({ open, page }) => {
  const term = await open();
  await term.press('a', 'Shift+Enter', 'b', 'Control+Shift+Home', 'Control+c');
  expect([await copied(page), await term.screenText()]).toEqual(['a\nb', '$ a\n> b']);
  await term.press('Control+c');
  await expectOnScreen(term, 'b^C');
});

for (const key of ['Control+x', 'Shift+Delete']) {
  test(`${key} cuts`, async ({ open, page }) => {
    const term = await open();
    await term.type('one two');
    await term.press('Control+Shift+ArrowLeft', key, 'r');
    await expect(term).toHaveLine('one r');
    expect(await copied(page)).toBe('two');
  });
}

for (const [wait, firstKey] of [
  ['a command', 'Enter'],
  ['a completer', 'Tab'],
]) {
  for (const [keys, text, clipboard] of [
    [['Shift+Home', 'Control+x'], 'x old', 'old'],
    [['Shift+Home', 'Shift+Delete'], 'x old', 'old'],
    [['Shift+Home', 'Control+Insert', 'End'], 'oldx old', 'old'],
    [['Control+Insert', 'Control+x', 'Control+x'], 'x earlierold', undefined],
  ]) {
    test(`${keys} act in their turn while keys wait for ${wait} @slow`, async ({ open, page }) => {
      const term = await open('<history-terminal keymap="emacs"></history-terminal>');
      await page.evaluate(() => {
        const answer = new Promise((resolve) => (window.finish = resolve));
        el.backend = el.complete = () => answer;
      });
      await term.press('a', firstKey, 'Control+u', ...'old', ...keys, 'x', ' ');
      await page.evaluate(() => el.terminal.paste('earlier'));
      await page.evaluate('finish(null)');
      await expect(term).toHaveLine(text);
      expect(await copied(page)).toBe(clipboard);
    });
  }
}

test('a masked answer is never copied', async ({ open, page }) => {
  const term = await open();
  await page.evaluate(() => void (window.answer = el.readLine('', { mask: true })));
  await term.press('a', 'b', 'Shift+ArrowLeft', 'Control+Shift+c', 'Control+Insert', 'c', 'Enter');
  expect([await copied(page), await page.evaluate('answer')]).toEqual([undefined, 'ac']);
});

test.describe('with the mouse', () => {
  async function drag(page, from, to) {
    await page.mouse.move(...(await centreOf(page, from[0], from[1] - 0.3)));
    await page.mouse.down();
    await page.mouse.move(...(await centreOf(page, to[0], to[1] - 0.3)));
    await page.mouse.up();
  }

  test.beforeEach(async ({ open }) => {
    const term = await open();
    await term.run('ls');
    await term.press(...'one', 'Shift+Enter', ...'two');
    await expectOnScreen(term, '> two');
  });

  for (const [keys, text, clipboard] of [
    [['x'], 'oxo', undefined],
    [['Backspace'], 'oo', undefined],
    [['Control+x'], 'oo', 'ne\ntw'],
    [['Control+Shift+c', 'x'], 'oxo', 'ne\ntw'],
  ]) {
    test(`${keys} acts on a selection in the line`, async ({ term, page }) => {
      await drag(page, [2, 3], [3, 4]);
      await term.press(...keys);
      await expect(term).toHaveLine(text);
      expect(await copied(page)).toBe(clipboard);
    });
  }

  test('a second drag over the same cells counts too @slow', async ({ term, page }) => {
    await drag(page, [2, 2], [2, 4]);
    await term.press('End');
    // From the other end, or it could count as a double click.
    await drag(page, [2, 4], [2, 2]);
    await term.press('x');
    await expect(term).toHaveLine('xe\ntwo');
  });

  test('a selection that starts in the output is only copied', async ({ term, page }) => {
    await drag(page, [1, 0], [2, 4]);
    await term.press('Control+Shift+c');
    expect(await copied(page)).toBe('ran ls\n$ on');
    await drag(page, [1, 0], [2, 4]);
    await term.press('x');
    await expect(term).toHaveLine('one\ntwox');
  });
});

test("a Mac's Cmd keys do what they do in its text fields and terminals", async ({ open, page }) => {
  await onMac(page);
  const term = await open();
  await term.run('ls');
  await term.press('b', 'Meta+ArrowLeft', 'a', 'Meta+ArrowRight', 'c', 'Meta+Backspace');
  await expect(term).toHaveLine('');
  await term.press('Meta+z');
  await expect(term).toHaveLine('abc');
  await term.press('Meta+Shift+ArrowLeft', 'Meta+x', 'd', 'Meta+k');
  await expectOnScreen(term, /^\$ d$/);
  expect(await copied(page)).toBe('abc');
});
