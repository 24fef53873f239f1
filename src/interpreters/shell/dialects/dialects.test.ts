import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { testWith } from '../testing.js';
import { bash } from './bash.js';
import { fishKeys } from './fish-keys.js';
import { isOpenInFish } from './fish-syntax.js';
import { zsh } from './zsh.js';

testWith(['fish'], 'a text is open in fish if fish says so', () => {
  // prettier-ignore
  const texts = [
    'echo end', 'echo if', 'if true', 'if true; echo; else if false; end', 'for i in 1 2\necho $i', 'begin; begin; end',
    'function f\nend', 'switch a; case a', 'not while true', "echo 'a\\'", 'echo "a\\"', 'echo (ls', 'echo (if true; end)',
    'ls |', 'true &&\n', 'ls # "', 'echo a#"', 'end', 'echo and begin', 'ls &',
  ];
  for (const text of texts) {
    const { status } = spawnSync('fish', [
      '--no-config',
      '-ic',
      'commandline -r -- $argv[1]; commandline --is-valid',
      text,
    ]);
    expect([text, isOpenInFish(text)]).toEqual([text, status === 2]);
  }
});

test.each([
  [String.raw`bind \ct fzf-file-widget`, '\x14'],
  [String.raw`bind \cx\ce 'my edit'`, '\x18\x05'],
  [String.raw`bind \e\[1\;5A up`, '\x1b[1;5A'],
  ['bind ctrl-x,ctrl-e edit', '\x18\x05'],
  ['bind -m insert alt-c cd', '\x1bc'],
  ['bind ctrl-delete kill', '\x1b[3;5~'],
  ['bind ctrl-up up', '\x1b[1;5A'],
  ['bind -k up up', '\x1b[A'],
  ["bind '!' bang", '!'],
  ['bind -M insert ctrl-t other', undefined],
  ['bind ctrl-shift-z unsent', undefined],
])('fish lists %s', (row, keys) => expect(fishKeys(row, 'default')[0]?.keys).toBe(keys));

test("zsh's keys are unquoted", () => {
  const listing =
    String.raw`"^X^E" edit` +
    '\n' +
    String.raw`"^[\"" quote` +
    '\n' +
    String.raw`"^[\^" up` +
    '\n"^?" del\n" "-"~" self-insert';
  expect(zsh.readSetUp([listing]).keys.map(({ keys }) => keys)).toEqual([
    '\x18\x05',
    '\x1b"',
    '\x1b^',
    '\x7f',
  ]);
});

test("a row of bash's history that looks like an entry stays in its own", () => {
  expect(bash.readLines(['    9  cat <<E\n    1  a\nE\n   10* edited'])).toEqual([
    'cat <<E\n    1  a\nE',
    'edited',
  ]);
});
