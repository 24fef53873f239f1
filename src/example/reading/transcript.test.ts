import { expect, test } from 'vitest';
import { languageOfCode, readTranscript, withoutOutput } from './transcript.js';

const read = (text, prompts) => readTranscript(text, prompts).map(({ line, expected }) => [line, expected]);

test.each([
  [
    'a shell',
    '$ echo a\na\n$ cd\n$\n',
    [
      ['echo a', 'a'],
      ['cd', ''],
    ],
  ],
  ['CRLF, and the indent of the page', '\r\n  $ ls\r\n   a\r\n\r\n  b\r\n  ', [['ls', ' a\n\nb']]],
  ['a banner', 'Python 3.13\n>>> 1\n1', [['1', '1']]],
  ['a shell block', '$ for i in 1\n> do echo $i\n> done\n1', [['for i in 1\ndo echo $i\ndone', '1']]],
  ["npm's output", '$ npm test\n> app@1 test\n>>> ok', [['npm test', '> app@1 test\n>>> ok']]],
  ['a backslash', '$ ls \\\n  -l\ntotal 0', [['ls \\\n  -l', 'total 0']]],
  ['a here-document', '$ cat <<E\na\nE\na', [['cat <<E\na\nE', 'a']]],
  ['an apostrophe', "$ it's\nyou said it's", [["it's", "you said it's"]]],
  ['a variable in output', '$ cat f\n$HOME', [['cat f', '$HOME']]],
  [
    'a Python block',
    '>>> for i in x:\n...     i\n...\n0\n>>> y',
    [
      ['for i in x:\n    i', '0'],
      ['y', ''],
    ],
  ],
  [
    'a block on one row',
    '>>> def f(): pass\n...\n>>> f()',
    [
      ['def f(): pass', ''],
      ['f()', ''],
    ],
  ],
  ['a blank row in a string', '>>> """\n...\n... a"""', [['"""\n\na"""', '']]],
  [
    'dots as output',
    '>>> help(x)\n...\n>>> 1/0\nTraceback\n...\n... x',
    [
      ['help(x)', '...'],
      ['1/0', 'Traceback\n...\n... x'],
    ],
  ],
  ['Node', '> f({\n... a: 1,\n| })\n2', [['f({\na: 1,\n})', '2']]],
  [
    'psql',
    'my_db=> select (\nmy_db(> 1)\nmy_db-> ;\n a\n---\nmy_db=*# end;',
    [
      ['select (\n1)\n;', ' a\n---'],
      ['end;', ''],
    ],
  ],
  [
    'code',
    '\nif x:\n    """\n    >>> f()\n    """\n\ny\n',
    [['if x:\n    """\n    >>> f()\n    """\n\ny', undefined]],
  ],
  [
    'a prompt in a here-document',
    '$ cat <<E\n$ rm x\nE\n$ ls',
    [
      ['cat <<E\n$ rm x\nE', ''],
      ['ls', ''],
    ],
  ],
  ['a script with a prompt in a here-document', 'cat <<E\n$ rm x\nE', [['cat <<E\n$ rm x\nE', undefined]]],
  ['a comment about a here-document', '# Use <<E\n$ ls', [['ls', '']]],
  ['a string that starts with text', '>>> s = """a\n...\n... b"""', [['s = """a\n\nb"""', '']]],
  ['dots after a comment', ">>> f('(') # it's long\n...", [["f('(') # it's long", '...']]],
  ['a table', '> show()\n| a |', [['show()', '| a |']]],
  ["Node's greeting", 'Welcome to Node.js\nType ".help"\n> 1', [['1', '']]],
  ['code with a row that starts with >', 'select a\n> 1;', [['select a\n> 1;', undefined]]],
  ['a pipe', '$ ls |\nwc -l &&\npwd\n3', [['ls |\nwc -l &&\npwd', '3']]],
  [
    'an indented block',
    '$ for i in 1; do\n  echo $i\ndone\n  1',
    [['for i in 1; do\n  echo $i\ndone', '  1']],
  ],
  ['an indented string', "$ post '{\n  a\n}'\nok", [["post '{\n  a\n}'", 'ok']]],
  [
    'indented output below an apostrophe',
    "$ greet O'Brien\n  Hello\n$ ls",
    [
      ["greet O'Brien", '  Hello'],
      ['ls', ''],
    ],
  ],
  ["text above a user's prompt", 'Connected.\ndb=> end;', [['end;', '']]],
  ['a background job', '$ sleep 1 &\n  [1] 7', [['sleep 1 &', '  [1] 7']]],
  ['an arrow function', 'const f =\nx=> x + 1', [['const f =\nx=> x + 1', undefined]]],
  ['an arrow function at the start', 'x=> x + 1', [['x=> x + 1', undefined]]],
  ['an assignment to $', 'let $;\n$ = jQuery', [['let $;\n$ = jQuery', undefined]]],
  [
    'data that Ctrl+D has ended',
    'db=# copy t from stdin;\n>> 1\nCOPY 1',
    [['copy t from stdin;\n1\n\\.', 'COPY 1']],
  ],
  ["psql's greeting", 'psql (18.0)\nSSL connection\nType "help" for help.\n\ndb=> end;', [['end;', '']]],
  ["text above a superuser's prompt", 'Connected.\ndb=# end;', [['end;', '']]],
  [
    'the data of a copy',
    'db=# copy t from stdin;\nEnter data to be copied followed by a newline.\n' +
      'End with a backslash and a period on a line by itself, or an EOF signal.\n>> 1\n>>\n>> \\.\nCOPY 2',
    [['copy t from stdin;\n1\n\n\\.', 'COPY 2']],
  ],
  ['output that looks like data', 'db=# copy t to stdout;\n>> 1', [['copy t to stdout;', '>> 1']]],
  [
    'IPython',
    'In [1]: def f():\n   ...:     return 1\n   ...:\n\nIn [2]: f()\nOut[2]: 1\n\nIn [3]: g()\nhi\nOut[3]: \n  a\n0 1',
    [
      ['def f():\n    return 1', ''],
      ['f()', '1'],
      ['g()', 'hi\n  a\n0 1'],
    ],
  ],
  [
    'code below a comment',
    '>>> # one\n...\n... x = 1\n>>> # two',
    [
      ['# one\n\nx = 1', ''],
      ['# two', ''],
    ],
  ],
  [
    'a class above a session',
    'class A:\n    n = 1\n\n>>> A.n\n1',
    [
      ['class A:\n    n = 1', undefined],
      ['A.n', '1'],
    ],
  ],
  [
    "psql's bare prompts",
    '=> select (\n(> 1)\n-> ;\n a\n=# end;',
    [
      ['select (\n1)\n;', ' a'],
      ['end;', ''],
    ],
  ],
  ['a prompt with a user', 'me@host db=> select\nme@host db-> 1;', [['select\n1;', '']]],
  ["Ruby's values", 'irb(main):001> 1\n=> 1', [['irb(main):001> 1\n=> 1', undefined]]],
  [
    'a statement without continuation prompts',
    "=> delete from t\n\nwhere a = ';\n' -- or;\n  and b;\nDELETE 1\ndrop table t;",
    [["delete from t\n\nwhere a = ';\n' -- or;\n  and b;", 'DELETE 1\ndrop table t;']],
  ],
  ['a table below half a statement', '=> select 1 a\n a\n---\n 1', [['select 1 a', ' a\n---\n 1']]],
  ['a backslash command', '=> \\echo hi\nhi', [['\\echo hi', 'hi']]],
  ['psql in a shell', '$ psql db\ndb=> end;', [['psql db', 'db=> end;']]],
  ['nothing', ' \n', []],
])('reads %s', (_name, text, commands) => {
  expect(read(text)).toEqual(commands);
});

test('a named prompt is text, and the only one that counts', () => {
  expect(read('a(1)+ x\n$ y\na(1)+ z', { prompt: 'a(1)+ ' })).toEqual([
    ['x', '$ y'],
    ['z', ''],
  ]);
  expect(read('irb> a\nirb* b\n... c', { prompt: 'irb>', continuation: 'irb*' })).toEqual([
    ['a\nb', '... c'],
  ]);
  expect(read('me:~$ echo "a\n> b"\n> c', { prompt: 'me:~$ ' })).toEqual([['echo "a\nb"', '> c']]);
  expect(read('db=> select\ndb-> 1;', { prompt: 'db=>' })).toEqual([['select\n1;', '']]);
  expect(read('> quoted', { prompt: '$' })).toEqual([['> quoted', undefined]]);
});

test.each([
  ['>>> def f():\n...     return 1\n...\n>>> f()\n1', 'def f():\n    return 1\n\nf()'],
  ['>>> @cache\n... def f(): pass\n...\n>>> if 1: f()\n...', '@cache\ndef f(): pass\n\nif 1: f()'],
  ['$ for f in a b; do\n> ls $f; done\na\n$ pwd', 'for f in a b; do\nls $f; done\npwd'],
])('%j is copied so that it can be pasted at a prompt', (transcript, copied) => {
  expect(withoutOutput(readTranscript(transcript))).toBe(copied);
});

test.each([
  ['# comment\n... for a in b: a\n>>> 1', '# comment\nfor a in b: a\n\n1'],
  ['x = {1: 2}\n>>> x', 'x = {1: 2}\nx'],
])('only a block gets a blank row when %j is copied', (rest, copied) => {
  expect(withoutOutput(readTranscript(`>>> ${rest}`))).toBe(copied);
});

test('SQL is copied without its tables', () => {
  const commands = readTranscript('select 1 a;\n a\n---\n 1\n\nend;', { language: 'sql' });
  expect(withoutOutput(commands)).toBe('select 1 a;\nend;');
});

test.each([
  ['f() # doctest: +SKIP', true],
  ['f(1,\n... 2) #doctest:+ELLIPSIS, +SKIP', true],
  ['f("# doctest: +SKIP")', undefined],
  ["f('''\n... # doctest: +SKIP\n... ''')", undefined],
  ['f() # doctest: -SKIP', undefined],
])('%j is skipped: %s', (command, isSkipped) => {
  expect(readTranscript(`>>> ${command}`)[0].isSkipped).toBe(isSkipped);
});

test.each([
  ['javascript', 'let $;\n$ = jQuery'],
  ['sql', '> 1'],
  ['python', 'x=# y'],
])('in %s, the prompt of another language is code', (language, code) => {
  expect(read(code, { language })).toEqual([[code, undefined]]);
});

test.each([
  ['a table', 'create table t ();\nselect 1 a;', ' a\n---\n 1\n(1 row)', '\n'],
  ['a table with a title', '\\dt', '  Tables\n a | b\n---+---', '\n\n'],
  ['a header like a statement', 'show a;', 'comment | b\n--------+--\ndrop table t; | 1', '\n\n'],
  ['a value like a statement', 'select q from t;', 'q\n---\nDROP TABLE t;\nDROP TABLE u;', '\n\n'],
  ['a record', 'table t;', '-[ RECORD 1 ]\na | 1', '\n\n'],
  ['a result', 'select 1; -- one', 'Result: 1', '\n'],
  ['a bare value', 'select 1;', '1', '\n'],
  ['a tag', 'insert into t\nvalues (1);', 'INSERT 0 1', '\n'],
  ['a tag of words', 'CREATE TABLE t ();', 'CREATE TABLE', '\n\n'],
  ['an error', 'select x;', 'ERROR:  no\nDETAIL:  It clashes\nwith this.', '\n\n'],
  ['a notice', "do $$ begin\nraise notice 'a';\nend $$;", 'NOTICE:  a', '\n'],
])('plain SQL with %s is commands and output', (_name, line, output, gap) => {
  expect(read(`${line}\n${output}${gap}SELECT\n  2;`, { language: 'sql' })).toEqual([
    [line, output],
    ['SELECT\n  2;', undefined],
  ]);
});

test.each([
  'select 1;\n\n------\n-- Two\n------\nselect 2;',
  'delete from t\nwhere a\n-------\nand b;',
  'explain select 1;\nEXPLAIN\nDELETE FROM t;',
  'select 1;\nCREATE TABLE\n  t ();',
  'select $a$;\n b\n---\nERROR: $$ $a$;',
  "select E'\\';\nERROR: ';",
  'select 1; /* a;\nb */\nselect 2;',
  'copy t from stdin;\n1\n2\n\\.\nselect 1;',
  'create rule r as on insert to t do (\nnotify a;\n);',
])('%j is only SQL', (code) => {
  expect(read(code, { language: 'sql' })).toEqual([[code, undefined]]);
});

test.each([
  ['>>> 1', undefined, 'python'],
  ['In [1]: 1', 'sql', 'python'],
  ['=> select 1;', 'python', 'sql'],
  ['> 1', 'javascript', 'javascript'],
  ['> 1', 'python', undefined],
  ['$ psql\ndb=> end;', 'sql', undefined],
  ['% ls', 'javascript', undefined],
  ['x = 1', undefined, undefined],
  ['/* a */ -- b\n(SELECT 1);', 'sql', 'sql'],
  ['\\d t', 'sql', 'sql'],
  ['createdb mydb', 'sql', undefined],
  ['/* a */\nint n;', 'sql', undefined],
  ['vacuum_cost_delay = 0', 'sql', undefined],
  ['BEGIN\n  x := 1;\nEND;', 'sql', undefined],
  [' comment | a\n---------+---', 'sql', undefined],
  ['# a b\nimport os', 'python', 'python'],
  ['x if y else z', 'python', 'python'],
  ['x = 1', 'python', 'python'],
  ['# Install it\npip install x', 'python', undefined],
  ['python3.14 -m venv .', 'python', undefined],
  ['Traceback (most recent call last):\nValueError', 'python', undefined],
])('%j, assumed to be %s, is %s', (code, assumed, language) => {
  expect(languageOfCode(code, assumed)).toBe(language);
});

test.each(['@cache\ndef f(): pass', '# Set up\nx = 1', 'async def f(): pass'])(
  '%j above a prompt runs first',
  (code) => {
    expect(read(`${code}\n\n>>> f`)).toEqual([
      [code, undefined],
      ['f', ''],
    ]);
  },
);
