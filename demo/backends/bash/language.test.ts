import { describe, expect, test } from 'vitest';
import { History } from '../../../src/history/index.js';
import { listHistory } from './history-list.js';
import { applyChanges, homeWith } from './home.js';
import { startBash } from './language.js';

const FILES = {
  'notes.txt': '',
  'my dir/a b!': '',
  "it's": '',
  'lib.sh': 'g() { :; }; type -t f',
  'login.sh': 'read -s -p "Password: " pw; echo "got $pw"',
};

function start(home = homeWith(FILES)) {
  const history = new History();
  const exposed = {
    readHome: () => structuredClone(home),
    changeHome: (changes) => applyChanges(home, changes),
    listHistory: () => listHistory(history),
  };
  const { backend, complete } = startBash({
    call: async (name, ...args) => exposed[name](...args),
    takeInterrupt: () => false,
  });
  return {
    async run(line, { signal = new AbortController().signal, answers = [], onWrite } = {}) {
      history.add(line);
      let output = '';
      const questions = [];
      const io = {
        signal,
        exitCode: 0,
        async write(text) {
          output += text;
          onWrite?.(text);
        },
        async readLine(prompt, { mask }) {
          questions.push([prompt, mask]);
          return answers.shift() ?? null;
        },
      };
      const rest = await backend(line, io);
      return { output: output + rest, exitCode: io.exitCode, questions };
    },
    /** `‸` marks the cursor, if it is not at the end. */
    async completed(marked) {
      const [before, after = ''] = marked.split('‸');
      const { from, items } = await complete(before + after, before.length);
      return items.map((item) => before.slice(0, from) + (item.text ?? item) + after);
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
    [['a=(1); f() { :; }', 'exec >out; echo a', 'cat out; echo $a; f'], 'a\n1\n'],
    [
      ['for n in é 日; do echo $n; done | cat; echo é | cat; echo é >x; cat x; printf "%s\\n" é'],
      'é\n日\né\né\né\n',
    ],
    [['{ echo a; echo b >&2; } >x 2>&1; ls no 2>&1 | wc -l; echo c 2>/dev/null; cat x'], '1\nc\na\nb\n'],
    [['echo a >&2; echo b; echo "$(echo c)d"'], '\x1b[31ma\n\x1b[mb\ncd\n'],
    [
      ['printf "1\\n2\\n" | while read n; do echo "<$n>"; done; read a b <<<"x y"; echo $b$a'],
      '<1>\n<2>\nyx\n',
    ],
    [['f() { local n; while read n; do echo "<$n>"; done; }', 'seq 2 | f; echo "[$n]"'], '<1>\n<2>\n[]\n'],
    [['for n in 1 2 3; do [ $n = 2 ] && continue; echo $n; done; false; echo $?'], '1\n3\n1\n'],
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
  const sleeping = shell.run('echo go; sleep 999', {
    signal: interrupt.signal,
    onWrite: (text) => text && interrupt.abort(),
  });
  await sleeping;
  expect((await shell.run('echo $?')).output).toBe('130\n');
});

test('an endless loop shows its output as it runs', async () => {
  const interrupt = new AbortController();
  let rows = 0;
  const onWrite = (text) => text === 'y\n' && ++rows === 3 && interrupt.abort();
  const { output } = await start().run('while true; do echo y; done', { signal: interrupt.signal, onWrite });
  expect(output.match(/^y$/gm)).toHaveLength(3);
});

test.each([
  'read -s -p "Password: " pw; echo "got $pw"',
  'read -rsp "Password: " pw && echo "got $pw"',
  'f() { read -sp "Password: " pw; echo "got $pw"; }; f',
  'echo "$(read -sp "Password: " pw; echo "got $pw")"',
  'bash login.sh',
  '. login.sh',
  `eval 'read -sp "Password: " pw'; echo "got $pw"`,
])('%s asks with a mask, and leaves the answer in no file', async (line) => {
  const shell = start();
  expect(await shell.run(line, { answers: ['s3cret'] })).toMatchObject({
    output: 'got s3cret\n',
    questions: [['Password: ', '']],
  });
  expect((await shell.run('cat /dev/answer')).output).toBe('');
});

test('read asks the terminal until the end of input', async () => {
  const { output } = await start().run('while read a b; do echo $b; done', { answers: ['1 2', '3 4'] });
  expect(output).toBe('2\n4\n');
});

test('shells with one home see each other’s changes', async () => {
  const home = homeWith(FILES);
  const [one, other] = [start(home), start(home)];
  await other.run('true');
  await one.run('mkdir -p a/b; echo "echo hi" >a/s; chmod +x a/s; ln -s a/s link; rm -r "my dir" *.sh');
  expect((await other.run('ls; ls a; a/s; cat link')).output).toBe(
    "a\nit's\nlink\nnotes.txt\nb\ns\nhi\necho hi\n",
  );
});

test.each([
  ['cd ..', ['cd ../']],
  ['cd ../..', ['cd ../../']],
  ['cat "no‸"', ['cat "notes.txt"']],
  ["cat 'my‸' x", ["cat 'my dir/' x"]],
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
