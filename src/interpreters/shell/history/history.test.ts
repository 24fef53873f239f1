import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { FISH_3 } from '../../../../e2e/shell/servers.js';
import { KEY, pasted, until } from '../../../addon/testing.js';
import { History } from '../../../history/history.js';
import { connected, serve, testWith } from '../testing.js';

const SECRET = 'Zq01madeUp9x';
const fish = {
  path: '.local/share/fish/fish_history',
  row: (line) => `- cmd: ${line}\n  when: 1700000000\n`,
  rc: '',
};
const SHELLS = {
  bash: {
    path: '.bash_history',
    row: (line) => `${line}\n`,
    rc: 'HISTSIZE=200000 HISTFILESIZE=200000; shopt -s histappend',
  },
  zsh: { path: '.zsh_history', row: (line) => `${line}\n`, rc: 'HISTSIZE=200000 SAVEHIST=200000' },
  [FISH_3]: fish,
  fish,
};

describe.each(['bash', 'zsh'])('a reference in a paste for %s', (shell) => {
  const PASTES = [
    'say new\nsay !$',
    'say one\nsay two\nsay !-2:$ !-3:$ !-1:$',
    'say !sa:$ a\nsay new\nsay !sa:$ !?ol?%',
    'say new\n\nsay !$ next\nsay !$',
    'say new\nfor i in a; do\nsay in\nsay !$\ndone',
    'say new\n say unlisted\nsay !$',
    'say new\nsay new\nsay !-2:$',
  ];
  const rc = 'HISTCONTROL=ignoreboth; say() { echo "$*" >>~/said; }';

  async function said(open) {
    const server = await serve('ttyd', shell, { rc, files: { said: '' } });
    const term = await open(server);
    const read = () => readFileSync(join(server.home, 'said'), 'utf8');
    for (const [index, text] of PASTES.entries()) {
      term.press('say old', '\r', pasted(text), '\r', `say end ${index}`, '\r');
      await until(() => expect(read()).toContain(`end ${index}`));
    }
    return read();
  }

  testWith(['ttyd', shell], 'names the line that it does in a plain terminal', async () => {
    const plain = await said((server) => server.openPlain());
    expect(plain).toContain(shell === 'bash' ? 'old\nnew\nnew\nend 0' : 'old\nnew\nold\nend 0');
    const open = async (server) => {
      const term = server.open();
      await term.ready;
      return term;
    };
    expect(await said(open)).toBe(plain);
  });
});

describe.each(Object.keys(SHELLS).map((shell) => [shell, shell === 'bash' ? '' : ' @slow']))(
  'the history of %s%s',
  (shell) => {
    const it = (name, work) => testWith(['ttyd', shell], name, work);
    const { path, row, rc: sizes } = SHELLS[shell];
    const options = (lines, rc = '') => ({
      rc: `${sizes}\n${rc}`,
      files: { [path]: lines.map(row).join('') },
    });
    const start = (lines = [], rc = '') => connected('ttyd', shell, options(lines, rc));
    const fileOf = ({ server }) =>
      existsSync(join(server.home, path)) ? readFileSync(join(server.home, path), 'utf8') : '';

    /** The history file once the shell has saved this last line. */
    async function savedFile(term) {
      await term.run('echo last');
      term.hangUp();
      await until(() => expect(fileOf(term)).toContain('echo last'));
      return fileOf(term);
    }

    async function recalled(term, count) {
      const lines = [];
      for (let presses = 0; presses < count; presses++) {
        term.press(KEY.up, '§');
        await until(() => expect(term.addon.line.text).toContain('§'));
        term.press(KEY.backspace);
        lines.push(term.addon.line.text);
      }
      term.press('\x1b>');
      return lines;
    }

    it('is there for Up, Ctrl+R, suggestions and !, also with 100,000 lines, and is not stored', async () => {
      const lines = Array.from({ length: 100_000 }, (_, index) => `echo line ${index + 1}`).with(
        0,
        'printf oldest',
      );
      const term = await start(lines);
      expect(await recalled(term, 2)).toEqual(['echo line 100000', 'echo line 99999']);
      expect(await term.output('!77')).toBe('line 77\n');
      expect(await term.output('!printf')).toBe('oldest');
      term.press('echo line 5432');
      await until(() => expect(term.addon.suggestion).toBe('9'));
      term.press('\x15', '\x12', 'line 1000', '\x05');
      await until(() => expect(term.addon.line.text).toBe('echo line 100000'));
      expect(term.history()).toEqual(['echo line 77', 'printf oldest']);
    });

    it('shows a stored line once, and keeps those that the shell lacks', async () => {
      const server = await serve('ttyd', shell, options(['echo shell', 'echo both']));
      const term = server.open();
      term.addon.history = new History();
      for (const line of ['echo stored', 'echo both', 'echo unsaved']) term.addon.history.add(line);
      await term.ready;
      expect(await recalled(term, 5)).toEqual([
        'echo unsaved',
        'echo both',
        'echo shell',
        'echo stored',
        'echo stored',
      ]);
      term.addon.history.clear();
      expect(await recalled(term, 3)).toEqual(['echo both', 'echo shell', 'echo shell']);
    });

    it('gives a line of its file the folder, the duration and the exit code that were stored', async () => {
      const server = await serve('ttyd', shell, options(['false']));
      const history = new History();
      const open = async () => {
        const term = server.open();
        term.addon.history = history;
        await term.ready;
        return { ...term, server };
      };
      const first = await open();
      // The first only repeats the file's last line, as does the last the one before it.
      expect(await recalled(first, 1)).toEqual(['false']);
      for (const line of ['false', 'cd /usr', 'test -d bin', 'cd /etc', 'test -d bin', 'test -d bin'])
        await first.run(line);
      await savedFile(first);
      expect(history.get(1)).toMatchObject({ line: 'false', exitCode: 1, duration: expect.any(Number) });

      const second = await open();
      await second.run('cd /usr');
      second.press(KEY.f7, '^test');
      await second.shows(/s ✗ test -d bin/);
      second.press(KEY.f7);
      await second.shows(/s {3}test -d bin *\n1 of 1 in this folder/);
    });

    it('loses a line that is forgotten, in memory and in its file, and nothing else', async () => {
      const term = await start(['echo old', 'echo [g]one', 'echo kept']);
      await term.run('echo first');
      await term.run('echo [g]one', { expand: false });
      term.press(KEY.up, KEY.shiftDelete);
      await term.shows('Removed from the history');
      await term.run('echo second');
      expect(await term.output('builtin history | cat')).toMatch(/^(?![^]*\[g\]one)[^]*echo kept/);
      expect(term.history()).toEqual(['echo first', 'echo second', 'builtin history | cat']);
      expect((await savedFile(term)).match(/echo \S+/g)).toEqual(
        ['old', 'kept', 'first', 'second', 'last'].map((word) => `echo ${word}`),
      );
    });

    it('gets no secret, and no line that is not to be recorded, into its file', async () => {
      const term = await start([], shell === 'bash' ? "PROMPT_COMMAND='history -a'" : '');
      await term.run(`export API_TOKEN=${SECRET}`);
      await term.addon.run('echo unrecorded', { record: false });
      expect(await term.output('echo "$API_TOKEN$HISTIGNORE$fish_private_mode"')).toBe(`${SECRET}\n`);
      expect((await recalled(term, 2))[1]).toContain(SECRET);
      expect(await savedFile(term)).not.toMatch(/Zq01|unrecorded/);
    });

    it('never stores a password that its reader has given up on', async () => {
      const term = await start();
      const result = term.run(`bash -c 'stty -echo; echo go; sleep 0.6; stty echo'`);
      await term.shows(/\ngo$/);
      term.press('hunt');
      await result;
      term.press('er2');
      await term.shows(/hunter2\nWill not be saved/);
      term.press('\r');
      await until(() => expect(term.results).toHaveLength(2));
      expect(await savedFile(term)).not.toContain('hunt');
      expect(term.history()).toEqual([expect.stringMatching(/^bash/), 'echo last']);
    });

    it('never stores a password that was typed twice, whatever is printed and run meanwhile', async () => {
      const term = await start();
      const reader = `bash -c 'stty -echo; printf "Password: "; sleep 0.6; stty echo; echo; echo "timed out reading"'`;
      const result = term.run(reader);
      await term.shows(/\nPassword: $/);
      term.press('mustang\r', 'mustang');
      await result;
      await until(() => expect(term.addon.line.text).toBe('mustang'));
      await term.run('echo button');
      term.press('\r');
      await until(() => expect(term.results).toHaveLength(4));
      expect(await savedFile(term)).toMatch(/^(?![^]*mustang)[^]*button/);
      expect(term.history()).toEqual([reader, 'echo button', 'echo last']);
    });

    it("keeps a secret out of its file also if a key of the user's runs it, and stores only what such a key has run", async () => {
      const rc =
        {
          bash: String.raw`bind '"\C-o": "\C-m"'`,
          zsh: 'go() { zle accept-line }; zle -N go; bindkey ^O go',
        }[shell] ?? String.raw`bind \co 'commandline -f execute'`;
      const term = await start([], rc);
      for (const line of [`export API_TOKEN=${SECRET}`, 'echo by key']) term.press(line, '\x0f');
      await term.shows(/\nby key\n/);
      if (shell === 'zsh') await term.addon.run('fc -W', { record: false });
      expect(await savedFile(term)).toMatch(/^(?![^]*Zq01)[^]*by key/);
      expect(term.history()).toEqual(['echo by key', 'echo last']);
    });

    it('forgets a line that it has recorded in another spelling', async () => {
      const term = await start([], shell === 'zsh' ? 'setopt hist_reduce_blanks' : '');
      await term.run(shell === 'bash' ? 'for i in 1\ndo echo oops\ndone' : 'echo  oops ');
      term.press(KEY.up, KEY.shiftDelete);
      await term.shows('Removed from the history');
      expect(await savedFile(term)).not.toContain('oops');
    });

    it('clears no stored line for a command that only looks like a clear', async () => {
      const term = await start([], { bash: 'HISTCONTROL=ignoreboth', zsh: 'setopt hist_ignore_dups' }[shell]);
      term.addon.history.add('echo stored');
      for (const line of ['ls -c', 'ls -c', 'echo "history -c"', 'echo "history -c"']) await term.run(line);
      if (shell.includes('fish')) await term.run('history delete --exact --case-sensitive "ls -c"');
      expect(term.history()).toContain('echo stored');
    });

    it('decides what the page leaves out', async () => {
      const rc = {
        bash: "HISTCONTROL=ignoreboth HISTIGNORE='pwd:@(true|false)'; shopt -s extglob",
        zsh: "setopt hist_ignore_space; HISTORY_IGNORE='(pwd|t(r|x)ue)'; zshaddhistory() { [[ $1 != false* ]] }",
      }[shell];
      const term = await start([], rc);
      for (const line of ['echo kept', ' echo private', ...(rc ? ['pwd', 'true', 'false'] : []), 'echo too'])
        await term.run(line);
      expect(term.history()).toEqual(['echo kept', 'echo too']);
      expect(await recalled(term, 2)).toEqual(['echo too', 'echo kept']);
    });

    it('takes a line with it from the page when a command deletes that', async () => {
      const term = await start(['echo old']);
      await term.run('echo one');
      await term.run('echo two');
      const [deletion, clear] = {
        bash: ['history -d 2', 'alias h=history\nh -c'],
        zsh: [undefined, 'history() { fc -p }\nhistory -c'],
      }[shell] ?? ['history delete -eC "echo one"', 'builtin history clear'];
      if (deletion) {
        await term.run(deletion);
        expect(term.history()).toEqual(['echo two', deletion]);
        expect(await recalled(term, 3)).toEqual([deletion, 'echo two', 'echo old']);
      }
      for (const line of clear.split('\n')) await term.run(line);
      expect(term.history()).toEqual([]);
    });
  },
);

testWith(
  ['ttyd', 'bash'],
  'a full history that is read anew at each prompt deletes nothing from the page',
  async () => {
    const rc = "HISTSIZE=3 HISTFILESIZE=3 PROMPT_COMMAND='history -a; history -c; history -r'";
    const term = await connected('ttyd', 'bash', { rc });
    const lines = ['echo 1', 'echo 2', 'echo 3', 'echo 4', 'ls -c', 'echo 5', 'ls -d 1'];
    for (const line of lines) await term.run(line);
    expect(term.history()).toEqual(lines);
  },
);

testWith(['ttyd', 'zsh'], 'lines of another shell come before the last one, and are not stored', async () => {
  const server = await serve('ttyd', 'zsh', { rc: 'setopt share_history' });
  const [one, other] = [server.open(), server.open()];
  await Promise.all([one.ready, other.ready]);
  await one.run('echo first');
  await other.run('echo other');
  await one.run('echo own');
  expect(await one.output('echo !!:1 !-2:1')).toBe('own other\n');
  expect(one.history()).toEqual(['echo first', 'echo own', 'echo own other']);
});
