import { expect, test } from './fixtures.js';

test('type, expand, run, and find it again after a reload', async ({ open, page }) => {
  let loads = 0;
  page.on('load', () => loads++);
  const term = await open();
  await expect(page.locator('history-terminal')).toHaveCount(1);
  await expect(term.locator).toBeFocused();

  await page.keyboard.type('cat notes.txt\ncp !$ !$:r.bak\n');
  await expect(term).toHaveOutput('Ship on Friday.\n~ $ cp !$ !$:r.bak\ncp notes.txt notes.bak\n~ $ ');
  expect((await term.run('cat notes.bak')).output).toContain('Water the tomatoes.');
  await term.run('history -d 3');

  await page.reload();
  await term.press('ArrowUp', 'ArrowUp');
  await expect(term).toHaveLine('cp notes.txt notes.bak');
  await term.press('Control+u');
  expect(await term.run('!cat')).toMatchObject({ line: 'cat notes.txt', exitCode: 0 });
  expect(loads).toBe(2);
});
