import { terminal } from '../../src/playwright/index.js';
import { expect, test } from '../support/test.js';

const TAG = '<history-terminal></history-terminal>';
const sizeOf = (page) => page.evaluate(() => [el.terminal.cols, el.terminal.rows]);
/** Observers report after one frame, and the terminal follows in the next. */
const frames = (page) =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });

test('hidden, written to, shown, collapsed', async ({ open, page }) => {
  const term = await open(`<div id="box" style="display: none; width: 300px">${TAG}</div>`);
  const text = 'word '.repeat(30).trim();
  await page.evaluate((text) => el.write(`${text}\n`), text);
  await page.evaluate(() => (box.style.display = ''));
  await expect.poll(async () => (await sizeOf(page))[0]).toBeLessThan(40);
  await expect(term).toHaveOutput(`${text}\n$ `);
  await expect(page.locator('.xterm-rows')).toContainText('word');

  const size = await sizeOf(page);
  for (const style of ['width: 0', 'width: 300px; height: 0', 'display: none']) {
    await page.evaluate((style) => (box.style.cssText = style), style);
    await frames(page);
    expect(await sizeOf(page), style).toEqual(size);
  }
});

for (const [layout, html] of Object.entries({
  'a flex child':
    '<div id="box" style="display: flex; height: 200px"><history-terminal style="flex: 1"></history-terminal></div>',
  'a wrapped flex child': `<div id="box" style="display: flex"><div style="flex: 1">${TAG}</div></div>`,
  'a grid child': `<div id="box" style="display: grid; grid-template-columns: 1fr 1fr">${TAG}</div>`,
  'a flex child with fixed rows':
    '<div id="box" style="display: flex"><div style="flex: 1"><history-terminal rows="5"></history-terminal></div></div>',
})) {
  test(`${layout} shrinks and grows again @slow`, async ({ open, page }) => {
    await open(html);
    await page.evaluate(() => addEventListener('error', ({ message }) => errors.push(message)));
    const sizeAt = async (width) => {
      await page.evaluate((width) => (box.style.width = `${width}px`), width);
      await frames(page);
      return sizeOf(page);
    };
    await page.evaluate(() => el.ready);
    const [first, narrow] = [await sizeAt(800), await sizeAt(400)];
    expect(narrow[0]).toBeLessThan(first[0] * 0.55);
    for (let round = 0; round < 20; round++)
      expect([await sizeAt(800), await sizeAt(400)]).toEqual([first, narrow]);
    expect(await page.evaluate('errors')).toEqual([]);
  });
}

test('a terminal lower than its default reaches nowhere beyond its box', async ({ open, page }) => {
  const term = await open(
    '<div id="box" style="height: 150px; overflow: auto"><history-terminal style="height: 100px"></history-terminal></div>',
  );
  await term.press();
  expect(await page.evaluate(() => [box.scrollHeight, document.elementFromPoint(50, 130).id])).toEqual([
    150,
    'box',
  ]);
});

test('cols and rows fix the size, and the box follows', async ({ open, page }) => {
  const term = await open('<history-terminal cols="30" rows="4"></history-terminal>');
  expect(await sizeOf(page)).toEqual([30, 4]);
  expect((await term.locator.boundingBox()).height).toBeLessThan(110);
  const resized = page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener('ht-resize', ({ detail }) => resolve(detail));
        el.removeAttribute('cols');
      }),
  );
  expect((await resized).cols).toBeGreaterThan(100);
});

test('rows fixes the height in a page without a doctype too', async ({ open, page }) => {
  await open('');
  await page.setContent('<history-terminal rows="4"></history-terminal>');
  const element = page.locator('history-terminal');
  expect(await element.evaluate((el) => el.ready.then(() => document.compatMode))).toBe('BackCompat');
  const { height } = await element.boundingBox();
  expect([height > 70, height < 110]).toEqual([true, true]);
});

test('with more cols than fit, the view follows the cursor and comes back', async ({ open, page }) => {
  const term = await open('<history-terminal cols="80" style="width: 300px"></history-terminal>');
  await term.type('x'.repeat(70));
  await expect(page.locator('.xterm-cursor')).toBeInViewport({ ratio: 1 });
  await term.press('Enter');
  await expect.poll(() => page.locator('.frame').evaluate((frame) => frame.scrollLeft)).toBe(0);
});

test('a late web font gives the same columns as one that was there', async ({ open, page }) => {
  // The same face at another width stands for a font that the machine does not have.
  const loadFont = () =>
    page.evaluate(async () => {
      const source = ['DejaVu Sans Mono', 'Menlo', 'Consolas', 'Liberation Mono'].map(
        (name) => `local('${name}')`,
      );
      document.fonts.add(await new FontFace('Late', source.join(), { sizeAdjust: '150%' }).load());
    });
  const html = '<history-terminal style="--ht-font-family: Late, monospace"></history-terminal>';
  await open(html, { bare: '' });
  await loadFont();
  await page.evaluate(() => import('/script.js').then(() => el.ready));
  const cached = await sizeOf(page);

  await open(html);
  await page.evaluate(() => el.ready);
  expect(await sizeOf(page)).not.toEqual(cached);
  await loadFont();
  await expect.poll(() => sizeOf(page)).toEqual(cached);
});

test('a move keeps the line and the scrollback, also after a time away', async ({ open, page }) => {
  const term = await open(`${TAG}<div id="other"></div>`);
  await term.run('first');
  await term.type('a');
  await page.evaluate(() => other.append(el));
  await term.type('b');
  await page.evaluate(() => el.remove());
  await frames(page);
  await page.evaluate(() => document.body.append(el));
  await term.press('c', 'Enter');
  await expect(term).toHaveOutput(/^\$ first\nran first\n\$ abc\nran abc\n\$ $/);
  await expect(page.locator('.xterm-rows')).toContainText('ran abc');
});

test('a move keeps the scroll position', async ({ open, page }) => {
  const term = await open(`${TAG}<div id="other"></div>`);
  await term.press();
  await page.evaluate(() => el.write('row\n'.repeat(100)));
  await frames(page);
  await page.evaluate(() => el.terminal.scrollToLine(30));
  await page.evaluate(() => other.append(el));
  await frames(page);
  expect(await page.evaluate(() => el.terminal.buffer.active.viewportY)).toBe(30);
});

test('200 that were made and dropped leave nothing behind @slow', async ({ open, page }) => {
  // xterm.js's search addon adds one listener to the window when its module loads.
  const first = await open();
  await first.press('Control+Shift+F', 'z');
  await expect(page.getByRole('status')).toHaveText('No match');
  await page.evaluate(() => (el.dispose(), el.remove()));
  const cdp = await page.context().newCDPSession(page);
  const listeners = async () => {
    const counts = [];
    for (const expression of ['window', 'document', 'document.fonts']) {
      const { result } = await cdp.send('Runtime.evaluate', { expression });
      counts.push(
        (await cdp.send('DOMDebugger.getEventListeners', { objectId: result.objectId })).listeners.length,
      );
    }
    return counts;
  };
  const before = await listeners();
  await page.evaluate(async () => {
    window.unclosed = new Set();
    for (const [type, start, stop] of [
      [ResizeObserver, 'observe', 'disconnect'],
      [IntersectionObserver, 'observe', 'disconnect'],
      [IDBDatabase, 'transaction', 'close'],
    ]) {
      for (const [method, note] of [
        [start, 'add'],
        [stop, 'delete'],
      ]) {
        const original = type.prototype[method];
        type.prototype[method] = function (...args) {
          unclosed[note](this);
          return original.apply(this, args);
        };
      }
    }
    window.BroadcastChannel = class extends BroadcastChannel {
      constructor(name) {
        unclosed.add(super(name));
      }
      close() {
        unclosed.delete(this);
        super.close();
      }
    };
    window.dropped = [];
    for (let count = 0; count < 200; count++) {
      const made = Object.assign(document.createElement('history-terminal'), {
        backend,
        screenReaderMode: count % 8 === 1,
      });
      dropped.push(new WeakRef(made));
      document.body.append(made);
      if (count % 4 === 1) await made.run('x');
      if (count % 4 === 2) await made.ready;
      if (count % 4 === 3) await made.ready.then(() => made.dispose());
      made.remove();
    }
  });
  await expect.poll(() => page.evaluate(() => [...unclosed].map(String))).toEqual([]);
  expect(await listeners()).toEqual(before);
  await expect
    .poll(async () => {
      await cdp.send('HeapProfiler.collectGarbage');
      return page.evaluate(() => dropped.filter((reference) => reference.deref()).length);
    })
    .toBe(0);
  expect(await page.evaluate('errors')).toEqual([]);
});

for (const [place, mount] of Object.entries({
  'another shadow root': () => document.querySelector('div').attachShadow({ mode: 'open' }).append(el),
  'a dialog': () => {
    const dialog = document.querySelector('dialog');
    dialog.append(el);
    dialog.showModal();
  },
  'an iframe': () => document.querySelector('iframe').contentDocument.body.append(el),
  'an iframe, after it has run elsewhere': async () => {
    document.body.append(el);
    await el.run('elsewhere');
    document.querySelector('iframe').contentDocument.body.append(el);
  },
})) {
  test(`works inside ${place} @slow`, async ({ open, page }) => {
    await open('<div></div><dialog></dialog><iframe width="600" height="400"></iframe>');
    await page.evaluate(
      () => void (window.el = Object.assign(document.createElement('history-terminal'), { backend })),
    );
    await page.evaluate(mount);
    const scope = place.includes('iframe') ? page.frameLocator('iframe') : page;
    const term = terminal(scope.locator('history-terminal'));
    await term.locator.click();
    await page.keyboard.type('here\n');
    await expect(scope.locator('.xterm-rows')).toContainText('ran here');
    await expect(scope.locator('.frame')).toHaveCSS('position', 'absolute');
    expect((await sizeOf(page))[0]).toBeGreaterThan(50);
  });
}

test('in a dialog, Escape is a key and does not close it', async ({ open, page }) => {
  const term = await open(`<dialog><history-terminal keymap="vi"></history-terminal></dialog>`);
  await page.evaluate(() => document.querySelector('dialog').showModal());
  await term.press('a', 'b', 'Escape', 'x');
  await expect(term).toHaveLine('a');
  await expect(page.locator('dialog')).toBeVisible();
});

test('properties from before the definition count, and outrank attributes', async ({ open, page }) => {
  const term = await open('<history-terminal prompt="old " data-own-backend></history-terminal>', {
    bare: '',
  });
  await page.evaluate(async () => {
    Object.assign(document.querySelector('history-terminal'), {
      prompt: 'new ',
      backend: () => 'early',
      rows: 3,
    });
    await import('/script.js');
  });
  expect((await term.run('x')).output).toBe('early');
  expect([await term.screenText(), (await sizeOf(page))[1]]).toEqual(['new x\nearly\nnew ', 3]);
});

test.describe('in a docs page', () => {
  const BELOW_THE_FOLD = `<input autofocus><div style="height: 300vh"></div>${TAG.repeat(20)}`;

  test('terminals below the fold take no focus, scroll nothing and cost little', async ({ open, page }) => {
    await open(BELOW_THE_FOLD);
    await frames(page);
    await expect(page.locator('.xterm')).toHaveCount(0);
    expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
    expect((await page.evaluate(() => el.run('unseen'))).output).toBe('ran unseen\n');
    await frames(page);
    expect(await page.evaluate(() => [scrollY, document.activeElement.localName])).toEqual([0, 'input']);

    await page.locator('history-terminal').last().scrollIntoViewIfNeeded();
    await expect(page.locator('history-terminal').last().locator('.xterm-rows')).toContainText('$');
    expect(await page.locator('.xterm').count()).toBeLessThan(8);
  });

  test('autofocus takes the focus', async ({ open, page }) => {
    const term = await open('<history-terminal autofocus></history-terminal>');
    await page.keyboard.type('hi');
    await expect(term).toHaveLine('hi');
  });

  test('the wheel moves the page, unless the terminal has something to scroll', async ({ open, page }) => {
    const term = await open(`${TAG}<div style="height: 300vh"></div>`);
    await term.press();
    await term.locator.hover();
    await page.mouse.wheel(0, 40);
    await expect.poll(() => page.evaluate('scrollY')).toBe(40);
    await page.evaluate(() => el.write('row\n'.repeat(100)));
    await frames(page);
    await term.locator.hover({ position: { x: 50, y: 150 } });
    await page.mouse.wheel(0, -40);
    await expect
      .poll(() => page.evaluate(() => el.terminal.buffer.active.baseY - el.terminal.buffer.active.viewportY))
      .toBeGreaterThan(0);
    expect(await page.evaluate('scrollY')).toBe(40);
  });

  test('text in the tag shows before the script, then greets as text', async ({ open, page }) => {
    const term = await open(
      '<history-terminal>\n    Hello &lt;b&gt;&#27;[2J\n      there\n  </history-terminal>',
      { bare: '' },
    );
    await expect(page.getByText('Hello')).toBeVisible();
    await page.evaluate(() => import('/script.js').then(() => undefined));
    await expect(term).toHaveOutput(/^Hello <b>\^\[\[2J\n {2}there\n\$ $/);
  });

  test('without a backend it says how to set one', async ({ open }) => {
    const term = await open('<history-terminal data-own-backend></history-terminal>');
    expect((await term.run('x')).output).toContain('.backend =');
  });
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 360, height: 640 } });

  test('a swipe scrolls the terminal, and a tap gives it the keys', async ({ open, page }) => {
    const term = await open(`${TAG}<div style="height: 300vh"></div>`);
    await page.evaluate(() => el.write('row\n'.repeat(100)));
    await frames(page);
    const cdp = await page.context().newCDPSession(page);
    const touch = (type, y) =>
      cdp.send('Input.dispatchTouchEvent', { type, touchPoints: y ? [{ x: 25, y }] : [] });
    await touch('touchStart', 60);
    for (let y = 80; y <= 260; y += 20) await touch('touchMove', y).then(() => frames(page));
    await touch('touchEnd');
    const scrolled = await page.evaluate(
      () => el.terminal.buffer.active.baseY - el.terminal.buffer.active.viewportY,
    );
    expect(scrolled).toBeGreaterThan(8);
    await term.locator.tap();
    await page.keyboard.insertText('ls');
    await expect(term).toHaveLine('ls');
  });
});
