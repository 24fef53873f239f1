import { expect, test } from './support/test.js';

test('type, edit, expand, run, and find it again after a reload', async ({ open, page }) => {
  const term = await open();
  await term.type('ct notes.txt');
  await term.press('Control+a', 'Control+f', 'a', 'Enter');
  await expect(term).toHaveOutput('$ cat notes.txt\nran cat notes.txt');

  expect(await term.run('cp !$ !$:r.bak')).toEqual({
    line: 'cp notes.txt notes.bak',
    output: 'ran cp notes.txt notes.bak\n',
    exitCode: 0,
    duration: expect.any(Number),
  });
  await expect(term).toHaveOutput('$ cp !$ !$:r.bak\ncp notes.txt notes.bak\nran cp notes.txt notes.bak\n$ ');

  await page.reload();
  await term.press('ArrowUp');
  await expect(term).toHaveLine('cp notes.txt notes.bak');
  await term.press('Control+u');
  expect((await term.run('!cat')).line).toBe('cat notes.txt');
});
