import { expect, test } from 'vitest';
import { driftOf } from './drift.js';

const drift = (expected, output, more = {}) =>
  driftOf({ line: 'cmd', expected, output, exitCode: 0, ...more });

test.each([
  ['a\nb', '\na  \nb\n\n', true],
  ['', '', true],
  ['', 'a\n', false],
  ['a', '', false],
  ['a', ' a\n', false],
  ['a', 'a\nb\n', false],
  ['...', '', true],
  ['...', 'a\nb\n', true],
  ['a\n...\nb', 'a\nb\n', true],
  ['a\n...\nb', 'a\n1\n2\nb\n', true],
  ['a\n...\nb', 'a\nb\nc\n', false],
  ['a\n...', 'b\na\n', false],
  ['<f at 0x...>', '<f at 0x1f>\n', true],
  ['ab...bc', 'abc\n', false],
  ['a...b...c', 'a c b\n', false],
  ['a\n<BLANKLINE>\nb', 'a\n\nb\n', true],
  ['a       12345678        b', 'a\t12345678\tb\n', true],
  ['a b', 'a\tb\n', false],
  ['a.*', 'abc\n', false],
])('%j against %j holds: %s', (expected, output, holds) => {
  expect(drift(expected, output) === undefined).toBe(holds);
});

test("an error's message counts as output, and an exit code only in a block without prompts", () => {
  expect(drift('so far\nit broke', 'so far', { exitCode: 1, error: 'it broke' })).toBeUndefined();
  expect(drift('', '', { exitCode: 1 })).toBeUndefined();
  expect(drift(undefined, 'anything\n')).toBeUndefined();
  expect(drift(undefined, 'no\n', { exitCode: 2 })).toBe('$ cmd\n+ no\n(exit code 2)');
});

test('an interrupted command fails, since it hides those after it', () => {
  expect(drift('', '', { exitCode: 130 })).toBe('$ cmd\n(exit code 130)');
});

test('the diff marks only the rows that differ', () => {
  expect(drift('took ...s\nb\nc', 'took 1s\nx\ny\nc\n')).toBe('$ cmd\n  took ...s\n- b\n+ x\n+ y\n  c');
  expect(drift('a\nb\nc', 'x\nb\ny\n')).toBe('$ cmd\n- a\n+ x\n  b\n- c\n+ y');
});

test.each([
  [undefined, 'a\n\n# Next', 'a\n', true],
  [undefined, '# out\n# Next', '# out\n', true],
  [undefined, '# out', '# other\n', false],
  [undefined, '# Note\na', 'a\n', false],
  ['javascript', '1\n// Next', '1\n', true],
  ['javascript', '1\n# Next', '1\n', false],
  ['sql', 'SET\n-- Next', 'SET\n', true],
])('in %s, the comment in %j may be left out of %j: %s', (language, expected, output, holds) => {
  expect(drift(expected, output, { language }) === undefined).toBe(holds);
});

test("a command's directive overrides the flags of the check", () => {
  const result = { line: 'f()', expected: 'a b', output: 'a\nb\n', exitCode: 0 };
  expect(driftOf(result)).toBeDefined();
  expect(driftOf(result, ['NORMALIZE_WHITESPACE'])).toBeUndefined();
  const line = 'f() # doctest: -NORMALIZE_WHITESPACE';
  expect(driftOf({ ...result, line }, ['NORMALIZE_WHITESPACE'])).toBeDefined();
});

const HEADER = 'Traceback (most recent call last):';
const raised = (exception) =>
  `${HEADER}\n  File "<python-input-0>", line 1, in <module>\n    f()\n${exception}\n`;
const CAUSE = '\nThe above exception was the direct cause of the following exception:\n\n';
const group = (member) =>
  `  + Exception Group ${HEADER}\n  |   File "a", line 1\n  | ExceptionGroup: g (1 sub-exception)\n` +
  `  +-+---- 1 ----\n    | ${HEADER}\n    |   File "${member}", line 2\n    | ${member}\n    +----\n`;

// doctest.test.ts has the forms that doctest itself takes.
test.each([
  [`so far\n${HEADER}\nE: 1`, `so far\n${raised('E: 1')}`, true],
  [`so far\n${HEADER}\nE: 1`, `so far${raised('E: 1')}`, true],
  [`other\n${HEADER}\nE: 1`, `so far\n${raised('E: 1')}`, false],
  [`${HEADER}\nA\n${CAUSE}${HEADER}\n  ...\nB`, raised('A') + CAUSE + raised('B'), true],
  [`${HEADER}\nC\n${CAUSE}${HEADER}\nB`, raised('A') + CAUSE + raised('B'), false],
  [`${HEADER}\nA\n${CAUSE}${HEADER}\nB`, raised('A'), false],
  [
    '  File "<stdin>", line 1\n    1 +\n  ^\nSyntaxError: a',
    '  File "<python-input-1>", line 1\nSyntaxError: a\n',
    true,
  ],
  ['  File "<stdin>", line 1\nSyntaxError: b', '  File "<python-input-1>", line 1\nSyntaxError: a\n', false],
  [
    `-----\nE     Traceback (most recent call last)\nCell In[1], line 1\n----> 1 f()\n\nE: 1`,
    raised('E: 1'),
    true,
  ],
  [`-----\nE     Traceback (most recent call last)\nCell In[1], line 1\n\nE: 2`, raised('E: 1'), false],
  [group('A').replace('"A"', '"<stdin>"'), group('A'), true],
  [group('B'), group('A'), false],
  [`${HEADER}\n...`, raised('E: 1'), true],
  ['Traceback ...\nE: 1', raised('E: 1'), true],
  ['...\nE: 1', raised('E: 1'), true],
  ['E: 1', raised('E: 1'), true],
  ['E: 2', raised('E: 1'), false],
  [`${HEADER}\nE: no 'b'`, raised("E: no 'b'. Did you mean: 'a'?"), true],
  [`${HEADER}\nE: no 'b'. Did you mean: 'c'?`, raised("E: no 'b'. Did you mean: 'a'?"), false],
])('the failure %j against %j holds: %s', (expected, output, holds) => {
  expect(drift(expected, output, { language: 'python', exitCode: 1 }) === undefined).toBe(holds);
});

test('a KeyboardInterrupt holds only if the code raised it, and the example shows it', () => {
  const ending = { language: 'python', exitCode: 130 };
  const [expected, output] = [`${HEADER}\nKeyboardInterrupt`, raised('KeyboardInterrupt')];
  expect(drift(expected, output, ending)).toBeUndefined();
  expect(drift(expected, output, { ...ending, error: 'interrupted' })).toBeDefined();
  expect(drift('...', output, ending)).toBeDefined();
});

test('a warning may be shown or not, but a failure of the terminal is none', () => {
  const ending = { language: 'python', stdout: '1\n' };
  expect(drift('1', 'careful\n1\n', ending)).toBeUndefined();
  expect(drift('careful\n1', 'careful\n1\n', ending)).toBeUndefined();
  expect(drift('1', 'careful\n1\n', { ...ending, error: 'it broke' })).toBeDefined();
});

test.each([
  ['print("a")\nfile.write("abc")', 'a', true],
  ['print("a")\nfile.write("abc")', 'a\n3', true],
  ['print("a")\nprint(3)', 'a', false],
  ['file.write("abc")', 'a', false],
])('the last value of %j may be left out of %j: %s', (line, expected, holds) => {
  expect(drift(expected, 'a\n3\n', { language: 'python', line }) === undefined).toBe(holds);
});

const TABLE = ' a |  b\n---+-----\n 1 | x y\n 2 |\n(2 rows)\n\n';
const ERROR = 'ERROR:  no such thing\nLINE 1: select x\n               ^\nHINT:  Try another name.\n';

test.each([
  ['a | b\n--+-\u200b-\n1 | x y\n2 |', TABLE, true],
  ['a | b\n--+--\n1 | x z\n2 |', TABLE, false],
  ['a | b\n--+--\n1 | x  y\n2 |', TABLE, false],
  ['a | b\n--+--\n1 | x y', TABLE, false],
  ['a | b\n--+--\n...\n(2 rows)', TABLE, true],
  ['a | b\n--+--\n...\n(3 rows)', TABLE, false],
  [TABLE, `NOTICE:  skipping\nDROP TABLE\nINSERT 0 2\n${TABLE}`, true],
  [TABLE, ERROR + TABLE, false],
  ['', 'CREATE TABLE\nINSERT 0 1\n', true],
  ['', ERROR, false],
  ['', TABLE, false],
  ['UPDATE 1', 'UPDATE 2\n', false],
  ['UPDATE 1', 'BEGIN\nUPDATE 1\nUPDATE 1\n', true],
  ['ERROR: no such thing', ERROR, true],
  ['ERROR:  no such thing\nHINT:  Try\nanother name.', ERROR, true],
  ['ERROR:  no such thing\nHINT:  Give up.', ERROR, false],
  ['ERROR:  no such', ERROR, false],
  ['Result: true', ' a\n---\n t\n(1 row)\n', true],
  ['Result: 1', ' a\n---\n 12\n(1 row)\n', false],
  ['a\n---\nOK', ' a\n---\n OK\n SET\n(2 rows)\n', false],
  ['a\n---\n1\n2', ' a\n---\n 1\n\n 2\n(3 rows)\n', false],
  ['-[ RECORD 1 ]-\na | 1', '-[ RECORD 1 ]-+---\na    | 1\n', true],
])('in SQL, %j against %j holds: %s', (expected, output, holds) => {
  expect(drift(expected, output, { language: 'sql' }) === undefined).toBe(holds);
});

test.each(['python', 'sql', undefined])(
  'long output is compared soon in %s',
  (language) => {
    for (const piece of [' ', 'a', '-', '\t', '\n', 'A ', '. Did you mean', ' File "']) {
      const output = raised(`E: ${piece.repeat(100_000)}!`);
      expect(drift(`${HEADER}\n...\nE:...!`, output, { language, exitCode: 1 })).toBeUndefined();
    }
  },
  20_000,
);

test.each([
  ['usage: shop\n\noptions:\n  -h', 'usage: shop\n', false],
  ['\nfirst', '', false],
  ['a\n\nb', 'a\n\nb\n', true],
  ['a\n\n# About the next command', 'a\n', true],
])('in Python, all of %j counts against %j: %s', (expected, output, holds) => {
  expect(drift(expected, output, { language: 'python' }) === undefined).toBe(holds);
});
