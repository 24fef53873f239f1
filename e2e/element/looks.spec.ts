import axe from 'axe-core';
import { expect, test } from '../support/test.js';

const themeOf = (page) => page.evaluate(() => el.terminal.options.theme);
const isDark = async (page) => luminance((await themeOf(page)).background) < 0.1;

function luminance(color) {
  const [red, green, blue] = color.match(/[\d.]+/g).map((channel) => {
    const share = channel / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(...colors) {
  const [darker, lighter] = colors.map(luminance).sort((a, b) => a - b);
  return (lighter + 0.05) / (darker + 0.05);
}

for (const colorScheme of ['light', 'dark']) {
  test(`text on a coloured background can be read in the ${colorScheme} colours`, async ({ open, page }) => {
    await page.emulateMedia({ colorScheme });
    const term = await open();
    const pairs = ['30;44', '30;43', '37;44', '97;42'];
    await term.locator.evaluate(
      (element, text) => element.write(text),
      pairs.map((pair) => `\x1b[${pair}m${pair}\x1b[m\n`).join(''),
    );
    for (const pair of pairs) {
      const { color, backgroundColor } = await page
        .locator('.xterm-rows span', { hasText: pair })
        .evaluate((span) =>
          (({ color, backgroundColor }) => ({ color, backgroundColor }))(getComputedStyle(span)),
        );
      expect(contrast(color, backgroundColor), pair).toBeGreaterThanOrEqual(4.5);
    }
  });

  test(`the ${colorScheme} colours meet WCAG AA, and axe finds nothing @chromium`, async ({ open, page }) => {
    await page.emulateMedia({ colorScheme });
    const term = await open(
      '<main><h1>Test</h1><history-terminal></history-terminal><history-terminal screen-reader-mode label="Second"></history-terminal><div style="height: 200vh"></div><history-terminal>Soon</history-terminal></main>',
    );
    await term.run('suggested');
    await term.type('s');
    expect(await isDark(page)).toBe(colorScheme === 'dark');
    const { background, cursorAccent, selectionBackground, ...texts } = await themeOf(page);
    texts.dim = await page
      .locator('.xterm-dim')
      .last()
      .evaluate((span) => getComputedStyle(span).color);
    // As it is drawn, since xterm.js adjusts it.
    await term.locator.evaluate((element) => element.write('\x1b[30mblack\x1b[m\n'));
    texts.black = await page
      .locator('.xterm-rows span', { hasText: 'black' })
      .evaluate((span) => getComputedStyle(span).color);
    expect(Object.keys(texts)).toHaveLength(19);
    for (const [name, color] of Object.entries(texts))
      expect(contrast(color, background), name).toBeGreaterThanOrEqual(4.5);
    expect(contrast(texts.foreground, selectionBackground)).toBeGreaterThanOrEqual(4.5);
    expect(contrast(texts.cursor, cursorAccent)).toBeGreaterThanOrEqual(4.5);

    await page.evaluate(axe.source);
    const { violations } = await page.evaluate('axe.run()');
    expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
  });
}

test("follows the system's scheme, and the page's above that, as they change @chromium", async ({
  open,
  page,
}) => {
  const term = await open();
  await term.press();
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(() => isDark(page)).toBe(true);
  await page.evaluate(() => (document.documentElement.style.colorScheme = 'light'));
  await expect.poll(() => isDark(page)).toBe(false);
  await page.emulateMedia({ colorScheme: 'light' });
  await page.evaluate(() => (document.documentElement.style.colorScheme = 'dark'));
  await expect.poll(() => isDark(page)).toBe(true);
});

test("in a page that states no scheme, it follows the page's background as that changes", async ({
  open,
  page,
}) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  const term =
    await open(`<style>body { color: #333; background: white } .dark body { color: #ddd; background: #1b1b1f }</style>
    <div style="background: #0001"><history-terminal></history-terminal></div>`);
  await term.press();
  expect(await isDark(page)).toBe(false);
  await page.emulateMedia({ colorScheme: 'light' });
  await page.evaluate(() => document.documentElement.classList.add('dark'));
  await expect.poll(() => isDark(page)).toBe(true);
  await page.evaluate(() => (el.style.colorScheme = 'light'));
  await expect.poll(() => isDark(page)).toBe(false);
});

test("the default text colours suit a background of the page's own @chromium", async ({ open, page }) => {
  const term = await open();
  await term.press();
  const expectText = async (background, shade) => {
    await page.evaluate((color) => el.style.setProperty('--ht-background', color), background);
    await expect
      .poll(async () => (luminance((await themeOf(page)).foreground) > 0.5 ? 'light' : 'dark'))
      .toBe(shade);
  };
  await expectText('#201030', 'light');
  await expectText('transparent', 'dark');
  await expectText('oklch(20% 0.1 200)', 'light');
  await expectText('light-dark(white, black)', 'dark');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectText('light-dark(white, black)', 'light');
  await expectText('ivory', 'dark');
});

test('follows custom properties as they change, and keeps options that the host set', async ({
  open,
  page,
}) => {
  const term = await open(
    '<style>.big { --ht-font-size: 28px; --ht-red: rgb(1, 2, 3); --ht-padding: 50px } ::part(frame) { border-width: 3px }</style><history-terminal></history-terminal>',
  );
  await term.press();
  const cols = await page.evaluate(async () => {
    el.terminal.options.lineHeight = 2;
    await el.write('\x1b[31mred\x1b[m\n');
    document.body.className = 'big';
    return el.terminal.cols;
  });
  await expect(page.getByText('red')).toHaveCSS('color', 'rgb(1, 2, 3)');
  await expect(page.getByText('red')).toHaveCSS('font-size', '28px');
  await expect(page.locator('.frame')).toHaveCSS('border-top-width', '3px');
  await expect.poll(() => page.evaluate('el.terminal.cols')).toBeLessThan(cols / 2);
  await page.evaluate(() => el.style.setProperty('--ht-font-family', 'Courier, monospace'));
  await expect(page.getByText('red')).toHaveCSS('font-family', /^Courier/);
  expect(await page.evaluate('el.terminal.options.lineHeight')).toBe(2);
});

test("the frame follows a theme of the host's, and colours that output sets", async ({ open, page }) => {
  await open('<history-terminal style="--ht-background: oklch(90% 0.1 100 / 50%)"></history-terminal>');
  const frame = page.locator('.frame');
  await page.evaluate(() => el.write('\x1b]11;#102030\x07'));
  await expect(frame).toHaveCSS('background-color', 'rgb(16, 32, 48)');
  await page.evaluate(() => el.write('\x1b]111\x07'));
  await expect(frame).toHaveCSS('background-color', 'oklch(0.9 0.1 100 / 0.5)');

  await page.evaluate(() => {
    el.remove();
    window.el = document.createElement('history-terminal');
    el.terminal.options = { theme: { background: '#000', foreground: '#fff' }, fontSize: 20 };
    document.body.append(el);
    return el.write('\x1b[2mdim\x1b[m\n');
  });
  await expect(frame).toHaveCSS('background-color', 'rgb(0, 0, 0)');
  await expect(page.getByText('dim')).toHaveCSS('font-size', '20px');
  const dim = await page.getByText('dim').evaluate((span) => getComputedStyle(span).color);
  expect(contrast(dim, 'rgb(0, 0, 0)')).toBeGreaterThanOrEqual(4.5);

  await page.emulateMedia({ colorScheme: 'dark' });
  await page.evaluate(() => el.style.setProperty('--ht-font-size', '24px'));
  await expect(page.getByText('dim')).toHaveCSS('font-size', '24px');
  await page.evaluate(() => (el.terminal.options.theme = { ...el.terminal.options.theme, red: '#f00' }));
  await expect(frame).toHaveCSS('background-color', 'rgb(0, 0, 0)');
});

test("right-to-left text reads from the right, and a table's columns stay in place", async ({
  open,
  page,
}) => {
  const term = await open();
  const cells = ['abcdefghi', 'مرحبا    ', 'سلام بكم ', 'שלום עולם'];
  await page.evaluate((rows) => el.write(rows), cells.map((cell) => `${cell} | 7 | ${cell} | 8\n`).join(''));
  await expect(page.locator('.xterm-rows')).toContainText('שלום');
  const [plain, ...others] = await term.locator.locator('.xterm-rows > div').evaluateAll((rows) =>
    rows.slice(0, 4).map((row) => {
      const lefts = [...row.children].flatMap(({ firstChild }) =>
        Array.from(firstChild.data, (_char, index) => {
          const range = new Range();
          range.setStart(firstChild, index);
          range.setEnd(firstChild, index + 1);
          return range.getBoundingClientRect().left;
        }),
      );
      return {
        digits: [...'78'].map((digit) => lefts[row.textContent.indexOf(digit)]),
        first: lefts[0],
        last: lefts[3],
      };
    }),
  );
  for (const { digits, first, last } of others) {
    expect(digits).toEqual(plain.digits.map((left) => expect.closeTo(left, -0.5)));
    expect(first).toBeGreaterThan(last);
  }
});

test('respects forced colours and reduced motion @chromium', async ({ open, page }) => {
  const term = await open('<history-terminal style="--ht-background: pink"></history-terminal>');
  await term.press();
  await page.emulateMedia({ forcedColors: 'active', reducedMotion: 'reduce' });
  await expect.poll(async () => (await themeOf(page)).background).toBe('rgb(255, 255, 255)');
  await page.evaluate(() => (el.terminal.options.cursorBlink = true));
  await term.press('Backspace');
  await expect(page.locator('.xterm-cursor')).toHaveCSS('background-color', 'rgb(0, 0, 0)');
  await expect(page.locator('.xterm-cursor-blink')).toHaveCSS('animation-name', 'none');
});

test('a selection is painted, and its text shows through', async ({ open, page }) => {
  const term = await open();
  await term.press();
  await page.evaluate(() => el.style.setProperty('--ht-selection', 'rgb(0, 0, 255)'));
  await page.evaluate(() => el.write('\x1b[38;2;255;255;0m██\x1b[m\n'));
  await page.evaluate(() => el.terminal.select(0, 0, 20));
  // The middle of the first cell, and of an empty one.
  const pixels = async () =>
    page.evaluate(
      async (bytes) => {
        const picture = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const { width, height } = picture;
        const context = new OffscreenCanvas(width, height).getContext('2d');
        context.drawImage(picture, 0, 0);
        return [0.5, 10.5].map((column) =>
          context.getImageData((column * width) / el.terminal.cols, height / 2, 1, 1).data.join(),
        );
      },
      [...(await page.locator('.xterm-rows > div').first().screenshot())],
    );
  await expect.poll(pixels).toEqual(['255,255,0,255', '0,0,255,255']);
});

test('text, colours, cursor and selection show under a strict policy', async ({ open, page }) => {
  const show = async (query) => {
    const term = await open('<history-terminal rows="3" no-persist></history-terminal>', query);
    await term.press();
    await page.evaluate(() => el.style.setProperty('--ht-red', 'rgb(200, 0, 99)'));
    await page.evaluate(() => el.write('plain \x1b[31mred \x1b[38;2;0;99;0;48;2;200;200;255mtrue\x1b[m\n'));
    await page.evaluate(() => el.terminal.select(0, 0, 3));
    await expect(page.getByText('red')).toHaveCSS('color', 'rgb(200, 0, 99)');
    await expect(page.getByText('true')).toHaveCSS('color', 'rgb(0, 99, 0)');
    await expect(page.locator('.xterm-selection div').first()).toBeVisible();
    await expect(page.locator('.xterm-cursor-block')).toBeVisible();
  };
  const looks = () =>
    page.evaluate(() =>
      [...el.shadowRoot.querySelectorAll('.xterm-rows span, .xterm-selection div')].map((part) => {
        const { color, backgroundColor, font } = getComputedStyle(part);
        return [part.textContent, color, backgroundColor, font, part.getBoundingClientRect().toJSON()];
      }),
    );
  await show({});
  const unrestricted = await looks();
  await show({ csp: "style-src 'self'; script-src 'self'; require-trusted-types-for 'script'" });
  await expect.poll(looks).toEqual(unrestricted);
});

test.describe('accessibility', () => {
  const BETWEEN =
    '<button id="before">a</button><history-terminal label="Shell"></history-terminal><button id="after">b</button>';

  test('Tab enters; Shift+Tab, or Escape then Tab, leaves', async ({ open, page }) => {
    const term = await open(BETWEEN);
    const field = page.getByRole('textbox', { name: 'Shell' });
    await page.locator('#before').press('Tab');
    await expect(field).toBeFocused();
    await page.keyboard.press('Shift+Tab');
    await expect(page.locator('#before')).toBeFocused();
    await term.press('Escape', 'Tab');
    await expect(page.locator('#after')).toBeFocused();
    await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('b');
    await page.keyboard.press('Tab');
    await expect(term).toHaveLine(/^b +$/);
    await expect(field).toBeFocused();
  });

  test('only an Escape that did nothing lets Tab leave', async ({ open, page }) => {
    const term = await open(BETWEEN);
    const field = page.getByRole('textbox', { name: 'Shell' });
    await page.evaluate(() => (el.complete = () => ({ from: 0, items: ['one', 'two'] })));
    await term.press('Tab', 'Escape', 'Tab', 'Tab');
    await expect(term).toHaveLine('one');
    await term.press('Control+u', 'Control+r', 'Escape', 'Tab', 'Tab');
    await expect(term).toHaveLine('one');
    await term.press('Escape', 'Escape', 'Tab');
    await expect(page.locator('#after')).toBeFocused();

    await page.evaluate(() => (el.keymap = 'vi'));
    await term.press('Escape', 'Tab');
    await expect(field).toBeFocused();
    await term.press('Escape', 'Tab');
    await expect(page.locator('#after')).toBeFocused();
  });

  test('the Escape that leaves during a command takes no key from the next line', async ({ open, page }) => {
    const term = await open(BETWEEN);
    await page.evaluate(() => (el.backend = () => new Promise((resolve) => (window.finish = resolve))));
    await term.press('x', 'Enter', 'a', 'Escape', 'Tab');
    await expect(page.locator('#after')).toBeFocused();
    await page.evaluate('finish()');
    await term.press('l', 's');
    await expect(term).toHaveLine('als');
  });

  test('a screen reader hears output once', async ({ open, page }) => {
    const term = await open('<history-terminal screen-reader-mode></history-terminal>');
    await term.run('hello');
    const live = page.locator('[aria-live]');
    await expect(live.first()).toContainText('ran hello');
    expect((await live.allTextContents()).join().match(/ran hello/g)).toHaveLength(1);
  });
});

for (const declaration of [
  '<meta name="color-scheme" content="light dark">',
  '<style>:root { color-scheme: light dark }</style>',
]) {
  test(`a page that allows both schemes has the last word by its background: ${declaration}`, async ({
    open,
    page,
  }) => {
    const term = await open(`${declaration}<style>.dark body { color: #ddd; background: #131416 }</style>
      <history-terminal></history-terminal>`);
    await term.press();
    expect(await isDark(page)).toBe(false);
    await page.evaluate(() => document.documentElement.classList.add('dark'));
    await expect.poll(() => isDark(page)).toBe(true);
  });
}
