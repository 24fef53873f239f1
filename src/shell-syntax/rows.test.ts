import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testWith } from '../interpreters/shell/testing.js';
import { joinRows, splitCommands } from './rows.js';
import { script } from './testing.js';

test.each([
  ['for f in a b\ndo\necho $f\ndone', 'for f in a b; do echo $f; done'],
  ['for f\nin a\ndo :\ndone', 'for f in a; do :; done'],
  ['if true\nthen a\nelse\nb\nfi', 'if true; then a; else b; fi'],
  ['a |\nb &&\n\nc', 'a | b && c'],
  ['f()\n{\na\n}', 'f() { a; }'],
  ['case a in\na)\nx\n;;\nb) y ;;\nesac', 'case a in a) x; ;; b) y ;; esac'],
  ['x=(a\nb)', 'x=(a b)'],
  ['x=($(a)\nb\n$(c)\nd)\ne', 'x=($(a) b $(c) d); e'],
  ['x=("a\nb")\nc', 'x=("a\nb"); c'],
  ['grep "x=(" a\nb', 'grep "x=(" a; b'],
  ['echo $(a\nb)\nc', 'echo $(a\nb); c'],
  ['(a\nb)\nc', '(a; b); c'],
  ['echo :\\)\nb', 'echo :\\); b'],
  ['echo \\;\nb \\\\;\nc', 'echo \\;; b \\\\; c'],
  ['case a in\n(a)\nx;;\nesac', 'case a in (a) x;; esac'],
  ['case a in a)\nx;; "(")\ny;;\nesac', 'case a in a) x;; "(") y;; esac'],
  ['case a in\n# comment\na)\nx\nesac', 'case a in\n# comment\na) x; esac'],
  ['echo $(case a in\na)\nx;;\nesac)\nb', 'echo $(case a in\na)\nx;;\nesac); b'],
  ['for f in a;  do\nb\ndone', 'for f in a;  do b; done'],
  ['function f\n{\na\n}', 'function f { a; }'],
  ['echo a \\\n\nb', 'echo a ; b'],
  ['a && \\\n\nb', 'a &&  b'],
  ['a; case a in a)\nx\nesac', 'a; case a in a) x; esac'],
  ['echo do\nb', 'echo do; b'],
  ['echo a \\\nb', 'echo a b'],
  ['echo {\nrm y', 'echo {; rm y'],
  ['echo \\\n{\nrm y', 'echo {; rm y'],
  ['echo $(a) do\nb', 'echo $(a) do; b'],
  ['echo { then\nb', 'echo { then; b'],
  ['x=()\nb', 'x=(); b'],
  ['a\nin.sh', 'a; in.sh'],
  ['a ${x//;;/}\nb', 'a ${x//;;/}; b'],
  ['for o; do case $o in\na) b;;\nesac\ndone', 'for o; do case $o in a) b;; esac; done'],
  ['case $(a) in\n@(a|b))\nc\n;;\nesac\nd', 'case $(a) in @(a|b)) c; ;; esac; d'],
  ['if a; then if\nb\nthen {\nc\n} fi fi', 'if a; then if b; then { c; } fi fi'],
  ['for f do\na\ndone', 'for f do a; done'],
  ['for ((;;)) do\na\ndone\nb', 'for ((;;)) do a; done; b'],
  ['! {\na\n}', '! { a; }'],
  ['[[\na &&\n( b )\n]]\nc', '[[ a && ( b ) ]]; c'],
  ['[[ $(a\nb) ]]', '[[ $(a\nb) ]]'],
  ['echo [[\nb', 'echo [[; b'],
  ['echo $((1+(2)))\nb', 'echo $((1+(2))); b'],
  ['x=`a && [[ -f b ]]`\nrm y', 'x=`a && [[ -f b ]]`; rm y'],
  ['[[ a ]]>/dev/null\nb\n[[ c ]]', '[[ a ]]>/dev/null; b; [[ c ]]'],
  ["echo $'it\\'s' |\ncat", "echo $'it\\'s' | cat"],
  ['echo "$(printf "a=(%s" b)"\nrm z', 'echo "$(printf "a=(%s" b)"; rm z'],
  ['echo "$(echo "x && [[ y")"\nrm z', 'echo "$(echo "x && [[ y")"; rm z'],
  ['time -p {\na\n}', 'time -p { a; }'],
  ['coproc N {\na\n}', 'coproc N { a; }'],
])('%j becomes %j', (rows, joined) => {
  expect(joinRows(rows)).toBe(joined);
});

test.each([
  'echo "a\n\nb"',
  'cat <<E\na\nE\nb',
  'a # comment\nb',
  'echo $((1+\n2))',
  '(((1)+\n2))',
  'echo ${x:-a\n\nb}',
  'cat <<1\na\n1',
  'echo "$(echo "a\nb")"',
  'a\nfi\nb',
])('%j needs its line breaks', (rows) => {
  expect(joinRows(rows)).toBe(rows);
});

/** bash prints a function in a layout of its own, whatever the layout was in which it read it. */
function asBashReads(code) {
  const { stdout, stderr } = spawnSync('bash', {
    input: `g() {\n${code}\n}\ndeclare -f g`,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  return stdout;
}

testWith(['bash'], 'joined rows mean to bash what they meant before', () => {
  fc.assert(
    fc.property(script, (code) => void expect(asBashReads(joinRows(code))).toBe(asBashReads(code))),
    { seed: 25, numRuns: 300 },
  );
});

testWith(['bash'], 'rows are joined as in the history of bash', () => {
  for (const code of ['cat <<1\na\n1', 'echo "$(echo "a\nb")"', 'echo `:\n:`', 'if :\nthen x=(a\nb)\nfi']) {
    const input = `${code}\necho; echo ==; fc -ln 1 1\n`;
    const env = { PATH: process.env.PATH, HISTFILE: '' };
    const { stdout } = spawnSync('bash', ['--norc', '-i'], { input, env, encoding: 'utf8' });
    expect(joinRows(code)).toBe(stdout.split('==\n')[1].trim());
  }
});

test('a command ends where the shell would run or refuse it, and what never ends is taken row by row', () => {
  const commands = ['a |\nb', 'if a; then done', 'cat <<E # c\nif\nE', 'for i\nin a\ndo b\ndone', 'a "', 'b'];
  expect(splitCommands(commands.join('\n'))).toEqual(commands);
});
