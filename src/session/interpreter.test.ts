import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ReplAddon } from '../addon/addon.js';
import { ctrl, KEY, never, newTerminal, pasted, rig, until } from '../addon/testing.js';

/** An interpreter whose loads the test ends. Its backend records lines. */
function manual(initial) {
  const loads = [];
  const lines = [];
  const backend = (line) => void lines.push(line);
  const interpreter = (host) =>
    new Promise((resolve, reject) =>
      loads.push({
        host,
        finish: (settings) => resolve({ backend, ...settings }),
        fail: (why) => reject(new Error(why)),
      }),
    );
  const load = (number) => until(() => loads[number] ?? expect.unreachable());
  return { interpreter: Object.assign(interpreter, { initial }), loads, load, lines };
}

describe('settings', () => {
  test("the host's win, even where they are the defaults, but the backend is the interpreter's", async () => {
    const { addon } = rig({ prompt: '% ' });
    const own = addon.backend;
    addon.keymap = 'getline';
    const backend = () => 'theirs';
    await addon.use(() => ({ backend, prompt: '> ', keymap: 'vi', expansion: 'repl', highlight: () => [] }));
    expect(addon).toMatchObject({ backend, prompt: '% ', keymap: 'getline', expansion: 'repl' });

    Object.assign(addon, { prompt: undefined, highlight: null });
    expect(addon).toMatchObject({ prompt: '> ', highlight: null });
    await addon.use(null);
    expect(addon).toMatchObject({ backend: own, prompt: '$ ', keymap: 'getline', expansion: 'bash' });
  });

  test('a backend that is set later wins, until the next use', async () => {
    const { addon } = rig();
    const [theirs, later] = [() => 'theirs', () => 'later'];
    await addon.use(() => ({ backend: theirs }));
    addon.backend = later;
    expect((await addon.run('x')).output).toBe('later');
    await addon.use(() => ({ backend: theirs }));
    expect((await addon.run('x')).output).toBe('theirs');
  });

  test('nothing of one interpreter is left to the next, and the history stays', async () => {
    const { addon } = rig();
    const { history } = addon;
    await addon.use(() => ({ backend: () => '', noBuiltins: true, historyVerify: true }));
    await addon.use(() => ({ backend: () => '' }));
    expect(addon).toMatchObject({ noBuiltins: false, historyVerify: false, historySecrets: 'memory' });
    expect(addon.history).toBe(history);
  });

  test.each([
    [undefined, "an interpreter's answer must be an object"],
    [{}, "an interpreter's backend must be a function"],
    [{ backend: never, promt: '' }, 'promt is no setting'],
    [{ backend: never, keymap: 'ed' }, 'keymap must be one of'],
  ])('the answer %j fails the load', async (answer, message) => {
    await expect(rig().addon.use(() => answer)).rejects.toThrow(message);
  });

  test('wrong arguments change nothing', async () => {
    const { addon } = rig();
    await addon.use(() => ({ backend: () => 'kept' }));
    expect(() => addon.use({})).toThrow('an interpreter must be a function');
    expect(() => addon.use(never, { lazy: 'yes' })).toThrow('lazy must be true or false');
    expect(() => addon.use(manual({ prompt: 1 }).interpreter)).toThrow('prompt must be');
    expect((await addon.run('x')).output).toBe('kept');
  });
});

describe('while it loads', () => {
  test('keys are taken, and lines wait for its rules, in order', async () => {
    const { addon, type, screen } = rig();
    const { interpreter, load, lines } = manual({ prompt: '>>> ' });
    void addon.use(interpreter);
    await type('a!b (');
    (await load(0)).host.progress('Fetching', 0.25);
    await type('\r)\rc');
    const last = addon.run('f"{x!r}"');
    expect(screen()).toBe('>>> a!b (\nFetching ████░░░░░░░░░░░░');

    (await load(0)).finish({ expansion: 'repl', isComplete: (text) => !text.endsWith('(') });
    await last;
    expect([lines, addon.line.text]).toEqual([['a!b (\n)', 'f"{x!r}"'], 'c']);
    expect(screen()).not.toContain('Fetching');
  });

  test('a line from run shows the progress too', async () => {
    const { addon, settle, screen } = rig();
    const { interpreter, load } = manual();
    void addon.use(interpreter);
    const result = addon.run('x');
    (await load(0)).host.progress('Half\x1b[2J');
    await settle();
    expect(screen()).toBe('$ x\nHalf^[[2J ');
    (await load(0)).finish({ backend: () => 'out\n' });
    await result;
    expect(screen()).toBe('$ x\nout\n$ ');
  });

  test.each([
    ['completes', () => ({ from: 0, items: ['sorted'] }), 'sorted!', []],
    ['hangs', never, 'sor!', ['complete gave no answer within 5 seconds']],
  ])('the time limit of Tab starts after the load of one that %s', async (_, complete, text, messages) => {
    const { addon, terminal, errors } = rig();
    const { interpreter, loads } = manual();
    const ready = addon.use(interpreter, { lazy: true });
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    terminal.input('sor\t!');
    await vi.advanceTimersByTimeAsync(60_000);
    loads[0].finish({ complete });
    await ready;
    await vi.advanceTimersByTimeAsync(5000);
    expect([addon.line.text, errors.map(({ message }) => message)]).toEqual([text, messages]);
  });

  test('Ctrl+C takes a waiting line back', async () => {
    const { addon, type } = rig();
    const { interpreter, load, lines } = manual();
    const ready = addon.use(interpreter);
    await type('never\r', ctrl('c'), 'later');
    (await load(0)).finish();
    await ready;
    await type('\r');
    expect(lines).toEqual(['later']);
  });

  test('a failure says why, keeps the line, and each further line tries once', async () => {
    const { addon, type, screen, errors } = rig();
    const { interpreter, load, loads, lines } = manual();
    const ready = addon.use(interpreter);
    await type('one!x\rtwo\r');
    (await load(0)).fail('offline');
    await expect(ready).rejects.toThrow('offline');
    (await load(1)).fail('still offline');
    await until(() => expect(screen()).toBe('$ one!x\noffline\n$ two\nstill offline\n$ '));
    expect([errors.length, loads.map(({ host }) => host.signal.aborted)]).toEqual([2, [true, true]]);

    await type(KEY.up, KEY.up, '\r');
    (await load(2)).finish({ expansion: 'off' });
    await until(() => expect(lines).toEqual(['one!x']));
  });

  test('a failure with no line waiting shows above the text', async () => {
    const { addon, type, screen } = rig();
    await type('draft');
    await addon.use(() => Promise.reject(new Error('offline'))).catch(() => type());
    expect(screen()).toBe('offline\n$ draft');
    expect(await addon.run('x')).toMatchObject({ exitCode: 1, error: 'offline' });
  });

  test('a lazy one starts at the first line that is not blank', async () => {
    const { addon, type } = rig();
    const interpreter = vi.fn(() => ({ backend: () => 'ran' }));
    const ready = addon.use(interpreter, { lazy: true });
    await type('\r');
    expect(interpreter).not.toHaveBeenCalled();
    expect((await addon.run('x')).output).toBe('ran');
    await ready;
  });

  test('what it writes before there is a terminal is shown later', async () => {
    const addon = new ReplAddon();
    await addon.use(({ write }) => write('banner\n').then(() => ({ backend: never })));
    const terminal = newTerminal();
    terminal.loadAddon(addon);
    await addon.write('');
    expect(addon.screenText()).toBe('banner\n$ ');
    terminal.dispose();
  });
});

describe('when it is replaced', () => {
  test.each(['loading', 'running'])(
    'while %s, no line that was meant for it runs elsewhere',
    async (phase) => {
      const { addon, type, screen } = rig();
      const [first, second] = [manual(), manual()];
      const ready = addon.use(first.interpreter);
      const { host, finish } = await first.load(0);
      if (phase === 'running') finish({ backend: (_line, io) => (io.trap(() => undefined), never()) });
      await type('one\rtwo\r');
      const queued = addon.run('three');

      void addon.use(second.interpreter);
      (await second.load(0)).finish();
      finish({ prompt: 'late' });
      await host.write('late');
      await addon.run('new');
      expect([second.lines, host.signal.aborted, (await queued).error]).toEqual([
        ['new'],
        true,
        'the interpreter was replaced',
      ]);
      expect(screen()).toMatch(/^(?![^]*late)[^]*two/);
      expect(await ready.catch(({ name }) => name)).toBe(phase === 'loading' ? 'AbortError' : undefined);
    },
  );

  test('a line that waits behind a question does not run in the next one', async () => {
    const [first, second] = [manual(), manual()];
    const { addon, type, screen } = rig();
    void addon.use(first.interpreter);
    await type('for the first\r');
    const answer = addon.readLine('Name: ');
    void addon.use(second.interpreter);
    (await second.load(0)).finish();
    (await first.load(0)).finish();
    await type('Ada\r');
    expect([await answer, first.lines, second.lines]).toEqual(['Ada', [], []]);
    expect(screen()).toBe('$ for the first^C\nName: Ada\n$ ');
  });

  test('dispose ends it too', async () => {
    const { addon } = rig();
    const { interpreter, load } = manual();
    const ready = addon.use(interpreter);
    const { host } = await load(0);
    addon.dispose();
    expect(host.signal.aborted).toBe(true);
    await expect(ready).rejects.toThrow('the terminal was disposed');
    expect(() => addon.use(interpreter)).toThrow('the terminal was disposed');
  });
});

describe('trap', () => {
  test('lets a command go on writing after Ctrl+C, and choose its exit code', async () => {
    const backend = async (_line, io) => {
      await new Promise((resolve) => io.trap(resolve));
      io.exitCode = Number(io.signal.aborted) + 7;
      return 'cleaned up\n';
    };
    const { addon, type, screen } = rig({ backend });
    const result = addon.run('job');
    await type();
    await type('ahead', ctrl('c'));
    expect(await result).toEqual({
      line: 'job',
      output: 'cleaned up\n',
      exitCode: 7,
      duration: expect.any(Number),
    });
    expect(screen()).toBe('$ job\nahead^C\ncleaned up\n$ ');
  });

  test('cannot take the second press, even if it is set again', async () => {
    let calls = 0;
    const backend = async (_line, io) => {
      const handler = () => (calls++, io.trap(handler));
      io.trap(handler);
      while (!io.signal.aborted) await io.readLine('? ').catch(() => undefined);
    };
    const { addon, type, screen } = rig({ backend });
    const result = addon.run('job');
    await type();
    await type(ctrl('c'));
    expect([addon.state, screen()]).toEqual(['running', '$ job\n? ^C\n? ']);
    await type(ctrl('c'));
    expect([(await result).exitCode, calls]).toEqual([130, 1]);
  });

  test('does not hold up dispose, and a handler that throws ends the command', async () => {
    const { addon, type, errors } = rig({
      backend: (_line, io) => (io.trap(() => expect.unreachable('broken')), never()),
    });
    const first = addon.run('a');
    await type();
    await type(ctrl('c'));
    expect([(await first).exitCode, errors.length]).toEqual([130, 1]);
    const second = addon.run('b');
    await type();
    addon.dispose();
    expect([(await second).exitCode, errors.length]).toEqual([130, 1]);
  });
});

test('a name that the backend has defined wins over the built-in', async () => {
  const defined = new Set(['fc']);
  const isComplete = vi.fn(() => true);
  const { addon, type, lines } = rig({ isDefined: async (name) => defined.has(name), isComplete });
  await type('fc\r', 'history\r');
  await until(() => expect(addon.screenText()).toContain('2  history'));
  defined.add('history');
  await addon.run('history');
  expect([lines, isComplete.mock.calls.map(([text]) => text)]).toEqual([['fc', 'history'], ['fc']]);
});

test('transformPaste is told where the paste goes', async () => {
  const { addon, type } = rig({
    transformPaste: (text, line) => `${text}${line.cursor}/${line.text.length}`,
  });
  await type('ab', KEY.left, pasted('x'));
  expect(addon.line.text).toBe('ax1/2b');
});

test('in the answer to a question, Tab is a character', async () => {
  const { addon, type } = rig({ keymap: 'emacs', complete: () => ({ from: 0, items: ['no'] }) });
  const answer = addon.readLine('? ');
  await type('1\ta\r');
  expect(await answer).toBe('1\ta');
});
