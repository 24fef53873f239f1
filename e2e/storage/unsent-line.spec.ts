import { terminal } from '../../src/playwright/index.js';
import { expect, inPage, test } from '../support/test.js';

test('survives a reload with its cursor, until it is entered', async ({ open, page }) => {
  const term = await open();
  await term.type('half\nway');
  await term.press('ArrowLeft');
  await page.reload();
  await expect(term).toHaveLine('half\nway', { cursor: 7 });
  await term.press('Enter');
  await page.reload();
  await expect(term).toHaveLine('');
});

test('is kept in place of a recalled entry, unless that was edited', async ({ open, page }) => {
  const term = await open();
  await term.run('ls');
  await term.press('a', 'b', 'ArrowUp');
  await expect(term).toHaveLine('ls');
  await page.reload();
  await expect(term).toHaveLine('ab');
  await term.press('ArrowUp', 'x');
  await expect(term).toHaveLine('lsx');
  await page.reload();
  await expect(term).toHaveLine('lsx');
});

test('survives the closing of its tab, and goes to one new tab only', async ({ open, openTab, page }) => {
  await open('');
  const closing = await openTab();
  await closing.type('oops');
  expect(await (await openTab()).line()).toEqual({ text: '', cursor: 0 });
  await closing.locator.page().close({ runBeforeUnload: true });
  await expect.poll(() => page.evaluate(() => Object.values(localStorage).join())).toContain('closedAt');
  await expect(await openTab()).toHaveLine('oops');
  await expect(await openTab()).toHaveLine('');
});

const savedText = (page) => page.evaluate(() => Object.values(localStorage).join());

test('is saved in a pause, for a crash, until it is entered or holds a secret', async ({ open, page }) => {
  const term = await open();
  await term.type('export NAME=ada');
  await expect.poll(() => savedText(page)).toContain('export NAME=ada');
  await term.press('Enter');
  await expect(term).toHaveLine('');
  expect(await savedText(page)).toBe('');

  await term.type('export');
  await expect.poll(() => savedText(page)).toContain('export');
  await term.type(' DB_PASS=Zq01madeUp9x');
  await expect.poll(() => savedText(page)).toBe('');
});

test('each terminal of a page gets its own back', async ({ open, page }) => {
  await open('<history-terminal rows="3"></history-terminal>'.repeat(2));
  const terms = [0, 1].map((index) => terminal(page.locator('history-terminal').nth(index)));
  for (const [index, term] of terms.entries()) await term.type(`number ${index}`);
  await page.reload();
  for (const [index, term] of terms.entries()) await expect(term).toHaveLine(`number ${index}`);
});

for (const [attribute, text] of [
  ['history-control="ignorespace"', ' secret'],
  ['history-ignore="export *"', 'export KEY=1'],
]) {
  test(`is not kept when ${attribute} hides it`, async ({ open }) => {
    const term = await open(`<history-terminal ${attribute}></history-terminal>`);
    await term.type(text);
    await open('');
    expect(await inPage(term, 'localStorage.length')).toBe(0);
  });
}

test('terminals in shadow roots of their own each get their own back', async ({ open, page }) => {
  const inner = '<history-terminal rows="3"></history-terminal>';
  await open(`<div><template shadowrootmode="open">${inner}</template></div>`.repeat(3));
  const terms = [0, 1, 2].map((index) => terminal(page.locator('history-terminal').nth(index)));
  await terms[0].type('first');
  await terms[1].type('second');
  await page.reload();
  for (const [index, text] of ['first', 'second', ''].entries()) await expect(terms[index]).toHaveLine(text);
});

test('does not become part of a masked answer that is being asked for', async ({ open, page }) => {
  const term = await open();
  await term.type('draft');
  await open('');
  await page.evaluate(() => {
    const element = Object.assign(document.createElement('history-terminal'), { backend: null });
    window.answer = element.readLine('Password: ', { mask: true });
    document.body.append(element);
    element.focus();
  });
  await page.keyboard.type('pw\n');
  expect(await page.evaluate('answer')).toBe('pw');
});
