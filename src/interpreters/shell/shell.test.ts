import { readFileSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { BASH_COMPLETION, FISH_3 } from '../../../e2e/shell/servers.js';
import { KEY, until } from '../../addon/testing.js';
import { connected, serve, testWith } from './testing.js';

describe.each([
  ['ttyd', 'bash', ''],
  ['ttyd', 'zsh', ' @slow'],
  ['terminado', 'bash', ' @slow'],
  ['terminado', 'zsh', ' @slow'],
])('%s with %s%s', (kind, shell) => {
  const it = (name, work, ...programs) => testWith([kind, shell, ...programs], name, work);
  const start = (options) => connected(kind, shell, options);

  it('shows the greeting and the prompt once, and leaves no trace', async () => {
    const rc = `echo Welcome; PS1=$'first row\\n'$PS1; alias read=false printf=false echo='echo -n'`;
    const term = await start({ rc });
    await term.shows(/^Welcome\nfirst row\n~ \$ $/);
    expect(term.cell(2, 0).getFgColor()).toBe(2);
    expect(await term.output('echo alias')).toBe('alias');
    const listed = await term.output('fc -ln 1 | cat; env | grep __ht');
    expect(listed.trim().split('\n')[0]).toBe('echo alias');
    await term.run('exit');
    const file = join(term.server.home, `.${shell}_history`);
    await until(() => expect(readFileSync(file, 'utf8')).toMatch(/^echo alias\nfc.*\nexit\n$/));
  });

  it('keeps the state of the shell, and expands a line once', async () => {
    const term = await start();
    await term.run('mkdir sub; cd sub; f() { return $1; }; typeset name=value');
    expect((await term.run('f 7')).exitCode).toBe(7);
    expect(await term.output('echo $? $_ $name')).toBe('7 7 value\n');
    expect(term.screen()).toMatch(/\n~\/sub \$ echo .*\n7 7 value\n~\/sub \$ $/);
    await term.run(`echo '"!!"'`);
    term.addon.expansion = 'off';
    expect(await term.output('echo "!!" !$')).toBe('!! !$\n');
    expect(term.addon.history.get(2)).toMatchObject({ line: 'f 7', exitCode: 7 });
    expect((await term.run('fi')).output).toMatch(/^\w+: (syntax|parse) error near/);
    expect(await term.output('# nothing')).toMatch(shell === 'zsh' ? /not found/ : /^$/);
  });

  it('gets any text to the shell intact', async () => {
    const term = await start();
    const text = `\ttab \\n %s \x03\x04\x13\x1e\x1f\x7f 日本😀 ${'long '.repeat(20_000)}\n\n  last`;
    await term.run(`cat >file <<'END'\n${text}\nEND`);
    expect(readFileSync(join(term.server.home, 'file'), 'utf8')).toBe(`${text}\n`);
    term.press('for i in 1 2\r', 'do echo "$i\r', '"; done\r');
    await until(() => expect(term.results.at(-1).output).toBe('1\n\n2\n\n'));
    expect((await term.run('echo a\0b')).error).toMatch(/NUL/);
  });

  it('lets the shell ask for the rest of a line from run', async () => {
    const term = await start();
    const result = term.run('echo "a');
    await term.shows(/> $/);
    term.press('b"\r');
    expect((await result).output).toMatch(/a\nb\n$/);
  });

  it('passes keys to a program, and records none', async () => {
    const term = await start();
    term.press('echo go; cat\r');
    await term.shows(/\ngo$/);
    term.press('secret\r', '\x04');
    await term.shows(/go\nsecret\nsecret\n~ \$ $/);
    term.press('sh -c "echo on; exec sleep 99"\r');
    await term.shows(/\non$/);
    term.press('\x1a');
    await until(() => expect(term.results.at(-1).exitCode).toBe(148));
    expect(await term.output('jobs')).toMatch(/sleep 99/);
    const resumed = term.run('kill -9 %1; sh -c "echo again; exec sleep 99"');
    await term.shows(/^again$/m);
    term.addon.interrupt();
    expect(await resumed).toMatchObject({ exitCode: 130 });
    expect(term.history().join()).not.toContain('secret');
  });

  it('leaves the terminal to a program that outlasts a second interrupt', async () => {
    const term = await start();
    const result = term.run(`sh -c 'trap "" INT; echo go; read -r line; echo "[$line]"'`);
    await term.shows(/\ngo$/);
    term.addon.interrupt();
    await term.shows(/\ngo\n\^C$/);
    term.addon.interrupt();
    expect((await result).exitCode).toBe(130);
    const next = term.run('echo next');
    term.press('typed\r');
    expect((await next).output).toBe('next\n');
    expect(term.screen()).toContain('[typed]');
  });

  it('sends the stand-ins for the keys that browsers keep', async () => {
    const term = await start();
    const result = term.run('stty raw -echo; echo go; head -c 6 | od -An -tx1; stty sane');
    await term.shows(/\ngo$/);
    term.press('\x18', 'w', '\x18', 'n', '\x18', 't', '\x18', 'q', '\x18');
    expect((await result).output).toContain('17 0e 14 18 71 18');
  });

  it('gives back type-ahead in order, also what was under way when the command ended', async () => {
    const term = await start({ roundTripMs: 60 });
    term.press('echo go; until [ -e done ]; do sleep 0.01; done\r');
    await term.shows(/\ngo$/);
    term.press('echo one\r', 'echo !$ t');
    await term.shows(/echo !\$ t$/);
    writeFileSync(join(term.server.home, 'done'), '');
    const rest = 'wo three four five six seven';
    for (const key of rest) await new Promise((typed) => setTimeout(() => typed(term.press(key)), 10));
    await until(() => expect(term.addon.line.text).toBe(`echo !$ t${rest}`));
    expect(term.history().slice(1)).toEqual(['echo one']);
    term.press('\r');
    await until(() => expect(term.results.at(-1).output).toBe(`one t${rest}\n`));
  });

  it('goes on when Ctrl+S has stopped the output', async () => {
    const term = await start({ roundTripMs: 60 });
    const stopped = term.run('echo go; sleep 0.02');
    await term.shows(/\ngo(\n|$)/);
    term.press('\x13');
    await stopped;
    term.press('\x07');
    expect(await term.output('ls')).toBe('');
  });

  it('takes no imitation for a mark', async () => {
    const term = await start();
    const fakes = String.raw`\e]133;D;0\a\e]7717;0123456789abcdef;state0123456789abcdef;status=00123456789abcdef\a\e[?2004h\e]7717;0;boot0\a`;
    const result = await term.run(`printf '${fakes}'; sleep 0.1; echo end; false`);
    expect(result).toMatchObject({ output: 'end\n', exitCode: 1 });
    const listed = await term.run(
      'set; typeset -f; bind -v; bind -X; bindkey; trap; sleep 0.1; echo end; (exit 4)',
    );
    expect(listed).toMatchObject({ output: expect.stringMatching(/end\n$/), exitCode: 4 });
    expect(term.screen()).toMatch(/\n~ \$ $/);
  });

  it('keeps the line being typed whole while a background job prints', async () => {
    const term = await start();
    await term.run('mkfifo pipe; (cat pipe &)');
    term.press('unsent');
    await writeFile(join(term.server.home, 'pipe'), 'late\n');
    await term.shows(/late\n(~ \$ )?unsent$/);
    term.press('\x01', 'echo ', '\r');
    await term.shows(/late\n(~ \$ )?echo unsent\nunsent\n~ \$ $/);
  });

  it('tells the size, at the prompt and during a command', async () => {
    const term = await start();
    term.terminal.resize(70, 20);
    expect(await term.output('stty size')).toBe('20 70\n');
    const result = term.run('echo go; read x; stty size');
    await term.shows(/\ngo$/);
    term.terminal.resize(60, 15);
    term.press('\r');
    expect((await result).output).toBe('go\n\n15 60\n');
  });

  it('survives what users do to their shell', async () => {
    const term = await start();
    const changes = {
      bash: ['PROMPT_COMMAND=:', 'PROMPT_COMMAND+=(:)', 'set -o vi', 'set -H', 'source ~/.bashrc'],
      zsh: ['precmd_functions=()', 'bindkey -v', 'setopt ksharrays shwordsplit', 'source ~/.zshrc'],
    }[shell];
    await term.run('set -x');
    expect(await term.output('set +x')).toMatch(/^\+.* set \+x\n$/);
    for (const change of [
      ...changes,
      'readonly index=1 count=2 mark=3',
      'set -eua',
      'IFS=x',
      "trap 'echo mine' INT",
      'exec 2>log',
    ]) {
      await term.run(change);
      expect([change, await term.output(`printf '%s' "a"'!b'`)]).toEqual([change, 'a!b']);
    }
    expect(await term.output('trap')).toContain('echo mine');
  });

  it('ends a flood at Ctrl+C, however often that is pressed', async () => {
    const term = await start();
    const result = term.run('yes');
    await term.shows(/(y\n){900}/);
    term.press('\x03', '\x03');
    await term.settle();
    term.press('\x03');
    expect((await result).exitCode).toBe(130);
    expect(await term.output('echo alive')).toBe('alive\n');
  });

  it(
    "completes with the shell's completion system, and keeps the keys that follow in order",
    async () => {
      const rc = { bash: `. ${BASH_COMPLETION}`, zsh: 'autoload compinit; compinit -u' }[shell];
      const term = await start({ rc, files: { "my folder/it's.txt": '' }, roundTripMs: 40 });
      term.press('git cherry-p', '\t', '-x', '\x01', 'echo ', '\r', 'cat my', '\t', 'i', '\t');
      await until(() => expect(term.addon.line.text).toBe("cat my\\ folder/it\\'s.txt "));
      expect(term.results).toMatchObject([
        { line: 'echo git cherry-pick -x', output: 'git cherry-pick -x\n', exitCode: 0 },
      ]);
      await term.shows(/^~ \$ echo git cherry-pick -x\ngit cherry-pick -x\n~ \$ cat my.*txt $/);
    },
    'git',
    'bash-completion',
  );

  it("leaves Tab to the host's completer, and the prompt to its setting", async () => {
    const server = await serve(kind, shell);
    const term = server.open();
    Object.assign(term.addon, { prompt: 'mine> ', complete: () => ({ from: 0, items: ['echo host'] }) });
    await term.ready;
    term.press('ec', '\t', '\r');
    await term.shows(/^mine> echo host\nhost\nmine> $/);
  });

  it("keeps the shell's prompt whole around what the page prints, clears and refuses", async () => {
    const term = await start({ rc: "PS1=$'above\\n'$PS1" });
    term.addon.addEventListener(
      'ht-line',
      (event) => event.detail.line === 'refused' && event.preventDefault(),
    );
    term.press('ech');
    await term.addon.write('note\n');
    await term.shows(/^note\nabove\n~ \$ ech$/);
    term.addon.clear();
    term.press('o 1\r');
    await term.shows(/^above\n~ \$ echo 1\n1\nabove\n~ \$ $/);
    term.press('refused\r', '!none\r', 'echo 2\r');
    await term.shows(/refused\nabove\n~ \$ !none\n.*not found\nabove\n~ \$ echo 2\n2\nabove\n~ \$ $/);
  });

  it(
    'goes on in the shell that exec starts',
    async () => {
      const term = await start();
      await term.run('export kept=yes');
      await term.run(
        `again() { command exec ${shell}; }`.replace('command', shell === 'bash' ? 'command' : ''),
      );
      expect((await term.run('again')).exitCode).toBe(0);
      const other = shell === 'bash' ? 'zsh' : 'bash';
      for (const program of [shell, other]) {
        expect((await term.run(`exec ${program}`)).exitCode).toBe(0);
        expect(await term.output('echo $kept $0')).toBe(`yes ${program}\n`);
      }
      expect(term.screen()).toMatch(/\n~ \$ exec \w+\n~ \$ echo \$kept \$0\nyes \w+\n~ \$ $/);
    },
    'bash',
    'zsh',
  );

  it(
    'keeps type-ahead from a shell that exec is still starting, unless that asks for it',
    async () => {
      const term = await start({
        rc: '[ -z "$SLOW" ] || { echo loading; sleep 1; }; [ -z "$ASK" ] || { printf "Go on? "; read -r ASK; }',
      });
      await term.run('export SLOW=1');
      term.press(`exec ${shell}\r`);
      await term.shows(/loading$/);
      term.press('echo ahead\r');
      await until(() => expect(term.results.at(-1)).toMatchObject({ line: 'echo ahead', output: 'ahead\n' }));

      await term.run('export SLOW= ASK=1');
      const replaced = term.run(`exec ${shell}`);
      await term.shows(/Go on\? $/);
      term.press('yes\r');
      await replaced;
      expect(await term.output('echo $ASK')).toBe('yes\n');
    },
    'bash',
    'zsh',
  );

  it("tells the status of exit beside the user's own trap, and survives set -e", async () => {
    const term = await start({ rc: `trap 'echo "bye $?" >bye' EXIT; set -e` });
    term.press('\r', 'half', '\t', '\x03');
    await term.run('false && true');
    expect((await term.run('exit 3')).exitCode).toBe(3);
    expect(readFileSync(join(term.server.home, 'bye'), 'utf8')).toBe('bye 3\n');
    await term.shows('exited with status 3');
  });

  it('drops the line at a Ctrl+C that comes while Tab is under way', async () => {
    const term = await start({ files: { 'my file': '', 'my folder/x': '' } });
    for (const [index, tabs] of ['\t', '\t\t'].entries()) {
      term.press('rm my', ...tabs, '\x03', 'echo right', '\r');
      await until(() => expect(term.results[index]).toMatchObject({ line: 'echo right', output: 'right\n' }));
    }
  });

  it('types nothing into a program that a key has started, and that outlasts Ctrl+C', async () => {
    const rc = { bash: String.raw`bind '"\C-g": "bash ask\r"'`, zsh: String.raw`bindkey -s ^G 'bash ask\r'` }[
      shell
    ];
    const ask = 'trap : INT; echo go; sleep 9; sleep 1.5; echo name; read -r x; echo "[${#x}]"';
    const term = await start({ rc, files: { ask } });
    term.press('\x07');
    await term.shows(/\ngo$/);
    term.press('\x03');
    await term.shows(/name$/);
    term.press('bob\r');
    await term.shows(/\[3\]\n~ \$ $/);
  });

  it('logs out after TMOUT', async () => {
    const term = await start();
    await term.run('TMOUT=1');
    await term.shows(/Press Enter to reconnect/);
  });

  it('has all of a flood in the result, though the screen may skip', async () => {
    const term = await start();
    const { output } = await term.run('seq 1 1500000');
    const all = Array.from({ length: 1_500_000 }, (_, index) => `${index + 1}\n`).join('');
    expect(output.slice(output.indexOf('\n') + 1) === all.slice(-8_000_000)).toBe(true);
  });

  it("lets the shell's own editor read an answer, and records none", async () => {
    const term = await start();
    const read = { bash: "read -ep 'name: ' name", zsh: "name=; vared -p 'name: ' name" }[shell];
    const result = term.run(`${read}; echo "[$name]"`);
    await term.shows(/\nname: $/);
    term.press('Ada!!', '\r');
    expect((await result).output).toMatch(/\[Ada!!\]\n$/);
    expect(await term.output('echo next')).toBe('next\n');
    expect(term.history()).toHaveLength(2);
  });

  it('says that the shell has exited, and reconnects at Enter', async () => {
    const term = await start();
    await term.run('name=old');
    const [exited, waiting] = await Promise.all([term.run('exit 3'), term.run('touch never')]);
    expect([exited.exitCode, waiting.error]).toEqual([3, 'the shell is not connected']);
    await term.shows(/exited with status 3\.\nPress Enter to reconnect\. $/);
    term.press('cd /\r', 'touch never\r', 'kept');
    await term.shows(/reconnect\. cd \/\n~ \$ cd \/\n.*touch never\n.*kept$/);
    expect(await term.output('echo "[$name]"; ls')).toBe('[]\n');
  });

  it('keeps unsent text when the connection drops, and sends no line twice', async () => {
    const term = await start();
    const result = term.run('echo once >>log; echo go; sleep 1');
    await term.shows(/\ngo$/);
    term.server.drop();
    expect(await result).toMatchObject({ exitCode: 255, error: expect.stringContaining('is unknown') });
    await term.shows(/connection was lost: .*\nPress Enter/s);
    term.press('password\r');
    await until(() => expect(term.addon.waitsFor).toBe('line'));
    await term.run('true');
    expect(term.screen()).not.toContain('password');

    term.press('cat l');
    term.server.drop();
    await term.shows(/reconnect\. $/);
    term.press('og\r');
    await term.shows(/\n~ \$ cat log$/);
    term.press('\r');
    await until(() => expect(term.results.at(-1).output).toBe('once\n'));
  });

  it('keeps the lines apart and in order that were typed around a failed reconnection', async () => {
    const server = await serve(kind, shell);
    let attempts = 0;
    let fail;
    const failure = () => new Promise((_resolve, reject) => (fail = reject));
    const term = server.open((transport) => (host) => (++attempts === 2 ? failure() : transport(host)));
    await term.run('exit');
    await term.shows(/reconnect\. $/);
    term.press('cd /\r');
    await until(() => expect(attempts).toBe(2));
    term.press('pwd\r', 'l');
    fail(new Error('No route.'));
    await term.shows(/No route\.\nPress Enter to reconnect\. $/);
    term.press('s\r');
    await term.shows(/\n~ \$ cd/);
    expect(term.addon.line.text).toBe('cd /\npwd\nls');
  });

  it('runs no half of a line, wherever the connection cuts it', async () => {
    const server = await serve(kind, shell);
    let allowed = Infinity;
    let length;
    const term = server.open((transport) => async (host) => {
      const { write, resize } = await transport(host);
      const cutting = (data) => {
        if (!data.includes('touch')) return write(data);
        length = data.length;
        write(data.slice(0, allowed));
        if (allowed < length) host.close(new Error('cut'));
      };
      return { resize, write: cutting };
    });
    await term.run('touch whole; rm whole');
    for (allowed = 1; allowed < length; allowed += kind === 'ttyd' ? 13 : 3) {
      expect((await term.run('touch whole; rm whole')).exitCode).toBe(255);
      await term.shows(/reconnect\. $/);
      term.press('\r');
      await until(() => expect(term.addon.waitsFor).toBe('line'));
      expect([allowed, term.addon.line.text, await term.output('ls')]).toEqual([allowed, '', '']);
    }
  });

  it('works when the stream is cut at every byte', async () => {
    const server = await serve(kind, shell, { rc: 'PS1="é$PS1"' });
    const term = server.open((transport) => (host) => {
      const write = (data) => Buffer.from(data).forEach((byte) => host.write(Uint8Array.of(byte)));
      return transport({ ...host, write });
    });
    expect(await term.run('echo 日本; false')).toMatchObject({ output: '日本\n', exitCode: 1 });
    expect(term.screen()).toMatch(/echo 日本; false\n日本\né~ \$ $/);
  });
});

describe.each([
  [FISH_3, ' @slow'],
  ['fish', ''],
])('%s%s', (shell) => {
  const it = (name, work) => testWith(['ttyd', shell], name, work);
  const start = (options) => connected('ttyd', shell, options);

  it('runs lines, with their status, expansion and rows', async () => {
    const term = await start();
    expect(await term.run('printf open; false')).toMatchObject({ output: 'open', exitCode: 1 });
    expect(await term.output('echo $status !$ a!b')).toBe('1 false a!b\n');
    expect((await term.run('end')).exitCode).toBe(123);
    term.press('for i in 1 2\r', 'echo "$i\r', '"; end\r');
    await until(() => expect(term.results.at(-1).output).toBe('1\n\n2\n\n'));
    expect((await term.run('exit 3')).exitCode).toBe(3);
    await term.shows('exited with status 3');
  });

  it('gets any text to the shell intact', async () => {
    const term = await start();
    const text = `\ttab %s \x03\x04\x13\x1b\x7f, ~ 日本😀 ${'long '.repeat(4000)}\n\n  last`;
    await term.run(`echo '${text}' >file`);
    expect(readFileSync(join(term.server.home, 'file'), 'utf8')).toBe(`${text}\n`);
  });

  it('gives back type-ahead in order, also what was under way when the command ended', async () => {
    const term = await start({ roundTripMs: 60 });
    term.press('echo go; while not test -e done; sleep 0.01; end\r');
    await term.shows(/\ngo$/);
    term.press('echo one\r', 'echo !$ t');
    await term.shows(/echo !\$ t$/);
    writeFileSync(join(term.server.home, 'done'), '');
    const rest = 'wo three four\recho !$ five six';
    for (const key of rest) await new Promise((typed) => setTimeout(() => typed(term.press(key)), 10));
    await until(() => expect(term.addon.line.text).toBe('echo !$ five six'));
    expect(term.history().slice(1)).toEqual(['echo one', 'echo one two three four']);
  });

  it('lets the user pick from its list of completions', async () => {
    const term = await start({ files: { ab1: '', ab2: '' } });
    term.press('echo ab', '\t');
    await term.shows(/ab1 +ab2/);
    await until(() => expect(term.addon.waitsFor).toBe('line'));
    term.press('\t');
    await until(() => expect(term.addon.line.text).toBe('echo ab1 '));
    term.press(KEY.right);
    await until(() => expect(term.addon.line.text).toBe('echo ab2 '));
    term.press('\r', 'more', '\r');
    await until(() => expect(term.results).toMatchObject([{ output: 'ab2 more\n' }]));
  });

  it('leaves a line that it has refused for the user to mend', async () => {
    const term = await start();
    term.press('echo )\r', KEY.backspace, 'mended\r');
    await until(() => expect(term.results.at(-1)?.output).toBe('mended\n'));
  });

  it('passes keys to its own read', async () => {
    const term = await start();
    const result = term.run('read -P \'name: \' name; echo "[$name]"');
    await term.shows(/\nname: $/);
    term.press('Ada', '\r');
    expect((await result).output).toMatch(/\[Ada\]\n$/);
    expect(term.history()).toHaveLength(1);
  });
});
