import { expect, test } from 'vitest';
import { readTranscript, withoutOutput } from './transcript.js';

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
  ["psql's greeting", 'psql (18.0)\nSSL connection\nType "help" for help.\n\ndb=> end;', [['end;', '']]],
  ["text above a superuser's prompt", 'Connected.\ndb=# end;', [['end;', '']]],
  [
    'the data of a copy',
    'db=# copy t from stdin;\nEnter data to be copied followed by a newline.\n' +
      'End with a backslash and a period on a line by itself, or an EOF signal.\n>> 1\n>>\n>> \\.\nCOPY 2',
    [['copy t from stdin;\n1\n\n\\.', 'COPY 2']],
  ],
  ['output that looks like data', 'db=# copy t to stdout;\n>> 1', [['copy t to stdout;', '>> 1']]],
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
