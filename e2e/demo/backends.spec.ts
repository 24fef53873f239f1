import { expect, test } from './fixtures.js';

// An interpreter takes seconds to start, so each gets one test, in steps.

test('bash', async ({ open }) => {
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

  await test.step('stops on Ctrl+C', async () => {
    await term.locator.page().keyboard.type('sleep 999\n');
    await expect(term.locator).toHaveAttribute('state', 'running');
    await term.press('Control+c');
    expect(await output('echo on')).toBe('on\n');
  });
});

test('Python', async ({ open, page }) => {
  const term = await open();
  const output = async (line) => (await term.run(line)).output;
  await term.run('echo only in bash');
  await page.getByRole('radio', { name: 'Python' }).click();

  await test.step('runs a block that was typed while it loaded', async () => {
    await page.keyboard.type('for number in 1, 2:\n    number * 10\n\n');
    await expect(page.locator('.status')).toHaveText('Python is ready', { timeout: 90_000 });
    await expect(term).toHaveOutput('...     number * 10\n... \n10\n20\n>>> ');
  });

  await test.step('has its own history, and leaves ! in code alone', async () => {
    expect(await output('history')).not.toContain('only in bash');
    expect(await output('f"{number!r}"')).toBe("'2'\n");
    expect(await output('!!')).toBe("'2'\n");
  });

  await test.step('reports errors', async () => {
    const failed = await term.run('1/0');
    expect(failed.exitCode).toBe(1);
    expect(failed.output).toMatch(/^Traceback.*\n {2}File "<stdin>".*\nZeroDivisionError/);
    expect(await output('__import__("time").sleep("x")')).toMatch(/File "<stdin>".*\nTypeError/);
    expect((await term.run('exit(3)')).exitCode).toBe(3);
    expect(await output('help(len)')).toContain('Return the number of items');
    expect((await term.run('1 +* 2')).output).toContain('SyntaxError');
  });

  await test.step('completes and highlights', async () => {
    await term.type('not numb');
    await term.press('Tab');
    await term.type('.bit_l');
    await term.press('Tab');
    await expect(term).toHaveLine('not number.bit_length()');
    await expect(term.locator.locator('.xterm-fg-5', { hasText: 'not' })).toBeVisible();
    await term.press('Control+u');
  });

  await test.step('reads input()', async () => {
    await page.keyboard.type('input("Name? ") * 2\n');
    await expect(term).toHaveOutput(/\nName\? $/);
    await page.keyboard.type('é\n');
    await expect(term).toHaveOutput("'éé'");
  });

  for (const [code, sign] of [
    ['print("busy"); exec("while True: pass")', /\nbusy\s*$/],
    ['while True: print(7)', /\n7\n7\n7\n/],
    ['import time; print("asleep"); time.sleep(999)', /\nasleep\s*$/],
    ['input("Well? ")', /\nWell\? $/],
  ]) {
    await test.step(`Ctrl+C stops ${code}, and the variables stay`, async () => {
      await term.paste(`${code}\n`);
      await term.press('Enter');
      await expect(term).toHaveOutput(sign);
      await term.press('Control+c');
      expect(await output('number')).toBe('2\n');
    });
  }

  await page.getByRole('radio', { name: 'bash' }).click();
  expect((await term.run('!!')).line).toBe('echo only in bash');
});

test('SQL', async ({ open, page }) => {
  const term = await open('/?backend=sql');
  await expect(page.locator('.status')).toHaveText('PostgreSQL is ready', { timeout: 90_000 });

  await test.step('runs a statement at its semicolon, and shows a table', async () => {
    await page.keyboard.type("select name, year_days -- ;\nfrom planets where name < 'J;'\n;\n");
    await expect(term).toHaveOutput(
      ['  -> ;', ' name  │ year_days', '───────┼───────────', ' Earth │       365', '(1 row)'].join('\n'),
    );
    expect((await term.run('^J;^K')).output).toContain('Jupiter');
  });

  await test.step('shows each result, and values as text', async () => {
    const { output } = await term.run("create table t (a text); select chr(27) || '[2J' as a, null as b;");
    expect(output).toBe('CREATE TABLE\n a     │ b\n───────┼──────\n ^[[2J │ NULL\n(1 row)\n');
  });

  await test.step('reports an error, and goes on to complete a name', async () => {
    expect(await term.run('table no;')).toMatchObject({
      exitCode: 1,
      output: 'ERROR: relation "no" does not exist\n',
    });
    await term.type('select rad');
    await term.press('Tab');
    await expect(term).toHaveLine('select radius_km');
    await term.type(' FR');
    await term.press('Tab');
    await expect(term).toHaveLine('select radius_km FROM ');
  });

  await test.step('takes psql’s \\d without a semicolon', async () => {
    expect((await term.run('\\dt')).output).toMatch(/\n planets │ BASE TABLE\n t +│ BASE TABLE\n/);
    expect((await term.run('\\d planets')).output).toContain(' radius_km │ integer │ YES\n');
    expect(await term.run('\\x')).toMatchObject({ exitCode: 1, output: expect.stringContaining('\\d NAME') });
  });
});
