/** What needs a browser. src/interpreters/sql has the comparison with psql. */
import { expect, interrupted, test, withAndWithoutIsolation } from './fixtures.js';

const startup = "create table t (n int primary key, word text); insert into t values (1, 'one');";
const rowsOf = async (term) =>
  (await term.output('copy (select n from t order by 1) to stdout;')).split('\n').join(' ').trim();

test('a session', async ({ start, page }) => {
  const term = await start('sql', { startup });

  await test.step('runs a statement at its semicolon, and completes', async () => {
    await page.keyboard.type('sel\two\t -- ;\nfrom \twhere (n\n= 1);\n');
    await expect(term).toHaveOutput(
      'postgres=# select word -- ;\npostgres-# from t where (n\npostgres-#   = 1);\n word\n------\n one\n(1 row)\n',
    );
  });

  await test.step('asks for the rows of a copy, and records none', async () => {
    await page.keyboard.type('copy t from stdin (format csv);\n2,two\n\\.\n');
    await expect(term).toHaveOutput('>> 2,two\n>> \\.\nCOPY 1\n');
    expect(await page.evaluate(() => stored())).toHaveLength(2);
    expect((await interrupted(term, 'copy t from stdin;', />> $/)).output).toContain(
      'ERROR:  COPY from stdin failed',
    );
    const between = term.run('copy t from stdin;');
    await expect(term).toHaveOutput(/itself, or an EOF signal\.\n>> $/);
    await page.evaluate(() => ['7\r', '\x03'].forEach((keys) => el.terminal.input(keys)));
    expect((await between).exitCode).toBe(130);
    await page.keyboard.type('copy t from stdin;\n3\tthree\n');
    await term.press('Control+d');
    await expect(term).toHaveOutput('COPY 1\n');
  });

  await test.step('shows the transaction in the prompt', async () => {
    await page.keyboard.type('begin;\nnonsense;\nrollback;\n');
    await expect(term).toHaveOutput(
      /postgres=\*# nonsense;[^]*postgres=!# rollback;\nROLLBACK\npostgres=# $/,
    );
  });

  await test.step('survives a deep recursion, whatever the limit', async () => {
    await term.run(`create function f(n int) returns numeric language plpgsql as
      $$ begin if n <= 1 then return 1; end if; return n * f(n - 1); end $$;`);
    expect(await term.output('select length(f(100)::text);')).toContain('158');
    expect(await term.run('select f(100000);')).toMatchObject({
      exitCode: 1,
      output: expect.stringContaining('stack depth limit exceeded'),
    });
    expect(await term.run("set max_stack_depth = '2MB'; select f(100000);")).toMatchObject({
      exitCode: 1,
      output: expect.stringContaining(
        'PostgreSQL was restarted: it ran out of stack or memory. What was committed is kept.',
      ),
    });
    expect(await rowsOf(term)).toBe('1 2 3');
  });
});

withAndWithoutIsolation(() => {
  test('cancelling a slow query costs no committed data', async ({ start }) => {
    const term = await start('sql', { startup });
    const line =
      'insert into t values (2); begin; insert into t values (3); select pg_sleep(999); insert into t values (4);';
    const { exitCode } = await interrupted(term, line, 'BEGIN\nINSERT 0 1');
    expect(exitCode).not.toBe(0);
    await expect(term).toHaveOutput(/What was committed is kept\.\npostgres=!# $/);
    expect(await term.output('delete from t; rollback;')).toMatch(
      /current transaction is aborted.*\nROLLBACK\n$/,
    );
    expect(await rowsOf(term)).toBe('1 2');

    // This one ends by itself before its worker is ended.
    await interrupted(
      term,
      '\\timing off\ndelete from t where (select pg_sleep(1.5)) is not null;',
      'Timing is off',
    );
    expect(await rowsOf(term)).toBe('1 2');
  });
});

test('a stored database outlives the page, and opens in one tab at a time', async ({
  start,
  context,
  page,
}) => {
  const options = { startup, persist: 'notes' };
  await (await start('sql', options)).run('insert into t values (2); create table gone (); drop table gone;');
  const other = await context.newPage();
  await expect(start('sql', options, other)).rejects.toThrow(
    "The database 'notes' is open in another tab or terminal.",
  );

  await page.reload();
  const { output } = await other.evaluate(() => el.run('copy (select sum(n) from t) to stdout;'));
  expect(output).toBe('3\n');
});
