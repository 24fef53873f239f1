import { describe, expect, test, vi } from 'vitest';
import { History } from '../../history/history.js';
import { runHistory } from './history.js';
import { shell } from './testing.js';

test.each([
  'history = []',
  'history += 1',
  'history - 1',
  'history.length',
  'history [0]',
  'history | grep x',
  'history 5 > file',
  'history; ls',
  'history\nls',
  "history -s 'open",
  'historyx',
  'fc(1)',
  'fc * 2',
])('%j goes to the backend', async (line) => {
  const { run, lines } = shell([]);
  await run(line);
  expect(lines).toEqual([line]);
});

test('noBuiltins sends both commands to the backend', async () => {
  const { run, lines } = shell([], { noBuiltins: true });
  await run('history');
  await run('fc -l');
  expect(lines).toEqual(['history', 'fc -l']);
});

test.each([
  ['history 0', ['a', 'b', 'c', 'history 0']],
  ['history -c', []],
  ['history -d2', ['a', 'c', 'history -d2']],
  ['history -d -1', ['a', 'b', 'c']],
  ['history -d 2--1', ['a']],
  ['history -d -3--2', ['a', 'history -d -3--2']],
  ['history -cs x', ['x']],
  [String.raw`history -s -- -a\ b 'c  |' "\"\d" $'\t' # e`, ['a', 'b', 'c', '-a b c  | "\\d \t']],
])('%s prints nothing and leaves %j', async (line, left) => {
  const { run, recorded } = shell(['a', 'b', 'c']);
  expect(await run(line)).toEqual({ line, output: '', exitCode: 0, duration: expect.any(Number) });
  expect(recorded()).toEqual(left);
});

test.each([
  ['history x', 1, 'history: x: numeric argument required'],
  ['history 1 2', 1, 'history: too many arguments'],
  ['history -z', 2, 'history: -z: invalid option\nhistory: usage: history [-c]'],
  ['history -d', 2, 'history: -d: option requires an argument\nhistory: usage:'],
  ['history --help', 2, 'history: usage:'],
  ['history -d 0', 1, 'history: 0: history position out of range'],
  ['history -d -9', 1, 'history: -9: history position out of range'],
  ['history -d 1-9', 1, 'history: 9: history position out of range'],
  ['history -d 2-1', 1, 'history: 2-1: history position out of range'],
  ['history -ar', 1, 'history: cannot use more than one of -anrw'],
  ['history -r none', 1, 'history: none: no such history'],
])('%s fails with %i and changes nothing', async (line, exitCode, message) => {
  const { run, recorded, errors } = shell(['a']);
  expect(await run(line)).toEqual({
    line,
    output: '',
    exitCode,
    duration: expect.any(Number),
    error: expect.stringContaining(message),
  });
  expect([recorded(), errors]).toEqual([['a', line], []]);
});

test('-p expands with expansion off, and goes on after a failure', async () => {
  const { run, recorded } = shell(['ls a'], { expansion: 'off' });
  expect(await run('history -p !zz !$')).toMatchObject({
    output: 'a\n',
    exitCode: 1,
    error: 'history: !zz: history expansion failed',
  });
  expect(recorded()).toEqual(['ls a']);
});

test('-w, -a, -n and -r copy to and from a named history', async () => {
  const { run, recorded } = shell([], { historyIgnore: 'history*' });
  for (const line of ['a', "history -w 'my work'", 'b', 'history -a my\\ work', 'history -d 1'])
    await run(line);
  await run('history -n "my work"');
  expect(recorded()).toEqual(['b', 'a']);
  await run('history -r "my work"');
  expect(recorded()).toEqual(['b', 'a', 'a', 'b']);
});

describe('a listing', () => {
  test('shows times in historyTimeFormat', async () => {
    const { run, history } = shell(['old'], { historyTimeFormat: '%F %T ', historyIgnore: 'history' });
    history.add('new', { time: new Date(2024, 1, 3, 4, 5, 6).getTime() });
    expect((await run('history')).output).toBe('    1  ?? old\n    2  2024-02-03 04:05:06 new\n');
  });

  test('shows control characters as text', async () => {
    expect((await shell(['a\x1b[2J']).run('history')).output).toContain('a^[[2J');
  });

  test('keeps the numbers around an entry that another tab deleted', async () => {
    const { run, history } = shell(['a', 'b', 'c']);
    const { id } = history.list.get(1);
    history.list.retire((other) => other === id);
    expect((await run('history')).output).toBe('    1  a\n    3  c\n    4  history\n');
    expect((await run('fc -l 2 3')).output).toBe('3\t c\n');
    expect((await run('fc -s 2')).error).toBe('fc: no command found');
    expect((await run('history -d 2')).exitCode).toBe(1);
  });

  test('of a million entries waits for each write, and stops on the signal', async () => {
    const history = new History();
    history.list.adopt(Array.from({ length: 1_000_000 }, (_, id) => ({ line: 'ls', id })));
    const abort = new AbortController();
    let finishWrite;
    const write = vi.fn(() => new Promise((resolve) => (finishWrite = resolve)));
    const listing = runHistory([], {
      history,
      settings: {},
      signal: abort.signal,
      write,
    });

    expect(write).toHaveBeenCalledTimes(1);
    expect(write.mock.calls[0][0].length).toBeLessThan(100_000);
    finishWrite();
    await vi.waitFor(() => expect(write).toHaveBeenCalledTimes(2));
    abort.abort();
    finishWrite();
    await expect(listing).rejects.toMatchObject({ name: 'AbortError' });
    expect(write).toHaveBeenCalledTimes(2);
  });
});
