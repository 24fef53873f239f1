import { describe, expect, test } from 'vitest';
import { KEY } from '../addon/testing.js';
import { shell } from '../extensions/builtins/testing.js';

describe('expansion at the prompt', () => {
  test.each([
    ['bash', 'x !$', 'x a'],
    ['off', '!!', '!!'],
    ['off', '^a^b', '^a^b'],
    ['repl', '!!', 'ls a'],
    ['repl', '!1:0', 'ls'],
    ['repl', '!-1', 'ls a'],
    ['repl', '!?s?:s/a/b/', 'ls b'],
    ['repl', '^a^b', 'ls b'],
    ['repl', '!ls', '!ls'],
    ['repl', '!!x', '!!x'],
    ['repl', 'x = !!', 'x = !!'],
  ])('in mode %s, %s is recorded and run as %s', async (expansion, typed, line) => {
    const { run, lines, recorded } = shell(['ls a'], { expansion });
    await run(typed);
    expect([lines, recorded()]).toEqual([[line], ['ls a', line]]);
  });

  test(':p echoes and records, and runs nothing', async () => {
    const { run, lines, recorded, screen } = shell(['ls a']);
    await run('^a^b^:p');
    expect([lines, recorded()]).toEqual([[], ['ls a', 'ls b']]);
    expect(screen()).toContain('$ ^a^b^:p\nls b');
  });

  test('a failure runs and records nothing, and one Up brings the line back', async () => {
    const { type, addon, lines, recorded, screen } = shell(['ls a']);
    await type('x !nope', '\r');
    expect(screen()).toContain('!nope: event not found');
    expect([lines, recorded(), addon.line.text]).toEqual([[], ['ls a'], '']);
    await type(KEY.up);
    expect(addon.line.text).toBe('x !nope');
    await type(KEY.up);
    expect(addon.line.text).toBe('ls a');
  });

  test('historyVerify puts the result in the editor', async () => {
    const { type, addon, lines, recorded } = shell(['ls a'], { historyVerify: true });
    await type('x !$', '\r');
    expect([addon.line.text, lines, recorded()]).toEqual(['x a', [], ['ls a']]);
    await type('\r');
    expect(lines).toEqual(['x a']);
  });

  test('historyReedit puts a failed line back in the editor', async () => {
    const { type, addon } = shell([], { historyReedit: true });
    await type('x !nope', '\r');
    expect(addon.line.text).toBe('x !nope');
  });

  test('histchars changes all three characters', async () => {
    const { run, lines } = shell(['ls a'], { histchars: '@=%' });
    for (const line of ['=a=b', '!! @$ # @$ % @$']) await run(line);
    expect(lines).toEqual(['ls b', '!! b # b % @$']);
  });
});

describe('recording at the prompt', () => {
  test.each([
    [{ historySize: 2 }, ['b\nc', 'a']],
    [{ historySize: 0 }, []],
    [{ historyControl: undefined }, ['a', ' s', 'b\nc', 'a']],
    [{ historyControl: 'ignorespace:erasedups' }, ['b\nc', 'a']],
    [{ historyIgnore: '&:*s' }, ['a', 'b\nc', 'a']],
    [{ historyIgnore: (line) => line === 'a' }, [' s', 'b\nc']],
    [{ historyMultiline: 'cmdhist' }, ['a', 'a', ' s', 'b; c', 'a']],
  ])('%o', async (settings, want) => {
    const { run, lines, recorded } = shell([], settings);
    const entered = ['a', 'a', ' s', 'b\nc', 'a'];
    for (const line of entered) await run(line);
    expect([lines, recorded()]).toEqual([entered, want]);
  });

  test('a smaller historySize drops the oldest entries at once', () => {
    const { addon, recorded } = shell(['a', 'b', 'c']);
    addon.historySize = 2;
    expect(recorded()).toEqual(['b', 'c']);
  });
});
