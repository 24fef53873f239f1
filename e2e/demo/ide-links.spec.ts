import { terminal } from '../../src/playwright/index.js';
import { expectOnScreen } from '../support/test.js';
import { expect, expectAccessible, test } from './fixtures.js';
import { button, editor, IDE, panes } from './ide.js';

/** Clicks the start of the last row that begins with a text, once that is a link. */
async function clickLink(term, text) {
  const page = term.locator.page();
  const rows = term.locator.locator('.xterm-rows > div');
  await expect(async () => {
    const { x, y, width, height } = await rows.filter({ hasText: text }).last().boundingBox();
    await page.mouse.move(x + width - 5, y - height);
    await page.mouse.move(x + 20, y + height / 2);
    expect(await term.locator.locator('.xterm-cursor-pointer').count()).toBe(1);
  }).toPass({ timeout: 20_000 });
  await page.mouse.down();
  await page.mouse.up();
}

test('a path in the output opens its file at that place, or says why not', async ({ open, page }) => {
  const term = await open(IDE);
  await term.run('grep -n ERROR *.log');
  await clickLink(term, 'client.log:2:');
  await expect(editor(page)).toBeFocused();
  await page.keyboard.type('#');
  expect((await term.run('tail -1 client.log')).output).toBe('#09:15:44 ERROR 504 Gateway Timeout\n');

  await term.run('bash check.sh');
  await term.run('cd /tmp');
  await clickLink(term, 'server.log:4:10');
  await page.keyboard.type('#');
  await expect(page.locator('.cm-activeLine')).toHaveText('09:15:44 #ERROR upstream timed out');

  await term.run('echo ./gone.txt:1:2');
  await clickLink(term, /^\.\/gone/);
  await expect(page.locator('#notice')).toHaveText('/tmp/gone.txt is not a file of this project.');
  await expect(page.locator('#file-name')).toHaveText('server.log');
});

test('a reload brings back the tabs, panes, folders, screens and the open file', async ({ open, page }) => {
  const first = await open(IDE);
  await first.run('mkdir sub; cd sub');
  await first.run('grep -n ERROR ../*.log');
  await terminal(panes(page).last()).run('echo closed');
  await button(page, 'Close').click();
  await button(page, 'New tab').click();
  await terminal(panes(page)).run('echo left');
  await button(page, 'Split').click();
  await terminal(panes(page).last()).run('echo right');
  await button(page, 'check.sh').click();

  // The second time, the first tab has not been on show.
  for (let reloads = 0; reloads < 2; reloads++) {
    await page.reload();
    await expect(page.getByRole('tab', { selected: true })).toHaveText('Shell 2');
    await expectOnScreen(terminal(panes(page).first()), /^~ \$ echo left\nleft\n/);
    await expectOnScreen(terminal(panes(page).last()), /^~ \$ echo right\nright\n/);
  }
  await expect(page.locator('#file-name')).toHaveText('check.sh');
  await expect(page.locator('history-terminal')).toHaveCount(3);
  expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.toContain('echo closed');

  await page.getByRole('tab', { name: 'Shell 1' }).click();
  await expect(page.locator('#cwd')).toHaveText('~/sub');
  expect((await first.run('pwd')).output).toBe('/home/user/sub\n');
  expect((await first.screenText()).match(/^Try /gm)).toHaveLength(1);
  await clickLink(first, '../server.log:4:');
  await expect(page.locator('#file-name')).toHaveText('server.log');
});

test('a long output keeps its command in view, and Ctrl+R lists the history', async ({ open, page }) => {
  const term = await open(IDE);
  await term.run('seq 100');
  await expect(term.locator.locator('[part~=command-header]')).toContainText('seq 100');
  await term.press('Control+r');
  await expectOnScreen(term, /\n100\n[^]*seq 100/);
  await term.press('Escape');
  await expectAccessible(page);
});
