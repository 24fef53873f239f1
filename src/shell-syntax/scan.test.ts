import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testWith } from '../interpreters/shell/testing.js';
import { scan, shellWords } from './scan.js';
import { script } from './testing.js';

/** Given all of its input, bash says that it had expected more. */
function bashWantsMore(text) {
  const { stderr } = spawnSync('bash', ['-n'], { input: `${text}\n`, encoding: 'utf8' });
  return (
    /unexpected (EOF|end of file|token `EOF')|delimited by end-of-file/.test(stderr) ||
    /(?<!\\)\\$/.test(text)
  );
}

testWith(['bash'], 'after each row of a script, it is open just if bash finds it so', () => {
  fc.assert(
    fc.property(script, (text) => {
      const rows = text.split('\n');
      for (let count = 1; count <= rows.length; count++) {
        const start = rows.slice(0, count).join('\n');
        expect([start, scan(start).isOpen]).toEqual([start, bashWantsMore(start)]);
      }
    }),
    { seed: 15, numRuns: 200 },
  );
});

test.each(['fi; if', 'echo ); "', 'a | | b |', 'if a; then b; done; {'])(
  'the shell gets %s, to refuse it',
  (text) => {
    expect(scan(text).isOpen).toBe(false);
  },
);

test.each([
  'for i in a b; echo $i',
  'for i (a b) echo $i',
  'if [[ a ]] { b } else { c }',
  'while (( 0 )) { a }',
  '{ echo a }',
  'ls *(.)',
  'sleep 9 &|',
  'f(){ echo a}',
  'if [[ a ]] echo b',
  'if { a } { b }',
  `echo "\${x:-it's}"`,
  '() { a }',
])("zsh's short form %s is finished", (text) => expect(scan(text, true).isOpen).toBe(false));

test.each([
  [String.raw`a "b\"\c" 'd\' $'\t\'' e\ f # g`, ['a', 'b"\\c', 'd\\', "\t'", 'e f']],
  ['a "$(b; c)" ${d} e\\\nf ""', ['a', '$(b; c)', '${d}', 'ef', '']],
  ...['a | b', 'a >b', 'a $(b)', 'a `b`', 'a $((1))', 'a (b)', 'a )', 'a "b', 'a # b\nc'].map((line) => [
    line,
    undefined,
  ]),
])('the words of %j', (line, words) => expect(shellWords(line)).toEqual(words));

test('depth costs no stack, and length only linear time', () => {
  expect(scan(`a=(${'b=(x#) '.repeat(200_000)})`).isOpen).toBe(false);
  expect(scan(`cat <<E\n${'a\\\n'.repeat(400_000)}\nE`).isOpen).toBe(false);
  expect(scan('A'.repeat(1e6) + '[1]'.repeat(2e5)).isOpen).toBe(false);
  expect(scan('$('.repeat(200_000)).isOpen).toBe(true);
});
