/** The same sessions in the real psql on a real PostgreSQL, and in ours. */
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { skipsPostgres, startPostgres } from '../../../../e2e/support/postgres.js';
import { runScript } from './psql.js';
import { COLUMNS, connect, prompt, resetSession } from './testing.js';

const { raw } = String;
const SCHEMA = readFileSync(new URL('../../../../e2e/fixtures/sql/schema.sql', import.meta.url), 'utf8');

const REFILL = 'truncate t; insert into t values (1), (2), (3);';
/** Shows what a session has left, and starts afresh. */
const LEFT = `select array_agg(n order by n) from t; ${REFILL}`;

const RESULTS = [
  'select * from authors;',
  'select * from books;',
  'select;',
  'select 1.50 as number, null as nothing, true, array[1, 2], \'{"a": 1}\'::jsonb, 12::money;',
  raw`select E'a\nbcd' as "two${'\n'}rows", 10 as n, E'x\n\ny' as last;`,
  raw`select E'a\tb' as tab, E'\r\x1b[2J\x7f' as control, U&'\0085' as high, U&'e\0301' as accent;`,
  "select repeat('x', 50) as first, repeat('y', 20) as second, E'a\\nb' as third_column from generate_series(1, 2);",
  "select repeat('x', 100) as alone;",
  'select 1; nonsense; select 2;',
  'insert into t values (4) returning n;\nupdate t set n = 3;\ndelete from t returning 1;',
  'table nowhere;',
  'select nme\n  from authors;',
  "-- first\nselect '紫式部',\n\t'é' + from;",
  `select ${'1 + '.repeat(30)}oops + ${'1 + '.repeat(30)}1;`,
  `select oops + ${'1 + '.repeat(30)}1;`,
  `select ${'1 + '.repeat(30)}oops;`,
  'select 1 +;',
  "insert into authors overriding system value values (9, 'Ada');",
  "do $$ begin raise notice 'hello'; raise warning 'careful' using hint = 'look'; perform missing; end $$;",
  'drop table if exists nothing;',
  'begin; select 1 / 0; select 1; commit;',
  'copy authors to stdout;',
  "copy (select 'a,b', 1) to stdout (format csv, header);",
  'copy t from stdin; select 1 as after;\n7\n\\.\nselect 2;',
  'copy t from stdin; copy t from stdin;\n7\n\\.\n8\n\\.',
  "copy t from stdin; select 'a\n7\n\\.\nb';",
  'copy nowhere from stdin;\ndelete from t;\n\\.\nselect 1;',
  'copy t from stdin \\g\n7\n\\.',
  '\\copy t from stdin csv\n7\n\\.\n\\copy (select n from t) to pstdout with csv header\n\\copy\n\\copy t',
  'select 1 \\; select 2 \\; delete from t \\; nonsense;',
  'delete from t \\; select 1 / 0;',
  'select 1 \\; create function pg_temp.f() returns int begin atomic select 1; end;',
  '\\set SHOW_ALL_RESULTS off\nselect 1 \\; select 2;',
  'delete from t where n = 1',
];

const CONDITIONALS = [
  '\\if false\ndelete from t;\n\\endif',
  '\\if true\ndelete from t where n = 1;\n\\else\ndelete from t;\n\\endif',
  '\\if 0\n\\echo a\n\\elif no\n\\echo b\n\\elif Y\n\\echo c\n\\elif on\n\\echo d\n\\else\n\\echo e\n\\endif',
  '\\if off\n\\if true\ndelete from t;\n\\else\ndelete from t;\n\\endif\n\\else\n\\echo outer\n\\endif',
  '\\if false \\\\ delete from t; \\else \\\\ select 1; \\endif',
  'delete from t\n\\if true\nwhere n = 1\n\\else\nwhere (n = 2;\n\\endif\n;',
  'select 1\n\\if false\n, 2 \\g \\r\n\\endif\n, 3;',
  '\\if false\ndelete from t\n\\endif\nselect 1;',
  "\\if false\nselect '\n\\endif\n';\ndelete from t;\n\\endif",
  '\\if false\n\\set a 1\n\\q\n\\i file\n\\echo `date`\n\\c other\n\\! ls \\endif\n\\nonsense\ndelete from t;\n\\endif\n\\echo :a',
  '\\if maybe\ndelete from t;\n\\else\n\\echo else\n\\endif',
  '\\if\ndelete from t;\n\\endif\n\\if 1 = 1\ndelete from t;\n\\endif\n\\if :unset\ndelete from t;\n\\endif\n\\if o\n\\endif',
  '\\if true;\ndelete from t;\n\\endif',
  '\\set ON_ERROR_STOP on\n\\if maybe\n\\endif\ndelete from t where n = 1;',
  '\\endif\n\\else\n\\elif true\n\\if true\n\\else\n\\else\n\\elif true\ndelete from t;\n\\endif',
  '\\if true\n\\else junk\n\\endif junk',
  '\\if false\n\\else junk\n\\endif',
  'select count(*) > 5 as many from t \\gset\n\\if :many\ndelete from t;\n\\endif',
  '\\if :{?a}\n\\else\n\\set a 1\n\\endif\n\\if :{?a}\n\\echo :a\n\\endif',
  "\\set stop '\\\\endif'\n\\if false\n:stop\ndelete from t;\n\\endif",
];

const VARIABLES = [
  '\\set n 2\n\\set name t\ndelete from :name where n = :n;\nselect :{?n}, :{?m}, \':n\' as ":n", 1::int, $$:n$$; -- :n',
  raw`\set a 'it''s \\ "x"'
select :'a' as :"a";
\echo :a :'a' :"a" :b :'b' :"b" :{?a} ':a' ":a" x:a:a`,
  raw`\set a 1 '2 3' "4" '\t\101\x42\303\251\'\q'` + '\n\\echo [:a]',
  '\\set a\n\\echo [:a]\n\\unset a\n\\echo :a\n\\unset\n\\set a-b 1\n\\set é 1\n\\echo :é',
  '\\set __proto__ 1\n\\echo :__proto__ :constructor\n\\constructor',
  "select :nothing;\nselect :'nothing';\nselect (array[1, 2, 3])[1:2];",
  '\\set n 2\nselect (array[1, 2, 3])[1\\:n] from t where n = 1;',
  "\\set q 'select 1; select 2'\n:q;\n\\set c '\\\\echo hello'\n:c world \\\\ select 3;",
  "\\set a ':b + 1'\n\\set b 2\nselect :a, :a;\n\\set r '1 + :r'\nselect :r;",
  "\\set quote ''''\nselect :quote; delete from t; ';",
  '\\set a 1;\n\\echo :a',
  "\\echo -n a\n\\echo b   'c  d'\n\\echo '-n' e\n\\qecho f\n\\warn g\n\\echo",
  "\\set a 'open \\\\ delete from t;\nselect 1;",
  'select 1 as a, null as b, 3 as "C" \\gset p_\n\\echo :p_a :p_b :p_C',
  '\\set a 1\nselect null as a \\gset\n\\echo :a',
  'select n from t \\gset\nselect 1 as n where false \\gset\n\\echo :n\nselect 1 \\gset',
  'select \'on\' as "ON_ERROR_STOP" \\gset\n\\echo :ON_ERROR_STOP',
  'delete from t where n = 1 returning n \\gset\n\\echo :n',
  'update t set n = n;\n\\echo :ERROR :SQLSTATE :ROW_COUNT\nselect 1 / 0;\n\\echo :ERROR :SQLSTATE :ROW_COUNT\nselect 1;\n\\echo :LAST_ERROR_SQLSTATE :LAST_ERROR_MESSAGE',
  'select :SERVER_VERSION_NUM >= 180000 as is_new;\n\\echo :DBNAME :USER :ENCODING',
];

const MODES = [
  '\\set ON_ERROR_STOP on\nselect 1 / 0;\ndelete from t;',
  '\\set ON_ERROR_STOP\nselect 1 / 0; delete from t;',
  '\\set ON_ERROR_STOP 1\n\\nonsense\ndelete from t;',
  '\\set ON_ERROR_STOP on\n\\d nothing\ndelete from t;',
  '\\set ON_ERROR_STOP on\n\\dt nothing\ndelete from t;',
  '\\set ON_ERROR_STOP on\n\\sf nothing\ndelete from t;',
  '\\set ON_ERROR_STOP on\nselect n from t \\gset\ndelete from t;',
  '\\set ON_ERROR_STOP on\ncopy t from stdin;\nx\n\\.\ndelete from t;',
  "\\set ON_ERROR_STOP on\nvalues ('nonsense'), ('delete from t') \\gexec\ndelete from t;",
  '\\set ON_ERROR_STOP on\n\\unset ON_ERROR_STOP\n\\echo :ON_ERROR_STOP\nnonsense;\ndelete from t;',
  '\\set ON_ERROR_STOP maybe\n\\set ECHO some\n\\set FETCH_COUNT x\n\\set ON_ERROR_ROLLBACK x\n\\set VERBOSITY',
  '\\set AUTOCOMMIT off\ndelete from t;\nrollback;\ndelete from t where n = 1;\ncommit;\ndelete from t;',
  '\\set AUTOCOMMIT off\nvacuum t;\n/* c */ BEGIN;\nend;\ncreate index concurrently i on t (n);\ndrop index concurrently i;\ncommit;',
  '\\unset AUTOCOMMIT\ndelete from t;',
  '\\set ON_ERROR_ROLLBACK on\nbegin;\ndelete from t where n = 1;\nnonsense;\nsavepoint s;\ndelete from t;\nrollback to s;\nrelease s;\ncommit and chain;\nselect 1 / 0;\ncommit;',
  '\\set AUTOCOMMIT off\n\\set ON_ERROR_ROLLBACK on\nnonsense;\ndelete from t where n = 1;\ncommit;',
  '\\set QUIET on\ndelete from t;\n\\x on\n\\timing off\nselect 1;',
  '\\set ECHO queries\nselect 1;\n\\set ECHO errors\nselect 2;\nselect 1 / 0;',
  '\\set VERBOSITY terse\ntable nowhere;\n\\set VERBOSITY sqlstate\ntable nowhere;',
  "\\set SHOW_CONTEXT always\ndo $$ begin raise notice 'a'; end $$;\n\\set SHOW_CONTEXT never\ndo $$ begin raise 'b'; end $$;",
  '\\errverbose\n\\set VERBOSITY verbose\ninsert into authors overriding system value values (1, null);\n\\set VERBOSITY terse\n\\errverbose',
  '\\restrict\n\\restrict a\n\\restrict b\n\\echo x\nselect 1;\n\\unrestrict\n\\unrestrict c\n\\unrestrict a\n\\unrestrict a\n\\echo y',
];

const SENDING = [
  'select 2 \\g',
  'nonsense \\g \\if false\ndelete from t;\n\\endif',
  'delete from t returning n \\gset \\echo next',
  'select 1 as n \\gset a extra',
  'select 1 as a, 22222222222222222 as b \\gx',
  'insert into t values (9);\n\\g\n\\p\n\\gx',
  '\\g\n\\p',
  'delete from t \\r\nselect 1;',
  'delete from t\n\\p\n\\reset\n;',
  'select 1 \\x on\\g \\x auto',
  'select\n\\echo between\n1 +;',
  "select 1 as a, null as b \\g (format=csv null=- tuples_only)\nselect 2 \\gx (title='A b')\nselect 3;",
  "select format('delete from t where n = %s', n), null, 'nonsense' from t where n < 3 \\gexec",
  "select n, 'a'::varchar(3) as \"it's\", 1.5::numeric(4, 2), nextval('tickets') from t \\gdesc\nselect currval('tickets');",
  'select \\gdesc\nselect nme from t \\gdesc\nselect 1 -- c\n\\gdesc',
  'delete from t \\gdesc\nupdate t set nme = 1 \\gdesc',
  "alter database postgres set work_mem = '7MB';\nalter database postgres set search_path = archive;\nalter role postgres set work_mem = '9MB';\n\\c\ntable letters;\nshow work_mem;\nalter database postgres reset all;\nalter role postgres reset all;",
  'update t set n = n + 1 \\watch i=0.01 c=2',
  'delete from t where n = (select min(n) from t) returning n \\watch 0 m=1',
  'delete from t \\watch i=x\n\\r',
  '\\x on \\\\ select 1; \\x off \\\\ select 2;',
  '\\\\ delete from t;',
  '\\nonsense \\\\ delete from t;\nselect 1;',
  '\\x maybe \\\\ delete from t;',
  '\\x;\n\\timing off extra\n\\x on;',
  'set search_path = archive;\ncreate temp table mine ();\nbegin;\ndelete from public.t;\n\\set a 1\n\\c\ntable mine;\ntable t;\n\\echo :a',
  '\\c postgres\n\\connect - postgres\n\\c postgres;\n\\encoding\n\\o',
];

const ROWS =
  "select 1 as n, E'a\\nb,\"' as text, null as nothing union all select 22, 'c', 'é';\nselect 1 where false;";
const LOOKS = [
  ...[
    '',
    '\\pset border 0',
    '\\pset border 2',
    '\\pset linestyle u \\pset border 2',
    '\\a',
    '\\pset format csv',
  ].flatMap((format) =>
    ['', '\\t', "\\C 'A title' \\pset null (null) \\pset footer"].map(
      (option) => `${format}\n${option}\n${ROWS}\n\\x on\n${ROWS}`,
    ),
  ),
  `\\a \\f ; \\pset recordsep # \\t on\n${ROWS}\n\\a`,
  `\\pset format csv \\pset csv_fieldsep ;\n${ROWS}\n\\pset csv_fieldsep ab`,
  '\\pset pager off\n\\pset pager\n\\pset nonsense\n\\pset format x\n\\pset border\n\\C\n\\pset footer off\n\\pset columns 5\nselect 1, 2;',
];

const RELATIONS =
  raw`authors books cheap totals by_title books_pkey tickets books_id_seq authors_id_seq archive.letters
  drafts notes visits sales sales_2020 sales_day_idx remote pair b* nothing`.split(/\s+/);
const DESCRIPTIONS = [
  ...RELATIONS.flatMap((name) => [`\\d ${name}`, `\\d+ ${name}`]),
  ...raw`d dt dv dm di ds dE dn df dfn dp z da dT dD do dO dy dX dP dPi dl lo_list du dg drg drds ddp dd db dA dL dc
    des dew det deu dRp dRs dti dvs dtx dx dfx l`
    .split(/\s+/)
    .map((name) => `\\${name}`),
  ...raw`dv ds dn df dT dD du des dew det dRp dl dx`.split(' ').map((name) => `\\${name}+`),
  ...[
    '\\dt+ authors',
    '\\di+ by_title',
    '\\dti+ authors*',
    '\\dtS pg_am',
    '\\dC bool',
    '\\dF english',
    '\\dFp+',
    '\\dFd simple',
  ],
  ...[
    '\\dconfig work_mem',
    '\\dAc btree bool',
    '\\df int4pl int int',
    '\\do + int int',
    '\\dT int',
    '\\list postgres',
  ],
  ...[
    '\\dt archive.*',
    '\\dt b??KS',
    '\\dt nothing',
    '\\dtv nothing',
    '\\dt postgres.public.t',
    '\\dt other.public.t',
    '\\dt a.b.c.d',
  ],
  ...[
    '\\dt; select 1;',
    '\\dt books; select 1;',
    '\\dt "a\\b"',
    '\\dt a$b',
    '\\dz',
    '\\dfz',
    '\\x on \\d t \\dn',
  ],
  '\\d "it\'s ""odd"""',
  raw`\dt 'a''); delete from t; --'`,
  raw`\dt '\\''); delete from t; --'`,
  "\\sf one'; delete from t; --",
  '\\set name books\n\\dt :name \\\\ select 1;',
  'begin; nonsense;\n\\dt',
  ...['\\sf one', '\\sf+ stamp()', '\\sf tidy(int);', '\\sv cheap', '\\sv+ cheap', '\\sv books', '\\sf'],
  ...['\\h', '\\h abort', '\\help drop tab', '\\h create index;', '\\h select * from t', '\\h nonsense'],
];

/** Without what depends on the clock or on a version of the server, and a hint that psql gives only at a terminal. */
const comparable = (text) =>
  text
    .replace(/ +$/gm, '')
    .replaceAll('Try \\? for help.\n', '')
    .replace(/^.*(?=\(every )/gm, '')
    .replace(/^(LOCATION: .*:)\d+$/gm, '$1');

describe.skipIf(skipsPostgres)('as in psql @slow', () => {
  let connection, postgres;
  beforeAll(async () => {
    [connection, postgres] = await Promise.all([connect(), startPostgres()]);
    await runScript(connection, `${SCHEMA} create table t (n int); ${REFILL}`);
    await postgres.psql(`${SCHEMA} create table t (n int); ${REFILL}`);
    return postgres.stop;
  }, 120_000);

  const psql = (script) => postgres.psql(script, '-P', 'expanded=auto', '-P', `columns=${COLUMNS}`);

  test.each([...RESULTS, ...CONDITIONALS, ...VARIABLES, ...MODES, ...SENDING])(
    '%j prints the same, and leaves the same rows',
    async (entry) => {
      const ours = await prompt(connection).output(entry);
      await resetSession(connection);
      expect(comparable(ours + (await prompt(connection).output(LEFT)))).toBe(
        comparable((await psql(entry)) + (await psql(LEFT))),
      );
    },
  );

  test.each([...LOOKS, ...DESCRIPTIONS])('%j prints the same', async (entry) => {
    const ours = await prompt(connection).output(entry);
    await resetSession(connection);
    expect(comparable(ours)).toBe(comparable(await psql(entry)));
  });
});
