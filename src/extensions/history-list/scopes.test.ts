import { expect, test } from 'vitest';
import { ctrl, KEY, rig, until } from '../../addon/testing.js';
import { History } from '../../history/history.js';

const RUNS = [
  { line: 'make', cwd: '/a', exitCode: 0 },
  { line: 'npm test', cwd: '/a', exitCode: 1 },
  { line: 'imported' },
  { line: 'ls', cwd: '/a/b', exitCode: 0 },
  { line: 'make', cwd: '/b', exitCode: 2 },
];

function listOf(entries, { cwd = '/a', ...options } = {}) {
  const history = new History();
  history.setState({ entries, base: 1, position: entries.length });
  const subject = rig({ history, cols: 70, historySize: 100_000, ...options });
  subject.addon.cwd = cwd;
  const shown = () =>
    subject
      .rows()
      .map((row) => row.trim())
      .filter(Boolean);
  const after = (...keys) => subject.type(...keys).then(() => shown().slice(1));
  return { ...subject, shown, after };
}

test.each([[KEY.f7], [`${ctrl('x')}r`]])(
  '%j again narrows to this folder, to what succeeded, and back',
  async (key) => {
    const { after } = listOf(RUNS);
    const all = ['✗ make', 'ls', 'imported', '✗ npm test', '1 of 4 · F7: this folder · Shift+Delete forgets'];
    expect(await after(key)).toEqual(all);
    expect(await after(KEY.down, key)).toEqual([
      '✗ npm test',
      'make',
      '1 of 2 in this folder · F7: succeeded · Shift+Delete forgets',
    ]);
    expect(await after(key)).toEqual([
      'ls',
      'make',
      '1 of 2 that succeeded · F7: all · Shift+Delete forgets',
    ]);
    expect(await after(key)).toEqual(all);
  },
);

test('with no folder known, that step is skipped', async () => {
  const { after } = listOf(RUNS, { cwd: null, cols: 30 });
  expect((await after(KEY.f7)).at(-1)).toBe('1 of 4 · F7: succeeded');
  expect(await after(KEY.f7)).toEqual(['ls', 'make', '1 of 2 that succeeded']);
});

test('the query and the narrowing outlast each other, and forgetting', async () => {
  const { after, addon } = listOf(RUNS);
  expect(await after('l', KEY.f7, KEY.f7)).toEqual(['No match in this folder · F7: succeeded']);
  expect((await after(KEY.backspace, 'm', KEY.shiftDelete)).at(-1)).toMatch(/^1 of 1 in this folder/);
  await after('\r');
  expect(addon.line.text).toBe('npm test');
});

test('Ctrl+R moves on, also where it opens the list', async () => {
  const { after } = listOf(RUNS, { historySearch: 'list' });
  expect((await after(ctrl('r'), ctrl('r'))).at(-1)).toMatch(/^2 of 4 · F7: this folder/);
});

test('it finds the few entries of a folder in a long history, also after deletions', async () => {
  const entries = Array.from({ length: 20_000 }, (_, n) => ({
    line: `echo ${n}`,
    ...(n % 4096 !== 7 && { cwd: [0, 4095, 4096, 12_345].includes(n) ? '/a' : '/b', exitCode: 0 }),
  }));
  const { addon, type, shown } = listOf(entries);
  for (const offset of [12_000, 5]) addon.history.remove(offset);
  await type(KEY.f7, KEY.f7);
  await until(() => expect(shown().slice(1, -1)).toEqual([12_345, 4096, 4095, 0].map((n) => `echo ${n}`)));
});

test.each([
  [0, '0ms'],
  [999.9, '999ms'],
  [1000, '1s'],
  [1299, '1.2s'],
  [59_999, '59s'],
  [150_000, '2m'],
  [7_200_000, '2h'],
])('a duration of %d shows as %s', async (duration, text) => {
  const { after } = listOf([{ line: 'make', time: Date.now(), duration, exitCode: 1 }]);
  expect((await after(KEY.f7))[0]).toBe(`now ${text.padStart(5)} ✗ make`);
});

test('a narrow screen leaves out the durations', async () => {
  const { after } = listOf([{ line: 'make', time: Date.now(), duration: 5 }], { cols: 24 });
  expect(await after(KEY.f7)).toEqual(['now   make', '1 of 1 · F7: this folder']);
});
