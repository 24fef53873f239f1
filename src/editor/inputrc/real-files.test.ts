import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { configure, Driver } from '../testing.js';

const keys = String.raw;

function bash(script) {
  const env = { PATH: process.env.PATH, INPUTRC: '/dev/null', TERM: 'xterm', LC_ALL: 'C.UTF-8' };
  return spawnSync('bash', ['--norc', '-c', `set -o emacs; ${script}`], { env, encoding: 'utf8' }).stdout;
}

const hasBash5 = Number(bash('echo $BASH_VERSINFO')) >= 5;

describe.skipIf(!hasBash5)("what the machine's bash prints loads in silence, and works", () => {
  const dump = (keymap) => `echo set keymap ${keymap}; bind -m ${keymap} -p; bind -m ${keymap} -s`;

  test('in Emacs mode', () => {
    const custom = keys`bind '"\C-xq": "\"é\\"'; bind '"\e\e[D": backward-word'`;
    const inputrc = bash(`${custom}; bind -v; ${dump('emacs')}`);
    const driver = new Driver({ inputrc }).type(keys`one two\eB\C-d\C-e\C-xq\r\C-d`);
    expect(inputrc).toContain('edit-and-execute-command');
    expect([driver.warnings, driver.accepted, driver.count('eof')]).toEqual([[], ['one wo"é\\'], 1]);
  });

  test('in vi mode', () => {
    const custom = `set -o vi; bind '"jk": vi-movement-mode'`;
    const inputrc = bash(`${custom}; bind -v; ${dump('vi-insert')}; ${dump('vi-command')}`);
    const driver = new Driver({ inputrc }).type(keys`jam twojkbxAé⎋0x\r`);
    expect([driver.warnings, driver.accepted]).toEqual([[], ['am woé']]);
  });
});

test.each([
  '$include /etc/inputrc',
  '$include  /usr/local/etc/inputrc',
  'set colored-stats on\nset mark-symlinked-directories On\nset visible-stats on\nset match-hidden-files off',
  'set page-completions off\nset completion-query-items 200\nset completion-prefix-display-length 2',
  'set convert-meta on\nset revert-all-at-newline off\nset history-size 500\nset bell-style on',
  'set blink-matching-paren off\nset horizontal-scroll-mode Off # as it is',
  keys`"\e[": skip-csi-sequence`,
  '\ufeff# a comment after a byte order mark',
])('%j gives no warning', (inputrc) => {
  expect(configure({ inputrc }).warnings).toEqual([]);
});

test('one warning names the line and the cause of all that is skipped', () => {
  const inputrc = keys`set blink-matching-paren on
    $include ~/.inputrc.local
    "\C-o": dump-macros
    $if mode=vi`;
  expect(configure({ inputrc }).warnings).toEqual([
    'inputrc line 1: set blink-matching-paren on is not supported; line 2: $include ~/.inputrc.local is not supported; ' +
      'line 3: "dump-macros" is no command; line 4: $endif is missing',
  ]);
});

test('that warning stays short for a file that is no inputrc', () => {
  const [warning, ...others] = configure({ inputrc: 'nonsense\n'.repeat(1000) }).warnings;
  expect([warning, others]).toEqual([expect.stringMatching(/line 20: [^;]*; and 980 more$/), []]);
});
