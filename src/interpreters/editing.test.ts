/** What each language does in the page, through the settings that it gives `use`. */
import { describe, expect, test } from 'vitest';
import { javascript } from './javascript/index.js';
import { python } from './python/index.js';
import { sql } from './sql/index.js';

const LANGUAGES = { javascript: javascript().initial, python: python().initial, sql: sql().initial };

test.each(Object.keys(LANGUAGES))('%s has the common settings', (name) => {
  expect(LANGUAGES[name]).toMatchObject({ expansion: 'repl', keymap: 'emacs' });
});

test.each([
  [
    () => python({ indexUrl: '/' }),
    'indexUrl is no option of python: use indexURL, packages, files, startup',
  ],
  [() => python({ packages: 'numpy' }), 'packages must be an array of strings'],
  [() => javascript('1'), 'the options of javascript must be an object'],
  [() => sql({ persist: true }), 'persist must be a string'],
])('wrong options are named: %s', (make, message) => {
  expect(make).toThrow(message);
});

test.each([
  ['python', 'if a:', 4],
  ['python', 'if a:  # why', 4],
  ['python', 'x = 1  # why:', 0],
  ['python', 'x = "a:"', 0],
  ['python', 'if a:\n    b', 4],
  ['python', 'if a:\n    for b in c:', 8],
  ['python', 'if f(a,\n      b):', 4],
  ['python', 'x = {\n  "a":', 2],
  ['python', 'def f():\n    """Doc:', 0],
  ['python', 'def f():\n    """Doc\n"""', 4],
  ['javascript', 'if (a) {', 2],
  ['javascript', 'f(() => {', 2],
  ['javascript', 'f(() => {\n  g([', 4],
  ['javascript', 'f(() => {\n  g([\n  ])', 2],
  ['javascript', '"{" + /[(]/ // {', 0],
  ['javascript', 'f(`a', 0],
  ['sql', 'create table t (', 2],
  ['sql', 'create table t (\n  a int)', 0],
  ['sql', "select '(' -- (", 0],
  ['sql', "values ('a", 0],
  ['sql', 'select a,\n   b,', 3],
])('%s: after %j a row starts with %i spaces', (name, text, spaces) => {
  expect(LANGUAGES[name].indent(text, text.length)).toBe(' '.repeat(spaces));
});

test.each([
  ['python', '', '>>> a = 1\n>>> a\n1\n', 'a = 1\na'],
  ['python', '', '  >>> if a:\n  ...     b\n  ...\n  out\n  ... more\n', 'if a:\n    b'],
  ['python', '', 'In [1]: if a:\n   ...:     b\nOut[1]: 2', 'if a:\n    b'],
  ['python', '', '    if a:\n\n        b\n', 'if a:\n\n    b\n'],
  ['python', '', 'def f():\n    """\n    >>> f()\n    """', 'def f():\n    """\n    >>> f()\n    """'],
  ['python', 'if a:\n    ', '\tb\n\tc', 'b\n    c'],
  ['python', 'if a:\n', '    b\n    c', '    b\n    c'],
  ['python', 'x = """\n', '>>> a', '>>> a'],
  ['python', 'a', ' + b', ' + b'],
  ['python', '', '\t', '\t'],
  ['javascript', '', '> f(\n| 1)\n2\n> 3', 'f(\n1)\n3'],
  ['javascript', 'a\n', '> b', '> b'],
  ['javascript', '', '> (a)\n1\n> [b]\n> -c\n> // d', '(a)\n;[b]\n;-c\n// d'],
  ['javascript', '', '$ node\nWelcome to Node.js v22.0.0.\n> 1\n1', '1'],
  ['python', '', 'Python 3.13.0 (main)\nType "help"\n>>> 1\n1', '1'],
  ['sql', '', 'psql (18.0)\n\npostgres=# end;', 'end;'],
  ['sql', '', 'psql (18.0)', 'psql (18.0)'],
  ['sql', '', 'shop=> select (\nshop(> 1)\nshop-> ;\n ?column?\n---\nshop=*# end;', 'select (\n1)\n;\nend;'],
  [
    'sql',
    '',
    'db=# copy t from stdin;\nEnter data to be copied.\n>> 1\ta\n>> \\.\nCOPY 1\ndb=# table t;',
    'copy t from stdin;\n1\ta\n\\.\ntable t;',
  ],
  ['sql', '', 'my-db=# select\nmy-db-# 1;\n ?column?', 'select\n1;'],
  ['sql', '', 'select a\n  from t;', 'select a\n  from t;'],
])('%s: after %j, a paste of %j gives %j', (name, text, pasted, expected) => {
  expect(LANGUAGES[name].transformPaste(pasted, { text, cursor: text.length })).toBe(expected);
});

test.each([
  [
    'python',
    'if f(x1, 2) is None: rb"a#" # b',
    { magenta: ['if', 'is'], blue: ['f'], yellow: ['2', 'None'], green: ['rb"a#"'], brightBlack: ['# b'] },
  ],
  ['python', 'match = 1\nmatch x:', { yellow: ['1'], magenta: ['match'] }],
  [
    'javascript',
    'a.catch(/["]/, b / 2, `c`) /* d',
    { blue: ['catch'], green: ['/["]/', '`c`'], yellow: ['2'], brightBlack: ['/* d'] },
  ],
  [
    'sql',
    "SELECT max(a), 'it''s', $x$ $$ $x$, \"from\" -- c",
    { magenta: ['SELECT'], blue: ['max'], green: ["'it''s'", '$x$ $$ $x$'], brightBlack: ['-- c'] },
  ],
])('%s colours %j', (name, text, expected) => {
  const found = {};
  for (const { from, to, color } of LANGUAGES[name].highlight(text))
    (found[color] ??= []).push(text.slice(from, to));
  expect(found).toEqual(expected);
});

describe('an SQL entry', () => {
  test.each([
    '',
    '-- c',
    'a; -- c',
    'a;b;',
    '\\dt',
    'a \\gx',
    'a \\gset p_',
    'a \\g (format=csv)',
    'a \\r',
    '\\x \\\\ a;',
    "\\echo 'it\\'s'",
    "e'\\'';",
    'a$b$;',
    '/* /* */ */ ;',
    "copy t from stdin;\nit's",
    'create function f() begin atomic select case when a then 1 end; end;',
  ])('%j is complete', (text) => {
    expect(LANGUAGES.sql.isComplete(text)).toBe(true);
  });

  test.each([
    'a',
    'a; b',
    'a -- ;',
    'a -- \u2028;',
    "';",
    '";',
    '(a;',
    '$a$ $$;',
    '/* /* */ ;',
    "e'\\';",
    'a \\x',
    'a \\;',
    '\\x \\\\ a',
    'create or replace function f() begin atomic select 1;',
  ])('%j wants more', (text) => {
    expect(LANGUAGES.sql.isComplete(text)).toBe(false);
  });
});

test.each([
  ['help', true],
  ['QUIT ', true],
  ['select\nhelp', false],
])('sql: %j is complete: %s', (text, expected) => expect(LANGUAGES.sql.isComplete(text)).toBe(expected));
