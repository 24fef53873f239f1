/** The main flows whose fuller tests need more of Playwright than the adapter for WebKitGTK has. */
import { expect, expectOnScreen, test } from './support/test.js';

test.describe('@every-browser', () => {
  test('the list shows durations, and narrows to this folder and to what succeeded', async ({
    open,
    page,
  }) => {
    const term = await open();
    await page.evaluate(() => {
      el.cwd = '/a';
      el.backend = (line, io) => void (io.exitCode = Number(line === 'fail'));
    });
    await term.run('there');
    await page.evaluate(() => (el.cwd = '/b'));
    for (const line of ['fail', 'here']) await term.run(line);
    await page.evaluate(() => el.syncHistory());
    await page.reload();
    await term.locator.evaluate((element) => (element.cwd = '/b'));

    await term.press('F7');
    await expectOnScreen(term, /\d+ ?m?s +here *\n.*✗ fail *\n.* there *\n1 of 3 /);
    await term.press('F7');
    await expectOnScreen(term, / here *\n.* fail *\n1 of 2 in this folder/);
    await term.press('F7');
    await expectOnScreen(term, / here *\n.* there *\n1 of 2 /);
    await term.press('ArrowDown', 'Enter');
    await expect(term).toHaveLine('there');
  });

  test('a file in another encoding is imported once that is named', async ({ open, page }) => {
    const term = await open();
    const importAs = (encoding, bytes) =>
      page.evaluate(
        ([options, given]) => el.importHistory(new Blob([new Uint8Array(given)]), options),
        [{ encoding }, [...bytes]],
      );
    const russian = Buffer.from('ls\necho \xef\xf0\xe8\xe2\xe5\xf2\n', 'latin1');
    expect(await importAs('utf-8', russian)).toMatchObject({ added: 1, unreadable: 1 });
    await importAs('windows-1251', russian);
    await importAs('shift_jis', Buffer.from('cat \x93\xfa\x96\x7b\n', 'latin1'));
    await page.evaluate(() => el.syncHistory());
    await page.reload();
    expect((await term.run('!echo; !cat')).line).toBe('echo привет; cat 日本');
  });

  test('a reload restores the screen', async ({ open, page }) => {
    const term = await open('<history-terminal restore-screen></history-terminal>');
    await term.run('make');
    await term.type('unsent');
    await page.reload();
    await expectOnScreen(term, /^\$ make\nran make\n── Restored after a reload ──\n\$ unsent$/);
  });

  test('the command of a long output stays in view, and a click scrolls to it', async ({ open, page }) => {
    const term = await open('<history-terminal command-marks rows="10"></history-terminal>');
    await term.run('short');
    await page.evaluate(() => void (el.backend = () => 'row\n'.repeat(30)));
    await term.run('long');
    const header = page.locator('[part=command-header]');
    await expect.poll(() => header.textContent()).toContain('long');
    const [box, screen] = [await header.boundingBox(), await page.locator('.xterm-screen').boundingBox()];
    expect([box.x, box.y]).toEqual([screen.x, screen.y]);
    await header.click();
    await expect.poll(() => page.evaluate(() => el.terminal.buffer.active.viewportY)).toBe(2);
  });

  test('a picture and a table are displayed, one below the other', async ({ open, page }) => {
    const term = await open('<history-terminal rows="20"></history-terminal>');
    await page.evaluate(() => {
      const canvas = Object.assign(document.createElement('canvas'), { width: 120, height: 60 });
      el.backend = async (_line, io) => {
        await io.display({ 'image/png': canvas.toDataURL().split(',')[1], 'text/plain': 'a plot' });
        await io.display({ 'text/html': '<table><tr><th>name<tr><td>Ada</table>', 'text/plain': 'a table' });
      };
    });
    expect((await term.run('show')).output).toBe('a plot\na table\n');
    const [picture, frame] = ['img', 'iframe'].map((name) => page.locator(`[part=display] ${name}`));
    await expect.poll(() => picture.boundingBox()).toMatchObject({ width: 120, height: 60 });
    const cellThatFits = ({ contentDocument, clientHeight }) => {
      const cell = contentDocument.querySelector('td');
      return cell?.getBoundingClientRect().bottom <= clientHeight && cell.textContent;
    };
    await expect.poll(() => frame.evaluate(cellThatFits)).toBe('Ada');
    expect((await frame.boundingBox()).y).toBeGreaterThanOrEqual((await picture.boundingBox()).y + 60);
  });
});
