import { describe, expect, test } from 'vitest';
import { History } from '../../src/history/index.js';
import { bash, homeWith } from './bash.js';

function start() {
  const files = { 'notes.txt': '', 'my dir/a b!': '', "it's": '', 'lib.sh': 'g() { :; }; type -t f' };
  const { backend, complete } = bash(homeWith(files));
  const history = new History();
  return {
    async run(line, signal = new AbortController().signal) {
      history.add(line);
      const io = { history, signal, exitCode: 0 };
      return { output: await backend(line, io), exitCode: io.exitCode };
    },
    async completed(text) {
      const { from, items } = await complete(text, text.length);
      return items.map((item) => text.slice(0, from) + (item.text ?? item));
    },
  };
}

describe('the last line', () => {
  test.each([
    [['alias hi="echo hi"', 'hi you'], 'hi you\n'],
    [['a=(1 "2 3"); declare -A m=([k]=v)', "a+=($'4\\n')", 'echo "${a[1]}" ${#a[@]} ${m[k]}'], '2 3 3 v\n'],
    [['a=(1)', 'unset a', 'echo "[${a[0]}]"'], '[]\n'],
    [['f() { :; }', 'unset -f f', 'declare -F'], ''],
    [['f() { echo f; }', 'exit 3', 'echo $?; f'], '3\nf\n'],
    [['f() { :; }', 'bash lib.sh', 'declare -F'], 'declare -f f\n'],
    [['f() { :; }', 'bash lib.sh'], ''],
    [['ls "no\'ne"', 'echo $? $_'], "2 no'ne\n"],
    [['cd /tmp', 'cd /bin', 'cd -'], '/tmp\n'],
    [['true', 'env | grep -c ^__'], '0\n'],
    [['set -x'], ''],
    [['clear'], expect.stringContaining('\x1b[3J')],
    [['echo 日本', 'true', 'history | grep -v history'], '    1  echo 日本\n    2  true\n'],
    [['true', 'history 1 | cat'], '    2  history 1 | cat\n'],
    [['history 0 | cat'], ''],
    [[': \x1b[2J', 'history | head -1'], '    1  : ^[[2J\n'],
    [['history -c && echo done'], expect.stringMatching(/^(?!.*done).*only `history \[n\]`/s)],
    [['false', 'fi'], expect.stringContaining('at 1:1:')],
  ])('of %j prints %j', async (lines, expected) => {
    const shell = start();
    let result;
    for (const line of lines) result = await shell.run(line);
    expect(result.output).toEqual(expected);
  });
});

test('a line has its own exit code, and an interrupted one leaves 130', async () => {
  const shell = start();
  expect((await shell.run('(exit 7)')).exitCode).toBe(7);
  const interrupt = new AbortController();
  const sleeping = shell.run('sleep 999', interrupt.signal);
  interrupt.abort();
  expect((await shell.run('echo $?')).output).toBe('130\n');
  await sleeping;
});

test.each([
  ['expo', ['export ']],
  ['my', ['myalias ', 'myfunction ']],
  ['if x=1 ech', ['if x=1 echo ']],
  ['x=no', ['x=notes.txt ']],
  ['echo do no', ['echo do notes.txt ']],
  ['echo $US', ['echo $USER']],
  ['echo "${US', ['echo "${USER}']],
  ['cat $HOME/no', ['cat $HOME/notes.txt ']],
  ['cat ~/no', ['cat ~/notes.txt ']],
  ['cd ', ['cd my\\ dir/']],
  ['cat it', ["cat it\\'s "]],
  ["cat 'it", ["cat 'it'\\''s' "]],
  ['cat "my d', ['cat "my dir/']],
  ['cat "my dir/a', ['cat "my dir/a b"\\!"" ']],
  ['cat "my dir"/a', ['cat "my dir"/a\\ b\\! ']],
  ['cat "a b" <no', ['cat "a b" <notes.txt ']],
])('Tab after %j offers %j', async (text, expected) => {
  const shell = start();
  await shell.run('alias myalias=ls; myfunction() { :; }');
  expect(await shell.completed(text)).toEqual(expected);
});
