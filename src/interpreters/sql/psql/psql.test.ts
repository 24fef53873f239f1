import { execFile, spawnSync } from 'node:child_process';
import { createServer } from 'node:net';
import { promisify, stripVTControlCharacters } from 'node:util';
import { PGlite } from '@electric-sql/pglite';
import { beforeAll, describe, expect, test } from 'vitest';
import { startSql } from '../language.js';
import { inMemory } from '../stores.js';

const COLUMNS = 80;

const SCHEMA = `
  create table authors (id int generated always as identity primary key, name text not null unique, born date);
  create table books (id serial primary key, author int references authors on delete cascade,
    "Title" varchar(40) collate "C" default 'x', price numeric(6, 2) check (price > 0));
  create index by_title on books (lower("Title")) where price > 1;
  create view cheap as select id from books;
  create schema archive;
  create table archive.letters (sender text);
  insert into authors (name) values ('Ada'), ('紫式部');`;

async function start(store = inMemory()) {
  const host = { call: async (name, ...args) => store[name]?.(...args), takeInterrupt: () => false };
  const language = await startSql(host, { startup: SCHEMA });
  async function run(line, ...answers) {
    let output = '';
    const write = async (text) => void (output += stripVTControlCharacters(text));
    const io = {
      cols: COLUMNS,
      exitCode: 0,
      signal: new AbortController().signal,
      trap: () => undefined,
      readLine: async () => answers.shift() ?? null,
      write,
    };
    await language.backend(line, io);
    return { output, exitCode: io.exitCode };
  }
  return { ...language, run };
}

const psqlVersion = Number(
  /\d+/.exec(spawnSync('psql', ['--version'], { encoding: 'utf8' }).stdout ?? '')?.[0],
);
if (!(psqlVersion >= 18))
  console.warn('Skipped unless in CI: the comparison with psql needs version 18 or later on the path.');

/** Another PGlite on a loopback port, so that psql shows the answers of the same server. */
async function serveToPsql() {
  const database = await PGlite.create();
  await database.exec(SCHEMA);
  const server = createServer((socket) =>
    socket.on('data', (request) => socket.write(database.execProtocolRawSync(request))),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const address = `host=127.0.0.1 port=${server.address().port} user=postgres sslmode=disable gssencmode=disable`;
  async function run(entry) {
    const env = { PATH: process.env.PATH, LANG: 'C.UTF-8', ADDRESS: address, ENTRY: entry };
    const command = `printf '%s\\n' "$ENTRY" | psql -X -P expanded=auto -P columns=${COLUMNS} "$ADDRESS" 2>&1`;
    return (await promisify(execFile)('sh', ['-c', command], { env })).stdout;
  }
  return { run, close: () => server.close() };
}

describe.skipIf(!(psqlVersion >= 18) && !process.env.CI)('as in psql', () => {
  let ours, theirs;
  beforeAll(async () => {
    [ours, theirs] = [await start(), await serveToPsql()];
    return theirs.close;
  }, 120_000);

  test.each([
    'select * from authors;',
    'select * from books;',
    'select;',
    'select 1.50 as number, null as nothing, true, array[1, 2], \'{"a": 1}\'::jsonb, 12::money;',
    String.raw`select E'a\nbcd' as "two${'\n'}rows", 10 as n, E'x\n\ny' as last;`,
    String.raw`select E'a\tb' as tab, E'\r\x1b[2J\x7f' as control, U&'\0085' as high, U&'e\0301' as accent;`,
    "select repeat('x', 50) as first, repeat('y', 20) as second, E'a\\nb' as third_column from generate_series(1, 2);",
    "select repeat('x', 100) as alone;",
    '\\x on\nselect id, name from authors;\nselect 1 where false;\n\\x off\nselect 1;\n\\x auto',
    'select 1 as a, 22222222222222222 as b \\gx',
    'select 2 \\g',
    'select 1; nonsense; select 2;',
    'insert into books (author, price) values (1, 2) returning id;\nupdate books set price = 3;\ndelete from books returning 1;',
    'table nowhere;',
    'select nme\n  from authors;',
    "-- first\nselect '紫式部',\n\t'é' + from;",
    `select ${'1 + '.repeat(30)}oops + ${'1 + '.repeat(30)}1;`,
    `select oops + ${'1 + '.repeat(30)}1;`,
    `select ${'1 + '.repeat(30)}oops;`,
    'select 1 +;',
    'select length(1);',
    "insert into authors (name) values ('Ada');",
    "do $$ begin raise notice 'hello'; raise warning 'careful' using hint = 'look'; perform missing; end $$;",
    'drop table if exists nothing;',
    'begin; select 1 / 0; select 1; commit;',
    'copy authors to stdout;',
    "copy (select 'a,b', 1) to stdout (format csv, header);",
    'create function one() returns int language sql begin atomic select 1; end;\n\\df',
    '\\d',
    '\\dt',
    '\\dt archive.*',
    '\\dt b??KS',
    '\\dt nothing',
    '\\dv',
    '\\di',
    '\\ds',
    '\\dm',
    '\\dn',
    '\\d authors',
    '\\d books',
    '\\d cheap',
    '\\d archive.letters',
    '\\d nothing',
    '\\x maybe',
    '\\dt; select 1;',
    '\\dt books; select 1;',
    '\\dt "a\\b"',
    '\\x on \\timing off\nselect 1;\n\\x auto',
    'select 1 \\x on\\g \\x auto',
  ])('%j', async (entry) => {
    const trimmed = (text) => text.replace(/ +$/gm, '');
    expect(trimmed((await ours.run(entry)).output)).toBe(trimmed(await theirs.run(entry)));
  });
});

describe('a session', () => {
  const store = inMemory();
  let session;
  beforeAll(async () => void (session = await start(store)), 120_000);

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
    ["select 'au", []],
  ])('Tab in %j offers %j', async (marked, items) => {
    const [before, after = ''] = marked.split('‸');
    expect((await session.complete(before + after, before.length))?.items ?? []).toEqual(items);
  });

  test.each(['se', 'set transaction iso', 'select 1; SET '])(
    'Tab in %j is not the first query of a transaction',
    async (text) => {
      await session.run('begin;');
      await session.complete(text, text.length);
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
