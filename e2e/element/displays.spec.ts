import { serve } from '../support/site.js';
import { expect, test as base } from '../support/test.js';

const TABLE = '<table><tr><th>name</th><th>age</th></tr><tr><td>Ada</td><td>36</td></tr></table>';
const WIDE_TABLE = `<table><tr>${'<td>column</td>'.repeat(40)}</tr></table>`;
const svg = (width, height, inside = '<circle cx="20" cy="20" r="10"/>') =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${inside}</svg>`;
const plot = (width = 200, height = 100) => ({ 'image/svg+xml': svg(width, height), 'text/plain': 'a plot' });

const test = base.extend({
  /** Opens a terminal in which `show` runs a command that writes each string and displays each bundle. */
  start: ({ open, page }, use) =>
    use(async (html = '<history-terminal rows="16" cols="60"></history-terminal>', query = {}) => {
      const term = await open(html, query);
      await page.evaluate(() => {
        window.show = (...items) => {
          el.backend = (_line, io) => {
            for (const item of items) void (typeof item === 'string' ? io.write(item) : io.display(item));
          };
          return el.run('show');
        };
      });
      return { ...term, show: (...items) => page.evaluate((given) => show(...given), items) };
    }),
});

const boxes = (page) => page.locator('[part=display]');
const picture = (page) => boxes(page).locator('img');
const frame = (page) => boxes(page).locator('iframe').contentFrame();
const row = (page, text) => page.locator('.xterm-rows > div', { hasText: text });
const topRow = (page) => page.evaluate(() => el.terminal.buffer.active.viewportY);

/** The pixels from the bottom of one element to the top of another. */
async function gap(above, below) {
  const [upper, lower] = [await above.boundingBox(), await below.boundingBox()];
  return upper && lower && Math.round(Math.abs(lower.y - upper.y - upper.height));
}

test('a picture lies between the text around it, and results and recordings get its text', async ({
  start,
  page,
}) => {
  const term = await start();
  const recording = await term.record();
  expect((await term.show('before', plot(), 'after\n')).output).toBe('before\na plot\nafter\n');
  await expect(page.getByRole('img', { name: 'a plot' })).toBeVisible();
  expect(await picture(page).boundingBox()).toMatchObject({ width: 200, height: 100 });
  await expect.poll(() => gap(row(page, 'before'), boxes(page))).toBe(0);
  await expect.poll(() => gap(boxes(page), row(page, 'after'))).toBe(0);
  await expect(row(page, 'a plot')).toHaveCSS('opacity', '0');
  await expect(term).toHaveOutput('a plot\nafter');
  expect(await recording.stop()).toContain('a plot');
});

test('bytes and base64 of each kind of picture show', async ({ start, page }) => {
  await start();
  await page.evaluate(async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 30, height: 10 });
    const base64 = (type) => canvas.toDataURL(type).split(',')[1];
    const bytes = Uint8Array.from(atob(base64('image/png')), (letter) => letter.charCodeAt(0));
    await show(
      { 'image/png': bytes },
      { 'image/jpeg': `${base64('image/jpeg')}\n` },
      { 'image/webp': base64('image/webp') },
      { 'image/gif': 'R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==' },
      { 'image/svg+xml': '<svg width="7" height="7"><text>é</text></svg>' },
    );
  });
  await expect
    .poll(() => picture(page).evaluateAll((all) => all.map(({ naturalWidth }) => naturalWidth)))
    .toEqual([30, 30, 30, 1, 7]);
});

test('what cannot be shown gives way to the next type, or to the text', async ({ start, page }) => {
  const term = await start();
  await term.show(
    { 'image/png': 'no picture', 'text/plain': 'damaged' },
    { 'text/html': 'x'.repeat(2_000_001), 'text/plain': 'too large' },
    { 'application/json': {}, 'text/plain': 'unknown' },
    { 'image/png': 'no picture' },
    { 'text/html': '<script>draw()</script>', ...plot() },
  );
  await expect(term).toHaveOutput('damaged\ntoo large\nunknown\n[cannot show image/png: it is damaged');
  await expect(boxes(page)).toHaveCount(1);
  await expect(picture(page)).toBeVisible();
});

test('a picture taller than the terminal keeps its size, and follows scrolling and new rows', async ({
  start,
  page,
}) => {
  const term = await start('<history-terminal rows="8" cols="60"></history-terminal>');
  await term.show('before\n', plot(300, 300), 'after\n');
  await expect.poll(() => gap(boxes(page), row(page, 'after'))).toBe(0);
  expect((await picture(page).boundingBox()).height).toBe(300);

  await page.evaluate(() => el.terminal.scrollToTop());
  await expect.poll(() => gap(row(page, 'before'), boxes(page))).toBe(0);
  const { x, y, height } = await page.locator('.xterm-screen').boundingBox();
  const isHit = (point) => page.evaluate((at) => el.shadowRoot.elementFromPoint(...at)?.alt ?? null, point);
  expect([await isHit([x + 9, y + height - 3]), await isHit([x + 9, y + height + 3])]).toEqual([
    'a plot',
    null,
  ]);

  await page.evaluate(() => void (el.rows = 30));
  await expect.poll(() => gap(boxes(page), row(page, 'after'))).toBe(0);
  expect(await gap(row(page, 'before'), boxes(page))).toBe(0);
});

test('a picture fits a narrower terminal, in its own shape and between the same text', async ({
  start,
  page,
}) => {
  const term = await start();
  await term.show('before\n', { ...plot(400, 100), 'text/plain': 'long '.repeat(11) }, 'after\n');
  for (const cols of [20, 60]) {
    await page.evaluate((count) => void (el.cols = count), cols);
    await expect.poll(async () => (await picture(page).boundingBox()).width < 400).toBe(cols === 20);
    const { width, height } = await picture(page).boundingBox();
    expect(width / height).toBeCloseTo(4, 1);
    await expect.poll(() => gap(row(page, 'before'), boxes(page))).toBe(0);
    await expect.poll(() => gap(boxes(page), row(page, 'after'))).toBe(0);
  }
});

test('on a phone a picture fits, and a wide table scrolls sideways', async ({ start, page }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  const term = await start('<history-terminal rows="24"></history-terminal>');
  await term.show(plot(640, 480), { 'text/html': WIDE_TABLE });
  await expect(frame(page).getByRole('cell')).toHaveCount(40);
  const { x, width, height } = await picture(page).boundingBox();
  expect(x + width).toBeLessThan(390);
  expect((await boxes(page).first().boundingBox()).height - height).toBeLessThan(20);
  await boxes(page).last().hover();
  await page.mouse.wheel(200, 0);
  await expect
    .poll(() =>
      boxes(page)
        .last()
        .evaluate(({ scrollLeft }) => scrollLeft),
    )
    .toBeGreaterThan(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test('the wheel over a table scrolls the terminal, and a click on it focuses the terminal', async ({
  start,
  page,
}) => {
  const term = await start();
  await term.show('row\n'.repeat(40), { 'text/html': TABLE });
  await expect(frame(page).getByText('Ada')).toBeVisible();
  await boxes(page).click();
  await page.keyboard.type('typed');
  await expect(term).toHaveLine('typed');
  const top = await topRow(page);
  await page.mouse.wheel(0, -100);
  await expect.poll(() => topRow(page)).toBeLessThan(top);
});

test("a table follows the terminal's colours and font, and dark ink stays readable", async ({
  start,
  page,
}) => {
  const term = await start(
    '<history-terminal rows="20" style="--ht-background: #111; --ht-foreground: #eee; --ht-font-size: 16px"></history-terminal>',
  );
  const html = `${TABLE}<p style="background: yellow">marked</p>`;
  await term.show({ 'text/html': html, 'text/plain': 'people' }, plot());
  await expect(page.getByTitle('people')).toBeVisible();
  const cell = frame(page).getByRole('cell', { name: 'Ada' });
  await expect(cell).toHaveCSS('color', 'rgb(238, 238, 238)');
  await expect(cell).toHaveCSS('font-size', '16px');
  await expect(frame(page).getByText('marked')).toHaveCSS('color', 'rgb(0, 0, 0)');
  await expect(picture(page)).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await page.evaluate(() => el.style.setProperty('--ht-foreground', '#0f0'));
  await expect(cell).toHaveCSS('color', 'rgb(0, 255, 0)');
});

test('displays of a hidden terminal show later, and survive a move', async ({ start, page }) => {
  const term = await start('<history-terminal rows="20" hidden></history-terminal><main></main>');
  await term.show({ 'text/html': TABLE }, plot(), 'after\n');
  for (const change of [() => void (el.hidden = false), () => document.querySelector('main').append(el)]) {
    await page.evaluate(change);
    await expect(frame(page).getByText('Ada')).toBeVisible();
    await expect
      .poll(async () => (await boxes(page).locator('iframe').boundingBox()).height)
      .toBe(Math.ceil((await frame(page).getByRole('table').boundingBox()).height));
    await expect.poll(() => gap(boxes(page).last(), row(page, 'after'))).toBe(0);
    expect((await picture(page).boundingBox()).height).toBe(100);
  }
});

for (const [name, remove] of Object.entries({
  'clear()': () => el.clear(),
  'an erased screen': () => show('\x1b[H\x1b[2J'),
  'a reset': () => show('\x1bc'),
  'trimmed scrollback': () => show('row\n'.repeat(6000)),
})) {
  test(`a display goes with ${name} @slow`, async ({ start, page }) => {
    const term = await start();
    await term.show(plot());
    await expect(picture(page)).toBeVisible();
    await page.evaluate(remove);
    await expect(boxes(page)).toHaveCount(0);
    await expect(page.locator('.xterm-rows > div[style*=opacity]')).toHaveCount(0);
  });
}

test('the alternate screen covers displays, and gets only text', async ({ start, page }) => {
  const term = await start();
  await term.show(plot());
  await page.evaluate(() => {
    void el.attach(async (io) => {
      await io.write('\x1b[?1049h');
      await io.display({ 'text/html': 'rich', 'text/plain': 'plain' });
      await new Promise((onData) => io.raw({ onData }));
    });
  });
  await expect(row(page, 'plain')).toHaveCSS('opacity', '1');
  await expect(boxes(page)).toBeHidden();
  await term.press('q');
  await expect(picture(page)).toBeVisible();
});

test('only the newest hundred displays are kept @slow', async ({ start, page }) => {
  const term = await start();
  await term.show(plot());
  await term.show(
    ...Array.from({ length: 150 }, (_, index) => ({ ...plot(9, 9), 'text/plain': `#${index}` })),
  );
  await expect(boxes(page)).toHaveCount(100);
  await expect(page.getByRole('img', { name: '#149' })).toBeVisible();
  await page.evaluate(() => el.terminal.scrollToTop());
  await expect(row(page, 'a plot')).toHaveCSS('opacity', '1');
});

test('Ctrl+C ends a flood of displays @slow', async ({ start, page }) => {
  const term = await start();
  const result = page.evaluate((html) => {
    el.backend = async (_line, io) => {
      while (!io.signal.aborted) await io.display({ 'text/html': html, 'text/plain': 'table' });
    };
    return el.run('flood');
  }, TABLE);
  await expect(term).toHaveOutput(/table[^]*table/);
  await term.press('Control+c');
  expect((await result).exitCode).toBe(130);
  expect((await term.show('still here\n')).output).toBe('still here\n');
});

test('HTML and SVG run no script and ask the network for nothing', async ({ start, page }) => {
  const requests = [];
  let connections = 0;
  const server = await serve(
    ({ url }, response) => {
      requests.push(url);
      response.writeHead(204).end();
    },
    () => connections++,
  );
  const { url } = server;
  const script = `top.hasRun = true; fetch('${url}/script')`;
  const fetchingSvg = svg(
    40,
    40,
    `<script>${script}</script><style>@import url(${url}/svg-import);</style><image href="${url}/svg-image"/>
    <use href="${url}/use#a"/><foreignObject><img xmlns="http://www.w3.org/1999/xhtml" src="${url}/foreign"/></foreignObject>`,
  );
  const links = ['stylesheet', 'prefetch', 'preload', 'preconnect', 'dns-prefetch', 'prerender', 'icon'];
  const html = `<meta http-equiv="refresh" content="0; url=${url}/refresh"><base href="${url}/base/">
    ${links.map((rel) => `<link rel="${rel}" as="image" href="${url}/${rel}">`).join('')}
    <style>@import url(${url}/import); @font-face { font-family: far; src: url(${url}/font) }
      p { font-family: far; background: url(${url}/sheet); cursor: url(${url}/cursor), auto }
      p::after { content: url(${url}/content) }</style>
    <body background="${url}/body" onload="${script}">
    <a href="${url}/link" ping="${url}/ping">link</a><p>shown</p>
    <form action="${url}/form"><button>send</button><input type="image" src="${url}/input"></form>
    <script>${script}</script><script src="${url}/src"></script>
    <img src="${url}/img" srcset="${url}/srcset 2x" onerror="${script}"><img src="data:image/png," onerror="${script}">
    <div style="background: image-set('${url}/inline' 1x)">styled</div>
    <table background="${url}/table"><tr><td>cell</td></tr></table>
    <iframe src="${url}/iframe"></iframe><iframe srcdoc="<img src='${url}/nested'>"></iframe>
    <object data="${url}/object"></object><embed src="${url}/embed">
    <video src="${url}/video" poster="${url}/poster" autoplay></video><audio src="${url}/audio" autoplay></audio>
    <math><mi href="${url}/math">x</mi></math><noscript><img src="${url}/noscript"></noscript>${fetchingSvg}`;

  const term = await start('<history-terminal rows="36"></history-terminal>');
  await term.show({ 'text/html': html }, { 'image/svg+xml': fetchingSvg });
  await expect(frame(page).getByText('shown')).toBeVisible();
  await expect(picture(page)).toBeVisible();
  // A screen reader can press what the mouse cannot reach.
  await boxes(page)
    .locator('iframe')
    .evaluate(({ contentDocument }) =>
      contentDocument.querySelectorAll('*').forEach((node) => node.click?.()),
    );
  await page.screenshot();
  // This request shows that the server counts, and comes after any of the displays'.
  await page.evaluate(
    (address) => fetch(address, { mode: 'no-cors' }).then(() => undefined),
    `${url}/control`,
  );
  await server.close();
  expect({ requests, connections }).toEqual({ requests: ['/control'], connections: 1 });
  expect(await page.evaluate(() => window.hasRun)).toBeUndefined();
});

test('displays work under a strict policy, with their styles', async ({ start, page }) => {
  const csp = "style-src 'self'; script-src 'self'; require-trusted-types-for 'script'";
  const term = await start(undefined, { csp });
  const html = '<style>b { color: red }</style><b>sheet</b><i style="color: blue">attribute</i>';
  await term.show({ 'text/html': html }, plot());
  await expect(frame(page).getByText('sheet')).toHaveCSS('color', 'rgb(255, 0, 0)');
  await expect(frame(page).getByText('attribute')).toHaveCSS('color', 'rgb(0, 0, 255)');
  await expect(picture(page)).toBeVisible();
});

test('a policy that forbids them leaves the text', async ({ start, page }) => {
  const csp = "img-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";
  const term = await start(undefined, { csp });
  await term.show({ 'text/html': TABLE, 'text/plain': 'people' }, plot());
  await expect(term).toHaveOutput('people\na plot\n');
  await expect(boxes(page)).toHaveCount(0);
});
