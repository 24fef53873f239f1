/** What has no counterpart in the real psql. comparison.test.ts has the rest. */
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { runScript } from './psql.js';
import { connect, prompt, resetSession } from './testing.js';

const SCHEMA = `
  create table authors (id int generated always as identity primary key, name text not null unique, born date);
  create table books (id serial primary key, author int references authors on delete cascade,
    "Title" varchar(40) collate "C" default 'x', price numeric(6, 2) check (price > 0));
  create index by_title on books (lower("Title")) where price > 1;
  create view cheap as select id from books;
  create schema archive;
  create table archive.letters (sender text);
  insert into authors (name) values ('Ada'), ('紫式部');`;

let connection, session;
beforeAll(async () => {
  connection = await connect();
  await runScript(connection, SCHEMA);
}, 120_000);

beforeEach(async () => {
  await resetSession(connection);
  await connection.execute('create temp table t as select generate_series(1, 3) as n');
  session = prompt(connection);
});

const rowsLeft = async () => (await connection.query('select count(*) from t'))[0][0];

describe('a session', () => {
  beforeEach(() => resetSession(connection));

  test.each([
    ['select 1;', 0],
    ['nonsense; select 1;', 1],
    ['\\d nothing', 1],
    ['\\nonsense', 1],
    ['\\?', 0],
  ])('%j has the exit code %i', async (entry, exitCode) => {
    expect((await session.run(entry)).exitCode).toBe(exitCode);
  });

  test.each([
    ['select * from ', ['archive.', 'authors ', 'books ', 'cheap ']],
    ['select * from a', ['archive.', 'authors ']],
    ['select * from books b, ch', ['cheap ']],
    ['select * from books join AU', ['authors ']],
    ['select * from archive.', ['letters ']],
    ['select b‸ from authors', ['begin ', 'between ', 'born', 'by ']],
    ['select b.‸ from books as b, authors', ['"Title"', 'author', 'id', 'price']],
    ['table authors; select tit', ['"Title"']],
    ['SEL', ['SELECT ']],
    ['\\d bo', ['books ']],
    ['\\ti', ['timing']],
    ['\\set on_error_s', ['ON_ERROR_STOP']],
    ['select :DB', ['DBNAME']],
    ["select 'au", []],
  ])('Tab in %j offers %j', async (marked, items) => {
    const [before, after = ''] = marked.split('‸');
    expect((await session.psql.complete(before + after, before.length))?.items ?? []).toEqual(items);
  });

  test.each(['se', 'set transaction iso', 'select 1; SET '])(
    'Tab in %j is not the first query of a transaction',
    async (text) => {
      await session.run('begin;');
      await session.psql.complete(text, text.length);
      const { output } = await session.run('set transaction isolation level serializable; rollback;');
      expect(output).toBe('SET\nROLLBACK\n');
    },
  );

  test('copy takes the rows that follow it in the entry', async () => {
    const entry =
      "copy archive.letters from stdin; select 1 as after;\nit's; me\n\\N\n\\.\ncopy archive.letters to stdout;";
    expect((await session.run(entry)).output).toBe(
      "COPY 2\n after\n-------\n     1\n(1 row)\n\nit's; me\n\\N\n",
    );
  });

  test.each([
    ['a statement', 1, '1\n\\.\ncopy (select 7) to stdout;\n', /COPY 1\n7\n$/],
    ['the data of the next copy', 2, '1\n\\.\n2\n3\n\\.', /COPY 1\n[^]*COPY 2\n$/],
    [
      'an unfinished statement',
      1,
      '1\n\\.\ndelete from pasted',
      /COPY 1\n.*not run.*: delete from pasted\n$/,
    ],
  ])('a paste of data may go on with %s', async (_name, copies, paste, output) => {
    await session.run('create table if not exists pasted (n int);');
    expect((await session.run('copy pasted from stdin;'.repeat(copies), paste)).output).toMatch(output);
  });
});

describe('what only psql can do', () => {
  test.each([
    '\\i setup.sql',
    '\\ir setup.sql',
    '\\c other',
    '\\c postgres alice',
    '\\c - - elsewhere',
    '\\connect -reuse-previous=on "dbname=\'other\'"',
    '\\! cp a b',
    '\\o out.txt',
    '\\cd /',
    '\\getenv a HOME',
    '\\set a `date`',
    '\\if `true`\n\\else\ndelete from t;\n\\endif',
    '\\set SINGLESTEP on',
    '\\set SINGLELINE',
    '\\encoding LATIN1',
    '\\pset format html',
    '\\startpipeline',
    "\\copy t from 'rows.csv'",
    "\\copy t to program 'cat'",
    'delete from t \\g out.txt',
    'delete from t \\g (format=csv) |cat',
    'delete from t \\parse later',
    'delete from t \\bind \\g',
    'delete from t \\e',
    'delete from t returning n \\gdesc',
    'drop table t \\gdesc',
    'select 1 \\; delete from t \\gdesc',
  ])('%j says so, and nothing after it runs', async (command) => {
    const { output, exitCode } = await session.run(`${command}\ndelete from t;`);
    expect(output).toMatch(/^.* is not supported.*\nNothing after it was run\.\n$/);
    expect([exitCode, await rowsLeft(), session.psql.prompt()]).toEqual([
      1,
      '3',
      expect.stringContaining('=#'),
    ]);
  });

  test('a typed condition that cannot be read skips both branches', async () => {
    for (const entry of ['\\if `true`', 'delete from t;', '\\else', 'delete from t;', '\\endif'])
      await session.run(entry);
    expect(await rowsLeft()).toBe('3');
  });

  test.each([
    'delete from t \\g (nonsense=1)',
    'delete from t \\nonsense \\g',
    '\\restrict a\ndelete from t \\r',
    'with gone as (delete from t returning n) table gone \\gdesc',
    'delete from t \\q',
    '\\q\ndelete from t;',
  ])('%j deletes nothing', async (entry) => {
    await session.run(entry);
    expect(await rowsLeft()).toBe('3');
  });
});

describe('from one entry to the next', () => {
  test('a branch that is skipped shows in the prompt, and says what it ignores', async () => {
    await session.run('\\if false');
    expect(session.psql.prompt()).toContain('postgres@#');
    expect(await session.output('delete from t; \\x')).toBe(
      'query ignored; use \\endif to exit current \\if block\n\\x command ignored; use \\endif to exit current \\if block\n',
    );
    await session.run('delete from t');
    expect(await session.output('\\else\ndelete from t where n = 1;\n\\endif')).toBe('DELETE 1\n');
    expect(session.psql.prompt()).toContain('postgres=#');
  });

  test('ON_ERROR_STOP ends an entry with its blocks, and the next one runs', async () => {
    await session.run('\\set ON_ERROR_STOP on');
    expect((await session.run('\\if true\nnonsense;\ndelete from t;\n\\endif')).exitCode).toBe(1);
    expect(await session.output('delete from t where n = 1;\n\\endif')).toBe(
      'DELETE 1\n\\endif: no matching \\if\n',
    );
  });

  test('ON_ERROR_ROLLBACK counts the prompt as interactive, and a script not', async () => {
    const entry =
      '\\set ON_ERROR_ROLLBACK interactive\n\\unset ON_ERROR_STOP\nbegin; delete from t; nonsense; commit;';
    await runScript(connection, entry);
    expect(await rowsLeft()).toBe('3');
    await session.run(entry);
    expect(await rowsLeft()).toBe('0');
  });

  test('\\prompt asks for a value', async () => {
    expect(await session.output("\\prompt 'Name: ' name\n\\echo :'name'", "O'Neil")).toBe("'O''Neil'\n");
  });

  test('a new psql goes on from the reported state', async () => {
    await session.run('\\set a 1 \\t on \\a \\pset null -\ntable nowhere;\nselect :a, null;\n\\if false');
    const next = prompt(connection, structuredClone(session.state));
    await next.run('delete from t;\n\\endif');
    expect(await next.output('\\g\n\\echo :a\n\\errverbose')).toMatch(
      /^1\|-\n1\nERROR: {2}42P01.*\nLINE 1: table/,
    );
    expect(await rowsLeft()).toBe('3');
  });

  test('the state is reported before a statement is sent, without the blocks that its entry would close', async () => {
    let reported;
    const watched = prompt({
      status: 'I',
      query: (sql) => connection.query(sql),
      execute: (sql) => ((reported = watched.state), connection.execute(sql)),
    });
    await watched.run('\\set a 1\n\\if true\nselect 1;\n\\set a 2\n\\endif');
    expect(await prompt(connection, reported).output('\\echo :a\n\\endif')).toBe(
      '1\n\\endif: no matching \\if\n',
    );
  });
});

describe('Ctrl+C', () => {
  const CANCELLED =
    "do $$ begin raise query_canceled using message = 'canceling statement due to user request'; end $$;";

  test.each([
    `${CANCELLED} delete from t;`,
    `\\if true\n${CANCELLED}\n\\else\n\\endif\ndelete from t;`,
    `values ($a$${CANCELLED}$a$), ('delete from t') \\gexec`,
    `\\set ON_ERROR_ROLLBACK on\nbegin; ${CANCELLED} delete from t;`,
  ])('ends %j', async (entry) => {
    session.onOutput = (screen) => screen.includes('canceling') && session.interrupt();
    const { output, exitCode } = await session.run(entry);
    expect(output).toContain('ERROR:  canceling statement due to user request\n');
    expect([exitCode, await rowsLeft(), session.state.blocks]).toEqual([130, '3', []]);
  });

  test('ends a \\watch', async () => {
    session.onOutput = (screen) => screen.includes('(1 row)') && session.interrupt();
    const { exitCode } = await session.run('select 1 \\watch 3600\ndelete from t;');
    expect([exitCode, await rowsLeft()]).toEqual([130, '3']);
  });
});

test.each([
  "\\echo '\\033[2J'",
  "\\set a '\\033[2J' \\set",
  "\\pset null '\\033[2J' \\C '\\033[2J' \\\\ select null; \\x \\g",
  "\\a \\f '\\033[2J' \\\\ select E'\\033[2J', 1;",
  "\\pset format csv \\\\ select E'\\033[2J';",
  "copy (select E'\\033[2J') to stdout;",
  "comment on table t is E'\\033[2J'; \\dt+ t",
  "create temp view v as select E'\\033[2J' as a; \\sv v",
  '\\d \'"\\033[2J"\'',
])('%j sends no escape sequence of its text to the screen', async (entry) => {
  const { screen } = await session.run(entry);
  expect(screen).toContain('\\x1B[2J');
  expect(screen).not.toContain('\x1b[2J');
});
