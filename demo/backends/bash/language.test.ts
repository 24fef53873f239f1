import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { History } from '../../../src/history/index.js';
import { listHistory } from './history-list.js';
import { exchangeWith, homeWith } from './home.js';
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
    exchange: exchangeWith(home),
    listHistory: () => listHistory(history),
  };
  const started = startBash({
    call: async (name, ...args) => exposed[name](...args),
    takeInterrupt: () => false,
  });
  return {
    async run(line, { signal = new AbortController().signal, answers = [], onWrite, onRead } = {}) {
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
          onRead?.(output);
          return answers.shift() ?? null;
        },
      };
      const rest = await (await started).backend(line, io);
      return { output: output + rest, exitCode: io.exitCode, questions };
    },
    /** `‸` marks the cursor, if it is not at the end. */
    async completed(marked) {
      const [before, after = ''] = marked.split('‸');
      const { from, items } = await (await started).complete(before + after, before.length);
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

const ASKS = `say() { echo "$@"; }
main() {
  say one; echo two >&2; printf 'Name? '
  read name
  say "hi $name $1"
}
main "$@"`;

test.each([
  'bash ask.sh x',
  'sh ask.sh x',
  './ask.sh x',
  '~/ask.sh x',
  '"$HOME"/ask.sh x',
  'source ask.sh x',
  '. ./ask.sh x',
  'set -- x; . ask.sh',
  'bash ask.sh x 2>&1',
  'bash -c "./ask.sh x"',
  'bash -c ". ask.sh x"',
  'timeout 99 bash ask.sh x',
  'A=1 ./ask.sh x',
  'f() { (bash ask.sh x); }; f',
  'go',
  'main x',
])('%s prints as it runs, in order, and waits for the answer', async (line) => {
  const shell = start(homeWith({ 'ask.sh': ASKS }));
  await shell.run('chmod +x ask.sh; alias go="bash ask.sh x"; . ask.sh </dev/null');
  const shown = [];
  const { output } = await shell.run(line, { answers: ['Bo'], onRead: (text) => shown.push(text) });
  expect([...shown, output].map(stripVTControlCharacters)).toEqual([
    'one\ntwo\nName? ',
    'one\ntwo\nName? hi Bo x\n',
  ]);
});

test.each([
  'ask() { echo "Name?" >&2; read name; echo "$name"; }; echo "<$(ask)>"',
  'seq 1 | while read n; do echo "Name?"; read name </dev/tty; echo "<$name>"; done',
  'exec 3</dev/null; echo "Name?"; read name; echo "<$name>"',
])('%s asks the terminal', async (line) => {
  const shown = [];
  const { output } = await start().run(line, { answers: ['Bo'], onRead: (text) => shown.push(text) });
  expect([...shown, output].map(stripVTControlCharacters)).toEqual(['Name?\n', 'Name?\n<Bo>\n']);
});

const SCRIPTS = {
  'two.sh': 'f() { echo "out $1"; echo err >&2; }; f "$1"; exit 3',
  'two-lib.sh': 'f() { echo "out $1"; echo err >&2; }; f "$1"',
  'lines.sh': 'while read line; do echo "<$line>"; done',
  'lib.sh': 'declare -A m=([k]=v); declare n=1; cd /tmp; echo "${BASH_SOURCE[0]} $#"; return 4; echo no',
  'log.sh': 'start() { exec >log; }; echo a; start; echo b',
  'env.sh': 'echo "[$shown] [$hidden]"',
  'outer.sh': '. ./two-lib.sh in; echo outer $1',
};

test.each([
  'x=$(bash two.sh a 2>/dev/null); echo "$? [$x]"',
  'x=$(./two.sh a 2>&1); echo "$? [$x]"',
  'x=$(. ./two-lib.sh a 2>&1); echo "[$x]"',
  './two.sh a >o 2>e; echo $?; cat e o',
  './two.sh a &>o; echo first; cat o',
  './two.sh a |& wc -l',
  'echo old >o; { echo a; eval "echo b"; echo c >&2; ./two.sh d; } >o 2>&1; echo first; cat o',
  'd=$PWD; for n in 1 2; do echo $n; cd /; done >"o *"; cd $d; cat "o *"',
  'seq 2 >n; while read n; do echo $n; echo e$n >&2; done <n >o 2>>e; cat e o',
  'f() { echo a; echo b >&2; }; for to in /dev/null /dev/stdout o; do f >$to 2>e; { f; } 2>e >$to; done | cat; cat e o /dev/null',
  'f() { echo a; }; f <<<"$(f >x)"; f >"$(echo y)"; f $(f >z); cat x y z',
  'f() { { echo a; x=$(echo b); echo $x | rev; } >i; echo c; }; f >o; cat o i',
  'f() ( echo a; exit 2 ); f >o; echo $?; (echo b; exit 3) >>o; echo $?; cat o',
  'for n in 1 2; do { echo $n; break; } >o; done; set -C; { echo b; } 2>/dev/null >|p; cat o p',
  'echo "exec >log" >to.sh; bash -c ". ./to.sh; echo a"; echo first; cat log',
  '. ./two-lib.sh a 2>/dev/null | rev; . ./two-lib.sh b >o 2>&1; echo first; cat o',
  '. ./two-lib.sh a 2>/dev/null; f "$(f b 2>&1)" 2>/dev/null; eval \'x=$(f c 2>&1)\'; echo "[$x]"',
  'f() { echo 2; }; echo $(( $(echo 1) + 1 )); cat <(f) <<<"$(f)"; cat <<<"$(( $(echo 3) ))"',
  'f() { echo a; } >o; f; echo first; cat o',
  'f() { [ $1 = 0 ] && echo 0 || echo "($(f $(($1 - 1))))"; }; f 2',
  'f() { echo a; }; type f | grep -c tty',
  'seq 2 | ./lines.sh; seq 2 | bash lines.sh; seq 2 >n; . ./lines.sh <n; seq 2 | . ./lines.sh',
  '. ./lib.sh a b; echo $? ${m[k]} $n $PWD',
  '. ./outer.sh arg 2>/dev/null',
  'bash log.sh; echo c; cat log',
  'export shown=1; hidden=2; ./env.sh; shown=3 ./env.sh; env a=6 printenv a',
  './none 2>/dev/null; echo $?; touch t; ./t 2>/dev/null; echo $?; /bin/echo é; . ./none 2>/dev/null; echo $?',
  'seq 2 | xargs -n 1 echo; echo a >&2 2>/dev/null; echo b 2>&1 >/dev/null',
  'echo "echo new" >env.sh; ./env.sh; echo "echo more" >>env.sh; ./env.sh',
  'mkdir d; ln -s d l; ln -s d/f k; echo a >l/f; echo b >>k; cat d/f; cp -r d e; mv e/f e/g; rm l/f; ls d e',
  'printf "\\x00\\x01é" >b; cat b b >c; base64 c; echo //4= | base64 -d >d; cp d e; cat e >>d; base64 d',
])('%s prints what the real bash does', async (line) => {
  const cwd = mkdtempSync(join(tmpdir(), 'demo-bash-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(SCRIPTS)) writeFileSync(join(cwd, name), text, { mode: 0o755 });
  const expected = execFileSync('bash', ['-c', `exec 2>&1; ${line}; true`], { cwd, encoding: 'utf8' });
  const shell = start(homeWith(SCRIPTS));
  await shell.run('chmod +x *.sh');
  expect(stripVTControlCharacters((await shell.run(line)).output)).toBe(expected);
});

test('read gives text, from the keyboard or a file', async () => {
  const line =
    'read -rp "? " a b; echo "$a $b" >f; while read; do echo "$REPLY"; done <f >g; echo ${#a}; cat g';
  expect((await start().run(line, { answers: ['café 日本'] })).output).toBe('4\ncafé 日本\n');
});

test('an alias keeps its own redirection', async () => {
  const shell = start();
  await shell.run('alias note="echo a >>notes.txt"');
  expect((await shell.run('note; echo first; cat notes.txt')).output).toBe('first\na\n');
});

test.each([
  'echo kept >k; echo go; sleep 999',
  '{ echo kept; echo go >/dev/tty; sleep 999; } >k',
  'for n in kept; do echo $n; echo go >&2; sleep 999; done >k',
  'bash -c "echo kept; echo go >&2; sleep 999" >k',
  'f() { echo kept; echo go >&2; sleep 999; }; f >k',
])('Ctrl+C keeps what %s has written', async (line) => {
  const home = homeWith({});
  const interrupt = new AbortController();
  await start(home).run(line, { signal: interrupt.signal, onWrite: () => interrupt.abort() });
  expect((await start(home).run('cat k')).output).toBe('kept\n');
});

test('two shells that append to one file at once lose no line', async () => {
  const home = homeWith({});
  await Promise.all(['a', 'b'].map((id) => start(home).run(`for n in {1..50}; do echo ${id}$n >>log; done`)));
  expect((await start(home).run('sort -u log | wc -l')).output).toBe('100\n');
});

test('files move into the home folder and out of it', async () => {
  const home = homeWith({ 'a/b': 'b\n', c: 'c\n' });
  const shell = start(home);
  await shell.run('mkdir /tmp/d; echo e >/tmp/d/e; mv /tmp/d .; mv a /tmp; cp /tmp/a/b d; mv c ./c');
  expect([...home.files.keys()].sort()).toEqual(['c', 'd', 'd/b', 'd/e']);
  await shell.run('rm -rf ~');
  expect([...home.files.keys()]).toEqual([]);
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
