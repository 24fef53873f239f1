/** Where a cell of the page's first terminal is. */
export async function centreOf(page, row, column) {
  const { x, y, width, height } = await page.locator('.xterm-screen').boundingBox();
  const [cols, rows] = await page.evaluate(() => [el.terminal.cols, el.terminal.rows]);
  return [x + ((column + 0.5) * width) / cols, y + ((row + 0.5) * height) / rows];
}

export const onMac = (page) =>
  page.addInitScript(() => Object.defineProperty(navigator, 'platform', { value: 'MacIntel' }));

/** Run it in the page. What is copied then goes to `window.copied`, and not to the real clipboard. */
export function catchCopies() {
  DataTransfer.prototype.setData = (_type, text) => (window.copied = text);
}
