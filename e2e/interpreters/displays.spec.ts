import { expect, interrupted, test, withAndWithoutIsolation } from './fixtures.js';

const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==';

const boxes = (page) => page.locator('[part=display]');
const lastFrame = (page) => boxes(page).last().locator('iframe').contentFrame();

withAndWithoutIsolation(() => {
  test('a worker displays in order with its writes, and Ctrl+C ends a flood @slow', async ({
    start,
    page,
  }) => {
    const term = await start('toy');
    await term.run('count');
    expect(await term.output('pictures')).toBe('before\ndot\nafter\n');
    await expect(page.getByRole('img', { name: 'dot' })).toBeVisible();
    expect((await term.run('wrongPicture')).error).toBe('image/png must be base64 or a Uint8Array, not 1');
    expect((await interrupted(term, 'floodOfTables', /(\ntable\n[^]*){5}/)).exitCode).toBe(130);
    expect(await term.output('count')).toBe('2\n');
  });
});

test('JavaScript displays bundles and blobs, and logs anything else', async ({ start, page }) => {
  const term = await start('javascript');
  expect(await term.output("display({ 'text/html': '<b>bold</b>', 'text/plain': 'plain' })")).toBe(
    'plain\nundefined\n',
  );
  await expect(lastFrame(page).getByText('bold')).toBeVisible();
  const blob = `new Blob([Uint8Array.from(atob('${PIXEL}'), (c) => c.charCodeAt(0))], { type: 'image/png' })`;
  expect(await term.output(`display(${blob})`)).toBe('[Blob image/png]\nundefined\n');
  await expect(page.getByRole('img', { name: '[Blob image/png]' })).toBeVisible();
  expect(await term.output("display('a', { 'a/b': 1 }, {}, null)")).toBe(
    "a\n{ 'a/b': 1 }\n{}\nnull\nundefined\n",
  );
  expect(await term.output("display({ 'text/html': 1 })")).toContain(
    'TypeError: text/html must be a string, not 1',
  );

  await term.run("setTimeout(() => display({ 'text/html': 'later' }), 0)");
  await expect(lastFrame(page).getByText('later')).toBeVisible();
  expect(await term.output("const display = 'mine'; display")).toBe("'mine'\n");
});

test('JavaScript displays the pixels of a canvas, a bitmap and image data', async ({ start, page }) => {
  const term = await start('javascript');
  await term.run(`const canvas = new OffscreenCanvas(300, 90), pen = canvas.getContext('2d');
    pen.fillStyle = '#123456'; pen.fillRect(290, 80, 10, 10)`);
  expect(
    await term.output('display(canvas, await createImageBitmap(canvas), pen.getImageData(0, 0, 300, 90))'),
  ).toBe('[OffscreenCanvas 300x90]\n[ImageBitmap 300x90]\n[ImageData 300x90]\nundefined\n');
  const lastPixels = (images) =>
    images.map((image) => {
      const pen = new OffscreenCanvas(300, 90).getContext('2d');
      pen.drawImage(image, 0, 0);
      return [...pen.getImageData(299, 89, 1, 1).data];
    });
  await expect
    .poll(() => boxes(page).locator('img').evaluateAll(lastPixels))
    .toEqual(Array(3).fill([0x12, 0x34, 0x56, 255]));
});

test("Python shows a value by IPython's methods, with the text of the plain prompt", async ({
  start,
  page,
}) => {
  const startup = `import base64
def rich(**methods):
    return type("Rich", (), {"__repr__": lambda self: "Rich()", **methods})()
png = base64.b64decode("${PIXEL}")`;
  const term = await start('python', { startup });
  const shown = async (line) => {
    await page.evaluate(() => el.clear());
    const output = await term.output(line);
    return [output, await boxes(page).count()];
  };

  expect(await shown('print("a", end=""); rich(_repr_html_=lambda self: "<b>bold</b>")')).toEqual([
    'a\nRich()\n',
    1,
  ]);
  await expect(lastFrame(page).getByText('bold')).toBeVisible();
  expect(await term.output('type(_).__name__')).toBe("'Rich'\n");
  for (const methods of [
    '_repr_png_=lambda self: png',
    `_repr_png_=lambda self: ("${PIXEL}", {"width": 1})`,
    `_repr_html_=lambda self: None, _repr_svg_=lambda self: '<svg width="9" height="9"/>'`,
    '_repr_mimebundle_=lambda self, include, exclude: ({"image/png": png, "text/plain": "other", "a/b": {}}, {})',
  ]) {
    expect(await shown(`rich(${methods})`)).toEqual(['Rich()\n', 1]);
    await expect(page.getByRole('img', { name: 'Rich()' })).toBeVisible();
  }

  for (const methods of [
    '_repr_html_=lambda self: 1',
    '_repr_html_="no method"',
    '__getattr__=lambda self, name: print(name)',
  ])
    expect(await shown(`rich(${methods})`)).toEqual(['Rich()\n', 0]);
  expect(await shown('type(rich(_repr_html_=lambda self: "x"))')).toEqual(["<class '__main__.Rich'>\n", 0]);
  expect(await shown('rich(_repr_html_=lambda self: 1 / 0, _repr_png_=lambda self: png)')).toEqual([
    expect.stringMatching(/^Traceback[^]*ZeroDivisionError: division by zero\nRich\(\)\n$/),
    1,
  ]);

  expect(await shown('display(1, rich(_repr_png_=lambda self: png), "a")')).toEqual(["1\nRich()\n'a'\n", 1]);
  expect(await shown('display({"image/png": png}, raw=True)')).toEqual(['', 1]);
  expect(await shown('display(rich(__getattr__=lambda self, name: lambda **_: "<b>"))')).toEqual([
    'Rich()\n',
    0,
  ]);
  const wrapper = 'rich(__getattr__=lambda self, name: getattr(rich(_repr_png_=lambda self: png), name))';
  expect(await shown(`display(${wrapper})`)).toEqual(['Rich()\n', 1]);
  expect(await term.output('import os; os.environ["MPLBACKEND"]')).toBe("'module://_terminal_repl.plots'\n");

  const flood = 'while True: display(rich(_repr_png_=lambda self: png))\n';
  expect((await interrupted(term, flood, /(\nRich\(\)[^]*){5}/)).output).toMatch(/KeyboardInterrupt\n$/);
  expect(await term.output('len(png) > 0')).toBe('True\n');
});
