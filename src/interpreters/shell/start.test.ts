import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { until } from '../../addon/testing.js';
import { shell, terminado, ttyd } from './index.js';
import { connected, open, serve, testWith } from './testing.js';

const NOTICE = 'This is a plain terminal: no bash, zsh or fish has answered.';

describe('another program', () => {
  testWith(
    ['ttyd', 'python3'],
    'gets no line of ours, and is a plain terminal that says so once',
    async () => {
      const term = await connected('ttyd', ['python3', '-q']);
      await term.shows(/>>> $/);
      term.press('6 * 7\r');
      await term.shows(/42\n>>> $/);
      expect(term.screen().replace(/ +$/gm, '')).toBe(`${NOTICE}\n>>> 6 * 7\n42\n>>>`);
      expect((await term.run('1')).error).toMatch(/plain terminal/);
      expect(term.history()).toEqual([]);
      term.press('\x04');
      await term.shows(/The shell has exited\./);
      expect(readFileSync(join(term.server.home, '.python_history'), 'utf8')).toBe('6 * 7\n');
    },
  );

  testWith(['ttyd'], 'with a prompt like bash is left at an empty line', async () => {
    const term = await connected('ttyd', ['sh', '-c', 'printf "$ "; read -r line; echo "[$line]"; read x']);
    term.press('typed\r');
    await term.shows(`${NOTICE}\n$ typed\n[typed]`);
  });

  for (const [when, login] of [
    ['at once', ''],
    ['after a login', 'printf "Name: "; read -r name;'],
  ]) {
    testWith(['ttyd', 'bash'], `keeps a prompt that its line editor is slow to draw, ${when}`, async () => {
      const editor = 'stty -echo; printf "\\e[?2004h"; sleep 0.3; stty echo; read -erp ">>> " line;';
      const term = await connected('ttyd', ['bash', '-c', `${login} ${editor} echo "[$line]"; read x`]);
      if (login) term.press('Ada\r');
      await term.shows(/\n>>> $/);
      term.press('typed\r');
      await term.shows('\n>>> typed\n[typed]');
    });
  }

  testWith(['ttyd', 'bash'], 'is not what bash is with an empty prompt', async () => {
    const term = await connected('ttyd', 'bash', { rc: 'PS1=' });
    expect(await term.output('echo in')).toBe('in\n');
  });

  testWith(['ttyd'], 'refuses the lines that have waited, and sends none of them', async () => {
    const server = await serve('ttyd', ['sh', '-c', 'printf "Name: "; read -r line; echo "[$line]"; read x']);
    const [typist, host] = [server.open(), server.open()];
    typist.press('first\r', 'second\r');
    const results = await Promise.all([host.run('one'), host.run('two')]);
    expect(results.map(({ error }) => error)).toEqual(Array(2).fill(expect.stringMatching(/plain terminal/)));
    for (const term of [typist, host]) {
      await term.shows('Name: ');
      term.press('Ada\r');
      await term.shows('[Ada]');
    }
    expect(typist.addon.line.text).toBe('first\nsecond\n');
  });

  testWith(['ttyd', 'bash'], 'can be a login, after which the shell is set up', async () => {
    const login = 'printf "Password: "; read -rs word; echo; echo "Hello $word"; exec bash';
    const term = await connected('ttyd', ['bash', '-c', login]);
    await term.shows(/Password: $/);
    term.press('you\r');
    await term.shows(/Hello you\nThe shell has answered.*\n~ \$ $/);
    expect(await term.output('echo in')).toBe('in\n');
    expect(term.history()).toEqual(['echo in']);
  });

  testWith(['ttyd', 'bash'], 'is not what bash is with read-only prompts', async () => {
    const term = await connected('ttyd', 'bash', { rc: 'readonly PROMPT_COMMAND PS0 PS1 IFS' });
    expect(await term.output('history')).toBe('    1  history\n');
  });

  testWith(['ttyd', 'bash'], 'is not what bash is with a slow rc file', async () => {
    const term = await connected('ttyd', 'bash', { rc: 'echo first; sleep 6' });
    expect(await term.output('echo in')).toBe('in\n');
    expect(term.screen()).toBe('first\n~ $ echo in\nin\n~ $ ');
  });

  testWith(['ttyd', 'bash'], 'is not what bash is with bracketed paste off, in vi mode', async () => {
    const files = { '.inputrc': 'set enable-bracketed-paste off\nset editing-mode vi\n' };
    const term = await connected('ttyd', 'bash', { files });
    expect(await term.output('echo in')).toBe('in\n');
    expect(term.screen()).toBe('~ $ echo in\nin\n~ $ ');
  });
});

describe.each(['bash', 'zsh'])('a terminal of terminado that outlives its page, with %s', (program) => {
  const it = (name, work, ...more) => testWith(['terminado', program, ...more], name, work);

  it('shows its lines again, and neither runs nor records them', async () => {
    const first = await connected('terminado', program);
    await first.run('name=kept; echo once | tee -a log');
    await first.run('printf open');
    const screen = first.screen();
    first.addon.dispose();

    const second = first.server.open();
    await second.ready;
    await until(() => expect(second.screen()).toBe(screen));
    expect(await second.output('echo $name; cat log')).toBe('kept\nonce\n');
    expect(second.history()).toHaveLength(1);
  });

  it(
    'comes back to vi, and to our prompt after it',
    async () => {
      const first = await connected('terminado', program);
      first.press('vi file\r');
      await first.shows(/^\n~ *\n~/);
      first.press('ibefore');
      await first.shows(/^before/);
      first.addon.dispose();

      const second = first.server.open();
      await second.shows(/^before/);
      expect(second.terminal.buffer.active.type).toBe('alternate');
      const waiting = second.run('cat file');
      second.press(' after', '\x1b', ':wq\r');
      expect((await waiting).output).toBe('before after\n');
      expect(second.screen()).toBe('~ $ vi file\n~ $ cat file\nbefore after\n~ $ ');
    },
    'vi',
  );

  it('sends a running program no answer to an old query, and gives back what it has not read', async () => {
    const first = await connected('terminado', program);
    first.press("printf '\\e[c\\e[?1004h'; read -rsd c x; echo go; read -r line\r");
    await first.shows(/go$/);
    first.addon.dispose();

    const second = first.server.open();
    await second.shows(/go$/);
    expect(second.terminal.modes.sendFocusMode).toBe(false);
    second.press('typed\recho "[${#line}]"\rrest');
    await second.shows(/\[5\]\n[^]*~ \$ rest$/);
  });

  it('answers no query of a replay that has none of the marks left @slow', async () => {
    const first = await connected('terminado', program);
    const rows = 'for i in {1..1300}; do echo $i; sleep 0.001; done';
    first.press(`${rows}; printf '\\e[6n'; read -rsd R x; echo go; read -r line; echo "[\${#line}]"\r`);
    await first.shows(/go$/);
    first.addon.dispose();

    const second = first.server.open();
    await second.shows(/go$/);
    second.press('typed\r');
    await second.shows(/go\ntyped\n\[5\]\n~ \$ $/);
    expect(await second.output('echo in')).toBe('in\n');
  });

  it('still works for a plain client, also if the page has left while a line ran @slow', async () => {
    const first = await connected('terminado', program);
    first.press('echo go; read -r line\r');
    await first.shows(/go$/);
    first.addon.dispose();

    const plain = await first.server.openPlain();
    plain.press('answer\r');
    await plain.shows(/\nanswer\n~ \$ $/);
    plain.press('echo "[$line]"\r');
    await plain.shows(/\n\[answer\]\n~ \$ $/);
  });

  it('is shared by two pages', async () => {
    const first = await connected('terminado', program);
    const second = first.server.open();
    await second.ready;
    first.press('unsent');
    const result = second.run('echo go; read answer; cd /');
    await first.shows(/go$/);
    first.press('\r');
    await result;
    await first.shows(/\n\/ \$ unsent$/);
  });
});

describe('connecting', () => {
  testWith(['ttyd', 'bash'], "takes ttyd's credential, and never shows it", async () => {
    const options = ['--writable', '--credential', 'me:p@ss:word'];
    const server = await serve('ttyd', 'bash', { options });
    expect(await open(ttyd(server.urlAt(), { credential: 'me:p@ss:word' })).output('echo in')).toBe('in\n');
    const refused = open(ttyd(server.urlAt(), { credential: 'me:wrong' }));
    await expect(refused.ready).rejects.toThrow(`cannot connect to ${server.urlAt()}: the server is down`);
  });

  test('gives up on a server that never answers', async () => {
    const server = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => (vi.useRealTimers(), server.close()));
    await once(server, 'listening');
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const connecting = ttyd(`ws://127.0.0.1:${server.address().port}/ws`)({
      signal: new AbortController().signal,
    });
    const [socket] = await once(server, 'connection');
    vi.runAllTimers();
    await expect(connecting).rejects.toThrow('/ws: no answer in 20 seconds');
    await once(socket.resume(), 'close');
  });

  testWith(['terminado', 'bash'], 'fails with a wrong token', async () => {
    const server = await serve('terminado', 'bash');
    const refused = open(terminado(server.urlAt(), { token: 'wrong' }));
    await expect(refused.ready).rejects.toThrow(`cannot connect to ${server.urlAt()}: `);
  });

  testWith(['ttyd', 'bash'], 'ends the shell when the interpreter is replaced', async () => {
    const term = await connected('ttyd', 'bash', { rc: "trap 'touch ended' EXIT" });
    await term.addon.use(null);
    await until(() => expect(existsSync(join(term.server.home, 'ended'))).toBe(true));
  });

  testWith(['ttyd', 'bash'], 'tells of a connection that hangs, and then gives it up', async () => {
    const server = await serve('ttyd', 'bash');
    onTestFinished(() => vi.useRealTimers());
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
    let hangs = false;
    const term = server.open(
      (transport) => (host) => transport({ ...host, write: (data) => hangs || host.write(data) }),
    );
    await term.output('true');
    hangs = true;
    const result = term.run('touch ran');
    await vi.advanceTimersByTimeAsync(10_500);
    expect(term.screen()).toMatch(/touch ran\nNo answer from the server for 10 seconds/);
    await vi.advanceTimersByTimeAsync(20_000);
    expect((await result).exitCode).toBe(255);
    expect(term.screen()).toContain('The connection was lost: no answer in 30 seconds.');
  });

  test('names what is wrong with an argument or a transport', async () => {
    expect(() => shell('ws://127.0.0.1')).toThrow(/a transport must be a function/);
    expect(() => ttyd()).toThrow(/ttyd's address must be a string or a URL/);
    expect(() => terminado('/x', { credential: '' })).toThrow(
      /credential is no option of terminado: use token/,
    );
    await expect(open(() => ({ write() {} })).ready).rejects.toThrow(
      /connection's resize must be a function/,
    );
  });
});
