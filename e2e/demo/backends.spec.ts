import { expect, test } from './fixtures.js';

test('bash', async ({ open, page }) => {
  const term = await open();
  const output = async (line) => (await term.run(line)).output;

  await test.step('keeps variables, functions and the folder', async () => {
    await term.run('x=1; hi() { echo hi $1; }; cd logs');
    expect(await output('hi $x; pwd')).toBe('hi 1\n/home/user/logs\n');
    await expect(term).toHaveOutput('~/logs $ hi');
    expect(await term.run('cd; unset x; cat no')).toMatchObject({
      exitCode: 1,
      output: expect.stringContaining('No such file'),
    });
    expect(await output('echo $? "[$x]"')).toBe('1 []\n');
  });

  await test.step('pipes the terminal’s history', async () => {
    expect(await output('history | grep "^ *2 "')).toBe('    2  hi $x; pwd\n');
  });

  await test.step('completes commands and paths', async () => {
    await term.run('touch "data/a b"');
    await term.type('base6');
    await term.press('Tab', 'd', 'Tab', 'a', 'Tab');
    await expect(term).toHaveLine('base64 data/a\\ b ');
    await term.press('Control+u');
  });

  await test.step('waits for the end of a block', async () => {
    await term.locator.page().keyboard.type('for n in 1 2; do\necho $n |\nrev\ndone\n');
    await expect(term).toHaveOutput('> done\n1\n2\n');
  });

  await test.step('shows a folder’s name as text', async () => {
    await term.run(String.raw`d=$'\e[2J'; mkdir "$d"; cd "$d"`);
    await expect(term).toHaveOutput('~/^[[2J $ ');
  });

  await test.step('streams an endless loop, which Stop ends', async () => {
    await page.keyboard.type('cd; n=5\nwhile true; do echo y; done\n');
    await expect(term).toHaveOutput('\ny\ny\ny\n');
    await page.getByRole('button', { name: 'Stop' }).click();
    expect(await output('echo $? $n')).toBe('130 5\n');
    await expect(page.getByRole('button', { name: 'Stop' })).toBeDisabled();
  });

  await test.step('keeps a password off the screen and out of the history', async () => {
    await page.keyboard.type('read -sp "Key: " key; echo ${#key}\nhunter2\n');
    await expect(term).toHaveOutput('\nKey: \n7\n');
    expect(await output('history')).not.toContain('hunter2');
  });
});

test('each other language runs its first hint, on a history of its own @slow @dev-server', async ({
  open,
  page,
}) => {
  const term = await open();
  await term.run('echo only in bash');
  for (const [name, keys, shown] of [
    ['JavaScript', '\nreply.ok\n', '\ntrue\n> '],
    ['Python', '\n\n', '\n1\n2\n4\n>>> '],
    ['SQL', '\n', '(8 rows)'],
  ]) {
    await page.getByRole('radio', { name }).click();
    await page.locator('.hints:visible button').first().click();
    await page.keyboard.type(keys);
    await expect(term).toHaveOutput(shown, { timeout: 90_000 });
    await expect(page.locator('#source')).toContainText(`from 'history-terminal/${name.toLowerCase()}'`);
    expect((await term.run('history')).output).not.toContain('only in bash');
  }
  await page.getByRole('radio', { name: 'bash' }).click();
  expect((await term.run('!!')).line).toBe('echo only in bash');
});
