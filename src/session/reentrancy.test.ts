import { describe, expect, test, vi } from 'vitest';
import { ctrl, never, rig, until } from '../addon/testing.js';
import { History } from '../history/history.js';

/** Each place from which the host can call back, as options that call `act` there for the line `one`. */
const PLACES = {
  'the prompt function': (act) => ({ prompt: () => (act(), '$ ') }),
  'the in hook': (act) => ({ hooks: { in: () => void act() } }),
  'the tab hook': (act) => ({ hooks: { tab: () => void act() } }),
  'the out hook': (act) => ({ hooks: { out: () => void act() } }),
  'the out hook after a late isComplete': (act) => ({
    isComplete: async () => true,
    hooks: { out: () => void act() },
  }),
  isComplete: (act) => ({ isComplete: () => (act(), true) }),
  historyIgnore: (act) => ({ historyIgnore: () => (act(), false) }),
};

describe.each(Object.keys(PLACES))('from inside %s', (place) => {
  /** Enters `one`, with `action` called once on the way. */
  async function enter(action) {
    let pending;
    const lines = [];
    const backend = (line) => void lines.push(line);
    const act = () => {
      const due = pending;
      pending = undefined;
      due?.(subject.addon, backend);
    };
    const subject = rig({ ...PLACES[place](act), keymap: 'emacs', backend });
    pending = action;
    await subject.type('one\t\r');
    return { ...subject, lines };
  }

  test.each([
    ['another backend', (addon, backend) => (addon.backend = (line) => backend(line))],
    ['another history', (addon) => (addon.history = new History())],
    ['another prompt', (addon) => (addon.continuationPrompt = () => '. ')],
    ['clear', (addon) => addon.clear()],
    ['write', (addon) => addon.write('note\n')],
  ])('%s runs each line once, and leaves one prompt', async (_name, action) => {
    const { addon, type, lines, errors, screen } = await enter(action);
    await type('two\r');
    addon.backend = null;
    await type('three\r');
    expect([lines, errors]).toEqual([['one', 'two'], []]);
    expect(screen()).toMatch(/\$ two$/);
  });

  test('run gets its turn', async () => {
    let result;
    const { lines } = await enter((addon) => (result = addon.run('inner')));
    await result;
    expect(lines).toEqual(['one', 'inner']);
  });

  test('setLine is not lost', async () => {
    const { addon, lines } = await enter((addon) => addon.setLine('set'));
    expect([lines, addon.line.text]).toEqual(place === 'the tab hook' ? [['set'], ''] : [['one'], 'set']);
  });

  test('interrupt leaves one prompt', async () => {
    const { addon, type, lines } = await enter((addon) => addon.interrupt());
    await type('two\r');
    addon.backend = null;
    await type('three\r');
    expect([lines.filter((line) => line !== 'one'), addon.screenText()]).toEqual([
      ['two'],
      expect.stringMatching(/\$ two$/),
    ]);
  });
});

describe('a run settles', () => {
  test('when the out hook disposes, and its line does not run', async () => {
    const { addon, lines } = rig({ hooks: { out: () => addon.dispose() } });
    expect([(await addon.run('one')).error, lines]).toEqual(['the terminal was disposed', []]);
  });

  test('when the backend is taken away before its turn, and never runs later', async () => {
    const { addon, type, lines } = rig();
    const { backend } = addon;
    addon.backend = async () => void (await null, (addon.backend = null));
    const [, second] = await Promise.all([addon.run('quit'), addon.run('late')]);
    addon.backend = backend;
    await type('next\r');
    expect([second.exitCode, second.error, lines]).toEqual([1, 'run needs a backend', ['next']]);
  });

  test('on Ctrl+C, when the backend waits for a run that waits for the backend', async () => {
    const { addon, type } = rig({
      backend: async (line) => (line === 'outer' ? void (await addon.run('inner')) : 'ran'),
    });
    const outer = addon.run('outer');
    await type(ctrl('c'));
    expect((await outer).exitCode).toBe(130);
    await until(() => expect(addon.screenText()).toBe('$ outer\n^C\n$ inner\nran\n$ '));
  });

  test('when the message of what was thrown is no string', async () => {
    const { addon } = rig({ backend: () => Promise.reject(Object.assign(new Error(), { message: 404 })) });
    expect(await addon.run('get')).toMatchObject({ exitCode: 1, error: '404' });
  });
});

test('a line is reported as done before the next one starts', async () => {
  const { addon } = rig();
  const events = [];
  for (const type of ['ht-line', 'ht-done']) {
    addon.addEventListener(type, ({ detail }) => events.push(`${type} ${detail.line}`));
  }
  await Promise.all([addon.run('a'), addon.run('b')]);
  expect(events).toEqual(['ht-line a', 'ht-done a', 'ht-line b', 'ht-done b']);
});

test('a readLine settles when its own in hook disposes', async () => {
  const { addon } = rig({ backend: null, hooks: { in: () => addon.dispose() } });
  expect(await addon.readLine()).toBeNull();
});

test('a prompt that replaces one that never came takes keys', async () => {
  const { addon, type, screen } = rig({ prompt: never });
  await type('ab');
  addon.prompt = 'new> ';
  await type('c');
  expect(screen()).toBe('new> abc');
});

test('a continuation prompt that never comes holds up no key', async () => {
  const { type, screen } = rig({ prompt: async () => '% ', continuationPrompt: never });
  await type('ab');
  expect(screen()).toBe('% ab');
});

test('the prompt function is not called again for a setting that has nothing to do with it', () => {
  const prompt = vi.fn(() => '$ ');
  rig({ prompt }).addon.keymap = 'vi';
  expect(prompt).toHaveBeenCalledTimes(1);
});

describe('while isComplete has yet to answer', () => {
  async function submitting(options) {
    let answer;
    const isComplete = () => new Promise((resolve) => (answer = resolve));
    const subject = rig({ isComplete, ...options });
    await subject.type('one\r');
    return { ...subject, answer: (complete) => (answer(complete), subject.settle()) };
  }

  test('setLine replaces a line that turns out to be unfinished, and only that one', async () => {
    const { addon, answer, type } = await submitting();
    addon.setLine('set');
    await answer(false);
    expect(addon.line.text).toBe('set');
    await type(ctrl('c'));
    expect(addon.line.text).toBe('');
  });

  test('setLine does not undo a later one', async () => {
    const { addon, answer } = await submitting();
    addon.setLine('first');
    addon.interrupt();
    addon.setLine('second');
    await answer(true);
    expect(addon.line.text).toBe('second');
  });

  test('setLine survives a change of history', async () => {
    const { addon, answer, lines } = await submitting();
    addon.setLine('set');
    addon.history = new History();
    await answer(true);
    expect([lines, addon.line.text]).toEqual([['one'], 'set']);
  });

  test.each([
    ['the backend', ({ answer }) => answer(true)],
    ['the host', ({ addon }, ask) => (addon.interrupt(), void ask(addon))],
  ])('setLine stays out of a password that %s asks for', async (_who, proceed) => {
    const passwords = [];
    const ask = async (io) => void passwords.push(await io.readLine('', { mask: true }));
    const subject = await submitting({ backend: (_line, io) => ask(io) });
    subject.addon.setLine('next');
    await proceed(subject, ask);
    await subject.type('secret\r');
    expect([passwords, subject.addon.line.text]).toEqual([['secret'], 'next']);
  });

  test('interrupt from the out hook stops the line', async () => {
    const { addon, answer, lines } = await submitting({ hooks: { out: () => void addon.interrupt() } });
    await answer(true);
    expect(lines).toEqual([]);
  });

  test('interrupt from a listener for its error drops the keys typed ahead', async () => {
    const { addon, answer, type, screen } = await submitting();
    addon.addEventListener('ht-error', () => addon.interrupt());
    await type(' two\r');
    await answer(Promise.reject(new Error('down')));
    expect([addon.state, addon.line.text]).toEqual(['reading', '']);
    expect(screen()).toContain('down');
  });
});

test('a completer that closes its own prompt is aborted, and its failure is not reported', async () => {
  let signal;
  const question = new AbortController();
  const { addon, type, errors } = rig({
    backend: null,
    complete(_text, _cursor, given) {
      signal = given;
      question.abort();
      return Promise.reject(new Error('late'));
    },
  });
  const refused = expect(addon.readLine('', { signal: question.signal })).rejects.toThrow();
  await type('\t');
  await refused;
  expect([signal.aborted, errors]).toEqual([true, []]);
});

test('a terminal that its `in` hook has disposed of waits for nothing', async () => {
  const { addon, type } = rig();
  addon.hooks = { in: () => addon.dispose() };
  await type('a\r');
  expect(addon.waitsFor).toBeNull();
});
