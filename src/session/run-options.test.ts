import { describe, expect, test } from 'vitest';
import { ctrl, KEY, never, rig, until } from '../addon/testing.js';
import { SESSION } from '../common/internals.js';
import { History } from '../history/history.js';

const linesOf = (history) => [...history].map(({ line }) => line);
const INTERRUPTED = { exitCode: 130, error: 'interrupted' };

test('expand and record can be turned off', async () => {
  const { addon, lines, type } = rig();
  await addon.run('echo "Hello!World"', { expand: false });
  await addon.run('!! 2', { record: false });
  await addon.run('!missing', { record: false });
  expect(lines).toEqual(['echo "Hello!World"', 'echo "Hello!World" 2']);
  expect(linesOf(addon.history)).toEqual(['echo "Hello!World"']);
  await type(KEY.up);
  expect(addon.line.text).toBe('echo "Hello!World"');
});

test('a wrong option runs nothing', async () => {
  const { addon, lines } = rig();
  await expect(addon.run('a', { record: 0 })).rejects.toThrow('record must be');
  await expect(addon.run('a', { pace: -1 })).rejects.toThrow("pace must be 'human' or a number");
  await expect(addon.run('a', { recrod: false })).rejects.toThrow(
    /^recrod is no option of run: use .*record/,
  );
  await expect(addon.run('a', 0)).rejects.toThrow('the options of run must be an object, not 0');
  expect([lines, addon.history.length]).toEqual([[], 0]);
});

describe('signal', () => {
  test('withdraws a line that waits, and interrupts only its own', async () => {
    const started = [];
    const { addon } = rig({ backend: (line) => (started.push(line), line === 'slow' ? never() : undefined) });
    const [done, running, waiting] = [new AbortController(), new AbortController(), new AbortController()];
    await addon.run('done', { signal: done.signal });
    const results = [
      addon.run('slow', { signal: running.signal }),
      addon.run('no', { signal: waiting.signal }),
    ];
    await until(() => expect(started).toContain('slow'));
    done.abort();
    waiting.abort();
    expect(await results[1]).toEqual({ line: 'no', output: '', duration: 0, ...INTERRUPTED });
    expect(await addon.run('never', { signal: AbortSignal.abort() })).toMatchObject(INTERRUPTED);
    expect(addon.state).toBe('running');
    running.abort();
    expect(await results[0]).toMatchObject(INTERRUPTED);
    await addon.run('last');
    expect([started, linesOf(addon.history)]).toEqual(Array(2).fill(['done', 'slow', 'last']));
  });

  test('reaches a trap, and ends a question', async () => {
    const backend = (line, io) =>
      line === 'ask' ? io.readLine('? ') : new Promise((resolve) => io.trap(() => resolve('cleaned up')));
    const { addon, settle } = rig({ backend });
    for (const [line, result] of [
      ['trap', { output: 'cleaned up' }],
      ['ask', INTERRUPTED],
    ]) {
      const stopper = new AbortController();
      const pending = addon.run(line, { signal: stopper.signal });
      await settle();
      stopper.abort();
      expect(await pending).toMatchObject(result);
    }
  });
});

describe('pace', () => {
  test("shows the line key by key, and the user's keys stay out of it", async () => {
    const { addon, terminal, lines, type, screen } = rig();
    await type('un');
    const screens = new Set();
    terminal.onWriteParsed(() => screens.add(screen()));
    const result = addon.run('a👍🏽c', { pace: 'human' });
    await type('sent');
    await result;
    expect([...screens]).toEqual(expect.arrayContaining(['$ a', '$ a👍🏽']));
    expect([lines, screen()]).toEqual([['a👍🏽c'], '$ a👍🏽c\n$ unsent']);
  });

  test('Ctrl+C runs and records no part of the line', async () => {
    const { addon, lines, type, screen } = rig();
    const result = addon.run('rm -r /tmp/x', { pace: 60_000 });
    await type(ctrl('c'));
    expect(await result).toMatchObject(INTERRUPTED);
    expect([lines, addon.history.length, screen()]).toEqual([[], 0, '$ \n^C\n$ ']);
  });
});

test('a temporary history has its own entries and its own unsent line', async () => {
  const { addon, lines, type } = rig();
  await type('own\r', 'unsent', KEY.left);
  const temporary = (addon.temporaryHistory = new History());
  await type(KEY.up, 'passing\r', '!! 2\r', 'half');
  expect([addon.suggestion, linesOf(temporary)]).toEqual(['', ['passing', 'passing 2']]);
  addon.temporaryHistory = null;
  expect(addon.line).toEqual({ text: 'unsent', cursor: 5 });
  await type('\r', '!o\r');
  expect(lines).toEqual(['own', 'passing', 'passing 2', 'unsent', 'own']);
  expect(linesOf(addon.history)).toEqual(['own', 'unsent', 'own']);
});

test('waitsFor says what the next key would go to', async () => {
  const backend = (line, io) => (line === 'ask' ? io.readLine() : (line === 'raw' && io.raw(), never()));
  const { addon, type, settle } = rig({ backend });
  for (const [line, kind] of [
    ['ask', 'answer'],
    ['raw', 'keys'],
    ['busy', null],
  ]) {
    await settle();
    expect(addon.waitsFor).toBe('line');
    await type(`${line}\r`);
    expect(addon.waitsFor).toBe(kind);
    addon.interrupt();
  }
});

test('a line from run keeps its place when an Escape is taken back', async () => {
  const started = [];
  let finish;
  const backend = (line) => (started.push(line), line === 'slow' ? new Promise((end) => (finish = end)) : '');
  const { addon, type } = rig({ backend });
  await type('slow\r', 'first\r');
  const second = addon.run('second');
  await type('\x1b');
  addon[SESSION].input.takeBackEscape();
  finish();
  await second;
  expect(started).toEqual(['slow', 'first', 'second']);
});
