import { describe, expect, test, vi } from 'vitest';
import { ReplAddon } from '../addon/addon.js';
import { ctrl, KEY, never, pasted, rig, until } from '../addon/testing.js';

function deferred() {
  let resolve;
  const promise = new Promise((settle) => (resolve = settle));
  return { promise, resolve };
}

describe('Ctrl+C', () => {
  test('leaves the line on the screen, unrun', async () => {
    const { type, screen, lines } = rig();
    await type('abc', KEY.left, ctrl('c'));
    expect([screen(), lines]).toEqual(['$ abc^C\n$ ', []]);
  });

  test('aborts a backend that never settles', async () => {
    let signal;
    const { addon, type, screen, settle } = rig({ backend: (_line, io) => ((signal = io.signal), never()) });
    const result = addon.run('hang');
    await settle();
    expect(addon.state).toBe('running');
    await type(ctrl('c'));
    expect(await result).toEqual({
      line: 'hang',
      output: '',
      exitCode: 130,
      duration: expect.any(Number),
      error: 'interrupted',
    });
    expect([signal.aborted, addon.state, screen()]).toEqual([true, 'reading', '$ hang\n^C\n$ ']);
  });

  test.each([
    ['the key', ({ terminal }) => terminal.input(ctrl('c'))],
    ['interrupt()', ({ addon }) => addon.interrupt()],
  ])('%s shows what was typed ahead, and runs none of it', async (_name, interrupt) => {
    const backend = vi.fn(never);
    const subject = rig({ backend });
    const { type, screen, settle } = subject;
    await type('hang\r');
    await type('rm x\r');
    interrupt(subject);
    await settle();
    expect([backend.mock.calls.length, screen()]).toEqual([1, '$ hang\nrm x\n^C\n$ ']);
  });

  test('rejects a question that the command asks afterwards', async () => {
    let late;
    const { type } = rig({ backend: (_line, io) => ((late = io), never()) });
    await type('hang\r');
    await type(ctrl('c'));
    await expect(late.readLine()).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('gets past a prompt function that never answers', async () => {
    const { type, screen } = rig({ prompt: never });
    await type(ctrl('c'));
    await until(() => expect(screen()).toBe('$ '));
  });
});

describe('type-ahead', () => {
  test('runs in order, and the rest waits at the prompt', async () => {
    const gate = deferred();
    const { type, screen } = rig({ backend: async (line) => (await gate.promise, `<${line}>`) });
    await type('a\rb\rc');
    gate.resolve();
    await until(() => expect(screen()).toBe('$ a\n<a>\n$ b\n<b>\n$ c'));
  });

  test('waits for a prompt that is still to come', async () => {
    const prompt = deferred();
    const { type, screen } = rig({ prompt: () => prompt.promise });
    await type('ab');
    prompt.resolve('late> ');
    await until(() => expect(screen()).toBe('late> ab'));
  });

  test('answers a question that the command asks later', async () => {
    const { type, screen } = rig({ backend: async (_line, io) => `hi ${await io.readLine('name? ')}` });
    await type('greet\rAda\r');
    await until(() => expect(screen()).toBe('$ greet\nname? Ada\nhi Ada\n$ '));
  });
});

describe('run', () => {
  test('keeps the unsent text and its cursor, and keeps the order of calls', async () => {
    const { addon, type, lines, screen } = rig();
    await type('draft', KEY.left);
    await Promise.all([addon.run('one'), addon.run('two')]);
    expect([lines, addon.line]).toEqual([['one', 'two'], { text: 'draft', cursor: 4 }]);
    expect(screen()).toBe('$ one\n$ two\n$ draft');
  });

  test('gives the output as plain text, the exit code and the message of a failure', async () => {
    const { addon, errors } = rig({
      async backend(line, io) {
        await io.write('\x1b[31mred\x1b[m\r\n');
        if (line === 'fail') throw new Error('no \x1b[2J luck');
        io.exitCode = 3;
      },
    });
    expect(await addon.run('ok')).toEqual({
      line: 'ok',
      output: 'red\n',
      exitCode: 3,
      duration: expect.any(Number),
    });
    expect(await addon.run('fail')).toMatchObject({ output: 'red\n', exitCode: 1, error: 'no \x1b[2J luck' });
    expect(addon.screenText()).toContain('no ^[[2J luck\n$ ');
    expect([errors.length, [...addon.history].map((entry) => entry.exitCode)]).toEqual([1, [3, 1]]);
  });

  test('neither records nor runs a line whose ht-line is cancelled', async () => {
    const { addon, lines } = rig();
    addon.addEventListener('ht-line', (event) => event.preventDefault());
    await addon.run('no');
    expect([lines, addon.history.length]).toEqual([[], 0]);
  });

  test('refuses a line over the limit', async () => {
    await expect(rig().addon.run('x'.repeat(2_000_001))).rejects.toThrow('2,000,000');
  });
});

describe('a pending readLine settles once, and the next one works', () => {
  const controller = () => new AbortController();
  test.each([
    ['Ctrl+C', ({ type }) => type('x', ctrl('c')), { name: 'AbortError' }],
    ['Ctrl+D', ({ type }) => type(ctrl('d')), null],
    ['abort', (_rig, abort) => abort.abort(), { name: 'AbortError' }],
  ])('%s', async (_name, end, expected) => {
    const subject = rig({ backend: null });
    const abort = controller();
    const first = subject.addon.readLine('1> ', { signal: abort.signal }).catch(({ name }) => ({ name }));
    await end(subject, abort);
    expect(await first).toEqual(expected);
    const second = subject.addon.readLine('2> ');
    await subject.type('!! next\r');
    expect([await second, subject.addon.history.length]).toEqual(['!! next', 0]);
  });

  test('dispose', async () => {
    const { addon } = rig({ backend: null });
    const pending = addon.readLine('> ');
    addon.dispose();
    expect([await pending, await addon.readLine('> ')]).toEqual([null, null]);
  });

  test('at a live prompt it comes first, and the line returns', async () => {
    const { addon, type, screen } = rig();
    await type('draft');
    const answer = addon.readLine('sure? ');
    await type('y\r');
    expect([await answer, screen()]).toEqual(['y', 'sure? y\n$ draft']);
  });
});

test('a masked answer is in neither the screen, the history, the kill ring nor undo', async () => {
  const { addon, type, screen } = rig({ backend: null, keymap: 'emacs' });
  const answer = addon.readLine('pw: ', { mask: true });
  await type('secret', ctrl('u'), 'hunter2');
  expect([screen(), addon.line.text]).toEqual(['pw: *******', '']);
  await type('\r');
  expect(await answer).toBe('hunter2');
  const next = addon.readLine('> ');
  await type(ctrl('y'), '\x1f', KEY.up, '\r');
  expect(await next).toBe('');
});

test('Ctrl+D on an empty line sends ht-eof, and a new prompt follows', async () => {
  const { addon, type, screen } = rig();
  const listener = vi.fn();
  addon.addEventListener('ht-eof', listener);
  await type(ctrl('d'));
  expect([listener.mock.calls.length, screen()]).toEqual([1, '$ \n$ ']);
});

test.each(['\r', ctrl('c')])('a line that %j ends is drawn only once', async (key) => {
  const { terminal, type } = rig();
  await type('make');
  const write = vi.spyOn(terminal, 'write');
  await type(key);
  const written = write.mock.calls.map(([text]) => text).join('');
  expect(written.slice(written.indexOf('\n'))).toMatch(/\$ $/);
  expect(written).not.toContain('make');
});

describe('recall', () => {
  test('the draft survives, and Up moves through the rows of an entry first', async () => {
    const { addon, type } = rig();
    await addon.run('old');
    await addon.run('one\ntwo');
    await type('draft', KEY.up, KEY.down);
    expect(addon.line.text).toBe('draft');
    await type(KEY.up, KEY.up);
    expect(addon.line).toEqual({ text: 'one\ntwo', cursor: 3 });
    await type(KEY.up);
    expect(addon.line.text).toBe('old');
  });

  test('a search shows its miss, and Ctrl+G brings the line back', async () => {
    const { addon, type, screen } = rig();
    await addon.run('make');
    await type('ab', ctrl('r'), 'zzz');
    expect(screen()).toMatch(/failed.*zzz/);
    await type(ctrl('g'));
    expect(screen()).toBe('$ make\n$ ab');
  });

  test('a search marks its match', async () => {
    const { addon, type, cell, cursor } = rig({ cols: 60 });
    await addon.run('git status');
    await type(ctrl('r'), 'sta');
    const [row, column] = cursor();
    expect([-1, 0, 2, 3].map((step) => Boolean(cell(row, column + step).isInverse()))).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });
});

describe('paste', () => {
  test('runs nothing, brings no \\r, and is one step of undo', async () => {
    const { addon, type, lines } = rig();
    await type('x', pasted('a=1\r\nb=2\r\n'), '\x1f');
    expect([lines, addon.line.text]).toEqual([[], 'x']);
    await type(ctrl('u'), pasted('a=1\r\nb=2\r\n'), '\r');
    expect(lines).toEqual(['a=1\nb=2\n']);
  });

  test('gives a row to each `singleLine` question, and leaves the rest unrun at the prompt', async () => {
    const answers = [];
    const { addon, type, screen } = rig({
      async backend(_line, io) {
        for (const prompt of ['a? ', 'b? ', 'c? '])
          answers.push(await io.readLine(prompt, { singleLine: true }));
      },
    });
    await type('ask\r', 'x', pasted('1\r\n\n3\n4\n5\n'));
    await until(() => expect(addon.line.text).toBe('4\n5\n'));
    expect(answers).toEqual(['x1', '', '3']);
    expect(screen()).toMatch(/^\$ ask\na\? x1\nb\? ?\nc\? 3\n\$ 4\n> 5/);
  });

  test('a tab completes nothing, and an end marker ends nothing', async () => {
    const complete = vi.fn();
    const { addon, type, lines, screen } = rig({ complete });
    await type(pasted('x\ty\x1b[201~\rrm'));
    expect([complete.mock.calls, lines, addon.line.text]).toEqual([[], [], 'x\ty\x1b[201~\nrm']);
    expect(screen()).toBe('$ x     y^[[201~\n> rm');
  });

  test('runs nothing after background output has reset the terminal', async () => {
    const { addon, terminal } = rig();
    await addon.write('\x1bc');
    expect(terminal.modes.bracketedPasteMode).toBe(true);
  });

  test('past the limit, the line stays and the limit is named', async () => {
    const { addon, type, screen } = rig({ cols: 100 });
    await type('keep', pasted('x'.repeat(2_000_000)));
    expect([addon.line.text, screen()]).toEqual(['keep', expect.stringContaining('2,000,000')]);
  });
});

describe('settings', () => {
  test('a wrong value names the allowed ones, and changes nothing', () => {
    const addon = new ReplAddon({ keymap: 'vi' });
    expect(() => (addon.keymap = 'nano')).toThrow("one of 'getline', 'emacs', 'vi', not \"nano\"");
    expect(() => new ReplAddon({ promt: '' })).toThrow('promt is no setting');
    expect(addon.keymap).toBe('vi');
  });

  test('change while a line is edited', async () => {
    const { addon, type, screen } = rig();
    await type('one two');
    Object.assign(addon, { prompt: 'new> ', keymap: 'vi' });
    await type('\x1b', 'b', 'D');
    expect(screen()).toBe('new> one ');
  });

  test('a smaller historySize keeps the numbers of what stays', async () => {
    const { addon } = rig();
    for (const line of 'abcde') await addon.run(line);
    addon.historySize = 2;
    expect(addon.history.get(5).line).toBe('e');
  });
});
