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
  // WebKit allows only this way once the key press is over. A blank tab has no clipboard.
  if (navigator.clipboard) navigator.clipboard.writeText = async (text) => void (window.copied = text);
}

/** Presses a key in a text field that is there only for it. Unlike `navigator.clipboard`, that needs no permission. */
async function pressInField(page, key, textToCopy) {
  await page.evaluate((text) => {
    const field = (window.field = document.body.appendChild(document.createElement('textarea')));
    // Set by hand, since a text area has no `\r`.
    field.oncopy = (event) => (event.clipboardData.setData('text/plain', text), event.preventDefault());
    field.value = text;
    field.focus();
    field.select();
  }, textToCopy);
  await page.keyboard.press(key);
  return page.evaluate(() => (field.remove(), field.value));
}

export const writeClipboard = (page, text) => pressInField(page, 'Control+c', text);
export const readClipboard = (page) => pressInField(page, 'Control+v', '');
