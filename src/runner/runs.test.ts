import { expect, test } from 'vitest';
import { rig, until } from '../addon/testing.js';

/** Its lines exit with the codes given, in turn. */
function failingWith(codes, options) {
  const subject = rig({ backend: (_, io) => void (io.exitCode = codes.shift()), ...options });
  const runIn = (cwd, line, how) => ((subject.addon.cwd = cwd), subject.addon.run(line, how));
  return { ...subject, runIn, entries: () => [...subject.addon.history] };
}

test('an entry has its folder from the start, and keeps it when its command moves on', async () => {
  let end;
  const { addon, runIn, entries } = failingWith([], {
    backend: () => new Promise((resolve) => (end = resolve)),
  });
  const running = runIn('/a', 'cd /b');
  await until(() => expect(end).toBeDefined());
  const started = { line: 'cd /b', cwd: '/a', time: expect.any(Number) };
  expect(entries()).toStrictEqual([started]);
  addon.cwd = '/b';
  end();
  const { duration } = await running;
  expect(entries()).toStrictEqual([{ ...started, duration, exitCode: 0 }]);
});

test.each([
  ['succeeds', [1, 0], '/a', { cwd: '/a' }],
  ['fails', [0, 1], '/a', { cwd: '/a' }],
  ['runs in another folder', [0, 0], '/b', { cwd: '/b' }],
  ['runs in no known folder', [0, 0], null, {}],
])('a repeat that %s is one entry, which describes it', async (_, codes, cwd, folder) => {
  const { addon, runIn, entries } = failingWith([...codes]);
  addon.history.add('make', { time: 1, data: 'note' });
  await runIn('/a', 'make');
  const before = Date.now();
  const { duration } = await runIn(cwd, 'make');
  const time = expect.toSatisfy((time) => time >= before);
  expect(entries()).toStrictEqual([
    { line: 'make', time, ...folder, duration, exitCode: codes[1], data: 'note' },
  ]);
});

test.each([
  ['is not for the history', 'make', { record: false }],
  ['is only printed', '!!:p', {}],
  ['starts with a space', ' make', {}],
])('a repeat that %s leaves the entry alone', async (_, line, how) => {
  const { runIn, entries } = failingWith([0, 1], { historyControl: 'ignoreboth' });
  await runIn('/a', 'make');
  const before = entries();
  await runIn('/b', line, how);
  expect(entries()).toEqual(before);
});
