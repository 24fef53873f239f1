import { describe, expect, onTestFinished, test } from 'vitest';
import { History } from '../history/history.js';
import { ReplAddon } from './addon.js';
import { ctrl, newTerminal, rig, until } from './testing.js';

describe('a loop that ignores the end yields to the page', () => {
  /** Resolves to how often `call` settled before a timer got its turn. */
  async function roundsBeforeATimer(call) {
    let rounds = 0;
    let hasFired = false;
    setTimeout(() => (hasFired = true));
    for (; !hasFired && rounds < 1000; rounds++) await call().catch(() => undefined);
    return rounds;
  }

  test.each([
    ['Ctrl+C', ({ type }) => type(ctrl('c'))],
    ['dispose', ({ addon }) => addon.dispose()],
    ['the end of its command', ({ type }) => type('answer\r')],
  ])("a backend's readLine, after %s", async (_name, end) => {
    let kept;
    const subject = rig({ backend: (_line, io) => (kept = io).readLine() });
    await subject.type('go\r');
    await end(subject);
    expect(await roundsBeforeATimer(() => kept.readLine())).toBe(1);
  });

  test.each(['readLine', 'write', 'run'])('%s, after dispose', async (method) => {
    const { addon } = rig();
    addon.dispose();
    expect(await roundsBeforeATimer(() => addon[method](''))).toBe(1);
  });

  test('readLine with an aborted signal, and run with no backend', async () => {
    const { addon } = rig({ backend: null });
    expect(await roundsBeforeATimer(() => addon.readLine('', { signal: AbortSignal.abort() }))).toBe(1);
    expect(await roundsBeforeATimer(() => addon.run(''))).toBe(1);
  });
});

test.each([
  [{ mask: 1 }, 'mask must be true or false or a string, not 1'],
  [{ mask: ['*'] }, 'mask must be true or false or a string, not an array'],
  [true, 'the options of readLine must be an object, not true'],
  [{ maks: true }, 'maks is no option of readLine: use mask, singleLine, signal'],
  [{ signal: new AbortController() }, 'signal must be an AbortSignal, not an object'],
])('readLine refuses %o, and asks nothing', async (options, message) => {
  const { addon, screen } = rig({ backend: (_line, io) => io.readLine('pw: ', options) });
  await expect(addon.readLine('pw: ', options)).rejects.toThrow(new TypeError(message));
  expect((await addon.run('go')).error).toBe(message);
  expect(screen()).not.toContain('pw');
});

describe('whatever a backend throws gets a message that names the cause, and a prompt', () => {
  const throwing = () => {
    throw new Error('no access');
  };
  const unreadable = (object, key) => Object.defineProperty(object, key, { get: throwing, enumerable: true });
  const circle = {};
  circle.self = circle;
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();

  test.each([
    ["a server's answer", () => ({ code: 42, error: 'no table' }), '{"code":42,"error":"no table"}'],
    ['an error inside', () => ({ error: new RangeError('far'), id: 1n }), '"RangeError: far","id":"1"'],
    ['a message that is no text', () => ({ message: { en: 'late' } }), 'late'],
    ['a getter that throws', () => unreadable({}, 'message'), 'could not be read: no access'],
    ['an Error with one', () => unreadable(new Error(), 'message'), 'could not be read: no access'],
    ['an empty toJSON', () => ({ toJSON: () => undefined }), 'could not be read'],
    ['a circle', () => circle, 'circular'],
    ['a revoked proxy', () => revoked.proxy, 'revoked'],
    ['a symbol', () => Symbol('stop'), 'Symbol(stop)'],
    ['nothing', () => undefined, 'undefined'],
  ])('%s', async (_name, make, message) => {
    const { addon, screen } = rig({
      backend() {
        throw make();
      },
    });
    expect(await addon.run('go')).toMatchObject({ exitCode: 1, error: expect.stringContaining(message) });
    expect([addon.state, screen()]).toEqual(['reading', expect.stringMatching(/\n\$ $/)]);
  });
});

test.each([
  [undefined, 'undefined'],
  ['\x1b[31mls', '"\\u001b[31mls"'],
  [[null], 'an array'],
  [Promise.resolve([]), 'an object'],
])('a highlighter that answers %o is named, and the line stays', async (answer, described) => {
  const { type, errors, screen } = rig({ highlight: () => answer });
  await type('ls');
  await until(() => expect(screen()).toMatch(/\$ ls$/));
  expect(errors.map(({ message }) => message)).toEqual([
    `highlight's answer must be an array of ranges { from, to }, not ${described}`,
  ]);
});

test("a subclass's fields count as settings", async () => {
  class Shell extends ReplAddon {
    prompt = '> ';
    backend = (line) => `ran ${line}`;
  }
  const addon = new Shell();
  newTerminal().loadAddon(addon);
  await addon.run('ls');
  expect(addon.screenText()).toBe('> ls\nran ls\n> ');
});

test('new bindings keep the keymap that the user chose, and a new keymap does not', async () => {
  const bindings = () => ({ '\\C-t': 'vi-editing-mode' });
  const { addon, type } = rig({ keymap: 'emacs', bindings: bindings() });
  await type(ctrl('t'));
  addon.bindings = bindings();
  await type('abc', '\x1b', 'x');
  expect(addon.line.text).toBe('ab');
  addon.keymap = 'getline';
  addon.keymap = 'emacs';
  await type(ctrl('e'), 'x');
  expect(addon.line.text).toBe('abx');
});

test('a historySize of undefined leaves the limit of a History alone', () => {
  const history = new History({ maxEntries: 10 });
  expect(new ReplAddon({ history, historySize: undefined }).history.unstifle()).toBe(10);
});

test('an addon that is disposed before its terminal is in a page stops listening to it', () => {
  const listeners = new Set();
  const terminal = newTerminal();
  onTestFinished(() => terminal.dispose());
  Object.defineProperties(terminal, {
    open: { value: () => undefined },
    onRender: {
      value: (listener) => (listeners.add(listener), { dispose: () => listeners.delete(listener) }),
    },
  });
  const addon = new ReplAddon();
  terminal.loadAddon(addon);
  expect(listeners.size).toBeGreaterThan(0);
  addon.dispose();
  expect(listeners.size).toBe(0);
});
