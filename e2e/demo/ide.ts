import { expect } from './fixtures.js';

export const IDE = '/demo/ide.html';

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const panes = (page) => page.locator('history-terminal:visible');
export const editor = (page) => page.locator('.cm-content');

export const expectText = (page, text) =>
  expect.poll(async () => (await page.locator('.cm-line').allTextContents()).join('\n')).toBe(text);

/** Opens a file, with the cursor at its start. */
export async function edit(page, name) {
  await button(page, name).click();
  await editor(page).press('Control+Home');
}
