import { expect, test } from 'vitest';
import { never, rig, until } from '../addon/testing.js';

/** Takes keys until `q`. */
const pager = (keys) => (io) =>
  new Promise((quit) => {
    io.raw({ onData: (data) => (data === 'q' ? quit() : keys.push(data)) });
    void io.write('paging\r\n');
  });

test('a program gets the terminal, with no line shown, recorded or announced', async () => {
  const { addon, type, screen, lines } = rig();
  const events = [];
  for (const name of ['ht-line', 'ht-done']) addon.addEventListener(name, () => events.push(name));
  await type('unsent');
  const keys = [];
  const attached = addon.attach(pager(keys));
  await type('\x03', 'a\r');
  expect([screen(), addon.state]).toEqual(['paging', 'running']);
  await type('q');
  await attached;
  expect([screen(), addon.state]).toEqual(['paging\n$ unsent', 'reading']);
  expect([keys, lines, events, addon.history.length]).toEqual([['\x03', 'a\r'], [], [], 0]);
});

test('it waits for the running line and for other programs, and later lines wait for it', async () => {
  const order = [];
  const { addon } = rig({ backend: async (line) => void order.push(line) });
  const program = (name) => async () => void order.push(name);
  await Promise.all([
    addon.run('one'),
    addon.run('two'),
    addon.attach(program('a')),
    addon.attach(program('b')),
  ]);
  expect(order).toEqual(['one', 'a', 'b', 'two']);
});

test('with a refusal, lines fail until it has ended', async () => {
  const { addon, type, lines } = rig({ backend: (line) => void lines.push(line) });
  const results = [addon.run('one'), addon.run('two')];
  const attached = addon.attach(pager([]), { refusal: 'busy' });
  results.push(addon.run('three'));
  expect((await Promise.all(results)).map(({ error }) => error)).toEqual([undefined, 'busy', 'busy']);
  await type('q');
  await attached;
  await addon.run('four');
  expect(lines).toEqual(['one', 'four']);
});

test('it rejects if the program throws, and resolves at an interrupt or at the end of the terminal', async () => {
  const { addon, type, screen } = rig();
  await expect(addon.attach(() => Promise.reject(new Error('broken')))).rejects.toThrow('broken');
  await expect(addon.attach('vi')).rejects.toThrow('a program must be a function');
  const interrupted = addon.attach(never);
  await type('\x03');
  await interrupted;
  await until(() => expect(screen()).toBe('^C\n$ '));
  const open = [addon.attach(never), addon.attach(never)];
  addon.dispose();
  expect(await Promise.all(open)).toEqual([undefined, undefined]);
});

test('an interpreter can wait for a program while a line waits for the interpreter', async () => {
  const { addon, type, screen } = rig({ backend: undefined });
  void addon.use(async (host) => {
    let name;
    await host.attach(async (io) => void (name = await io.readLine('Name: ')));
    return { backend: (line) => `${name} ${line} ${host.cols}x${host.rows}` };
  });
  const result = addon.run('runs');
  await until(() => expect(screen()).toContain('Name: '));
  await type('Ada\r');
  expect((await result).output).toBe('Ada runs 40x10');
});

test("replacing the interpreter ends its program and its waiting line, but not the host's program", async () => {
  const { addon, type, lines, screen } = rig({ backend: undefined });
  const next = () => ({ backend: (line) => void lines.push(line) });
  void addon.use((host) => host.attach(pager([])).then(never));
  const result = addon.run('for the first');
  await until(() => expect(screen()).toContain('paging'));
  await addon.use(next);
  expect([(await result).exitCode, lines]).toEqual([130, []]);

  const keys = [];
  void addon.attach(pager(keys));
  await addon.use(next);
  await type('a');
  expect(keys).toEqual(['a']);
});

test.each(['runs', 'waits'])(
  'a program that %s refuses no line once its interpreter is replaced',
  async (state) => {
    const { addon, type, settle } = rig({ backend: undefined });
    if (state === 'waits') void addon.attach(pager([]));
    void addon.use((host) => host.attach(never, { refusal: 'busy' }).then(never));
    await settle();
    void addon.use(() => ({ backend: () => 'ran' }));
    const result = addon.run('line');
    if (state === 'waits') await type('q');
    expect(await result).toEqual({ line: 'line', output: 'ran', exitCode: 0, duration: expect.any(Number) });
  },
);

test('keys that are given back go to the next prompt, without reports and what Ctrl+C has discarded', async () => {
  const { addon, lines, settle } = rig();
  await addon.attach((io) => io.unread('lost\r\x03one\r\x1b[?1;2ctw\x1b]11;rgb:0/0/0\x07o'));
  await settle();
  expect([lines, addon.line.text]).toEqual([['one'], 'two']);
});

test.each([
  [null, /^the options of \w+ must be an object, not null$/],
  [{ refusl: 'x' }, /^refusl is no option of \w+: use /],
])('attach and use refuse the options %j', async (options, message) => {
  const { addon } = rig();
  await expect(addon.attach(() => 'shown', options)).rejects.toThrow(message);
  expect(() => addon.use(never, options)).toThrow(message);
});
