/** What needs a browser. src/interpreters/sql has the comparison with psql. */
import { expect, interrupted, test, withAndWithoutIsolation } from './fixtures.js';

const startup = "create table t (n int primary key, word text); insert into t values (1, 'one');";
/** A statement that never looks whether it is to stop. */
const DEAF = 'do $$ begin loop end loop; end $$;';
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
      error: 'PostgreSQL was restarted: it ran out of stack. What was committed is kept.',
    });
    expect(await rowsOf(term)).toBe('1 2 3');
  });
});

withAndWithoutIsolation(() => {
  test('Ctrl+C costs only the statement', async ({ start }) => {
    const term = await start('sql', { startup });
    await term.run(`create schema app; create table app.t (n serial); set search_path = app;
      insert into t default values; create temporary table notes as select 'kept' as note; \\x on`);
    const expectSessionToGoOn = async (next) => {
      expect(await term.output('insert into t default values returning n; table notes;')).toBe(
        `-[ RECORD 1 ]\nn | ${next}\n\nINSERT 0 1\n-[ RECORD 1 ]\nnote | kept\n\n`,
      );
    };

    await test.step('one that PostgreSQL cancels', async () => {
      const line = 'begin; savepoint s; \\echo ready\nselect pg_sleep(999); delete from t;';
      expect(await interrupted(term, line, 'SAVEPOINT\nready')).toMatchObject({
        exitCode: 130,
        output: expect.stringMatching(/ready\nERROR: {2}canceling statement due to user request\n$/),
      });
      expect(await term.output('rollback to s; commit;')).toBe('ROLLBACK\nCOMMIT\n');
      await expectSessionToGoOn(2);
    });

    await test.step('one that needs a restart', async () => {
      expect(await interrupted(term, `begin; delete from t; ${DEAF}`, 'DELETE 2')).toMatchObject({
        exitCode: 130,
      });
      await expect(term).toHaveOutput(
        /What was committed is kept\.\nThe restart could not restore: the open transaction[^]*postgres=!# $/,
      );
      expect(await term.output('delete from t; rollback;')).toMatch(
        /current transaction is aborted.*\nROLLBACK\n$/,
      );
      await expectSessionToGoOn(3);
    });

    await test.step('and so does statement_timeout', async () => {
      expect(await term.run(`set statement_timeout = '100ms'; ${DEAF}`)).toMatchObject({
        exitCode: 1,
        output: expect.stringContaining('it did not stop at its statement_timeout'),
      });
      await term.run('reset statement_timeout;');
      await expectSessionToGoOn(4);
    });
  });
});

test('a later start needs no initdb, and shares nothing with the first @slow', async ({ start, page }) => {
  const line =
    "copy (select random(), system_identifier, to_regclass('t') from pg_control_system()) to stdout;";
  const ask = async (options) => (await (await start('sql', options)).output(line)).trim().split('\t');
  const entries = () =>
    page.evaluate(async () => (await (await caches.open('history-terminal-starts')).keys()).length);

  const first = await ask({ startup });
  await expect.poll(entries).toBe(1);
  const later = await ask();
  expect(later[0]).not.toBe(first[0]);
  // initdb gives each folder an identifier of its own.
  expect([later[1], first[2], later[2]]).toEqual([first[1], 't', '\\N']);

  await page.evaluate(async () => {
    const cache = await caches.open('history-terminal-starts');
    const [key] = await cache.keys();
    await cache.put(key, new Response('damaged', await cache.match(key)));
  });
  expect((await ask())[1]).not.toBe(first[1]);
});
