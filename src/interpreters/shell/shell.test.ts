import { readFileSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { BASH_COMPLETION } from '../../../e2e/shell/servers.js';
import { pasted, until } from '../../addon/testing.js';
import { connected, serve, testWith } from './testing.js';

const PAIRS = ['ttyd', 'terminado'].flatMap((kind) => ['bash', 'zsh'].map((shell) => [kind, shell]));

describe.each(PAIRS)('%s with %s', (kind, shell) => {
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

  it("warns that the numbers of the shell's history are not those of !n", async () => {
    const term = await start();
    await term.run('echo history | cat');
    await term.run('history');
    expect(term.screen()).not.toContain('These numbers');
    expect(await term.output('history | grep "ech[o]"')).toMatch(/^ +1 +echo history \| cat\n$/);
    await term.shows(/cat\nThese numbers are the shell's[^$]*\$ $/);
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

  it('goes on when Ctrl+C has discarded a request, or Ctrl+S has stopped the output', async () => {
    const server = await serve(kind, shell, { roundTripMs: 60 });
    let isDiscarded = false;
    const term = server.open((transport) => async (host) => {
      const { write, resize } = await transport(host);
      // As the terminal driver does, when Ctrl+C arrives before the shell has read all of a request.
      return { resize, write: (data) => write(isDiscarded ? data.replace(/..\x1f.*/s, '') : data) };
    });
    await term.ready;
    isDiscarded = true;
    term.press('ls \t');
    await term.settle();
    term.press('\x03');
    isDiscarded = false;
    expect(await term.output('echo next')).toBe('next\n');

    isDiscarded = true;
    const result = term.run('touch never');
    await term.shows(/touch never$/);
    await term.settle();
    isDiscarded = false;
    term.press('\x03');
    expect((await result).exitCode).toBe(130);

    const stopped = term.run('echo go; sleep 0.02');
    await term.shows(/\ngo(\n|$)/);
    term.press('\x13');
    await stopped;
    term.press('\x07');
    expect(await term.output('ls')).toBe('');
  });

  it('takes no imitation for a mark', async () => {
    const term = await start();
    const fakes = String.raw`\e]133;D;0\a\e]7717;;ready;;bash;0;fake\a\e]7717;0123;run;x\a\e]7717;0123;exit;0\a`;
    const result = await term.run(`printf '${fakes}'; set >/dev/null; sleep 0.1; echo end; false`);
    expect(result).toMatchObject({ output: 'end\n', exitCode: 1 });
    expect(term.screen()).toMatch(/\n~ \$ $/);
  });

  it('prints a background job above the line being typed', async () => {
    const term = await start();
    await term.run('mkfifo pipe; (cat pipe &)');
    term.press('unsent');
    await writeFile(join(term.server.home, 'pipe'), 'late\n');
    await term.shows(/\nlate\n~ \$ unsent$/);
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

  const COMPLETION = { bash: `. ${BASH_COMPLETION}`, zsh: 'autoload compinit; compinit -u' }[shell];
  for (const rc of ['', COMPLETION]) {
    it(
      `completes ${rc ? 'with' : 'without'} the shell's completion system`,
      async () => {
        const files = { "my folder/it's here!.txt": '', 'my file': '', 'k=v.txt': '' };
        const term = await start({ rc, files });
        await term.run('my_variable=1; my_function() { :; }');
        const cases = [
          ['my_fu', 'my_function '],
          ['true && FOO=1 my_fu', 'true && FOO=1 my_function '],
          ['echo "${my_va', 'echo "${my_variable}'],
          ['ls my\\ fo', 'ls my\\ folder/'],
          ['ls my', 'ls my\\ f'],
          ['cat my\\ folder/i', "cat my\\ folder/it\\'s\\ here\\!.txt "],
          ['cat "my fi', 'cat "my file" '],
          ["cat 'my folder/i", "cat 'my folder/it'\\''s here!.txt' "],
          ['cat ~/my\\ fo', 'cat ~/my\\ folder/'],
          ['echo $(cat <$HOME/my\\ fi', 'echo $(cat <$HOME/my\\ file '],
          ['./my\\ fo', './my\\ folder/'],
          ...(rc
            ? [
                ['git cherry-p', 'git cherry-pick '],
                ['cat k=v', 'cat k=v.txt '],
                ['cd my', 'cd my\\ folder/'],
              ]
            : []),
        ];
        for (const [typed, expected] of cases) {
          // The last key waits for the answer.
          term.press('\x01\x0b', pasted(typed), '\t', '§');
          await until(() => expect(term.addon.line.text).toContain('§'));
          expect(term.addon.line.text).toBe(`${expected}§`);
        }
        if (rc) {
          term.press('\x01\x0b', 'git che', '\t');
          await term.shows(/checkout[^]*cherry-pick/);
          term.press('\x07');
        }
        expect(await term.output('echo $?')).toBe('0\n');
        expect(term.screen()).toMatch(/^~ \$ my_variable.*\n~ \$ echo \$\?\n0\n~ \$ /);
      },
      'git',
      'bash-completion',
    );
  }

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
    await term.shows(/\n~ \$ $/);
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
