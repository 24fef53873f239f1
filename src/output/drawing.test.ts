import { describe, expect, test, vi } from 'vitest';
import { ctrl, KEY, pasted, rig } from '../addon/testing.js';

const FAMILY = '👨‍👩‍👧';
const times = (count, key) => Array(count).fill(key);

async function bytesFor({ terminal, type }, ...keys) {
  const write = vi.spyOn(terminal, 'write');
  await type(...keys);
  const sent = write.mock.calls.map(([data]) => data).join('');
  write.mockRestore();
  return sent;
}

describe('the fewest bytes', () => {
  test('a key at the end writes just that character', async () => {
    const subject = rig();
    await subject.type('ab');
    expect(await bytesFor(subject, 'c')).toBe('c');
  });

  test('a key in the middle takes at most 16, and a move at most 10', async () => {
    const subject = rig({ cols: 80 });
    await subject.type('the quick brown fox jumps over the lazy dog');
    for (const key of [ctrl('a'), '\x1bf', KEY.left, KEY.right]) {
      expect((await bytesFor(subject, key)).length).toBeLessThanOrEqual(10);
    }
    for (const key of ['x', KEY.backspace])
      expect((await bytesFor(subject, key)).length).toBeLessThanOrEqual(16);
  });
});

test('a prompt with colours, a link and line breaks', async () => {
  const prompt = '\x1b[32m~/\x1b]8;;https://example.com\x07src\x1b]8;;\x07\x1b[m\n\x01\x1b[1m\x02>\x1b[m ';
  const { addon, type, screen, cursor, cell } = rig({ prompt });
  await addon.write('above\n');
  await type('abc', ctrl('u'), 'de', KEY.left);
  expect([screen(), cursor(), cell(1, 0).getFgColor()]).toEqual(['above\n~/src\n> de', [2, 3], 2]);
});

test('the cursor crosses a wrap, and a full row leaves no blank one', async () => {
  const { type, cursor, rows } = rig({ cols: 20 });
  await type('x'.repeat(25), ...times(10, KEY.left));
  expect(cursor()).toEqual([0, 17]);
  await type(ctrl('u'), 'y'.repeat(18));
  await type('\r');
  expect(rows().slice(0, 2)).toEqual([`$ ${'y'.repeat(18)}`, '$ ']);
});

test('an entry taller than the screen', async () => {
  const { type, rows, screen, terminal } = rig({ rows: 5 });
  const entry = Array.from({ length: 12 }, (_, n) => `line ${n}`);
  await type(pasted(entry.join('\n')));
  for (const key of [...times(11, KEY.up), 'X']) await type(key);
  expect([rows()[0], terminal.buffer.active.length]).toEqual(['$ line 0X', 5]);
  await type('\r');
  expect(screen()).toBe(`$ ${entry.join('\n> ').replace('0', '0X')}\n$ `);
});

test.each([true, false])('resizing, with drawing in between: %s', async (draws) => {
  const { type, terminal, screen, settle } = rig();
  await type('a'.repeat(27) + 'bcd', ...times(3, KEY.left));
  terminal.resize(15, 10);
  if (draws) await settle();
  terminal.resize(40, 10);
  await type('X');
  expect(screen()).toBe(`$ ${'a'.repeat(27)}Xbcd`);
});

test('graphemes move and go whole, and a wide one wraps whole', async () => {
  const { addon, type, cursor, rows } = rig({ cols: 10 });
  await type('a', FAMILY, 'b', KEY.left);
  expect(cursor()).toEqual([0, 5]);
  await type(KEY.backspace);
  expect(addon.line.text).toBe('ab');
  await type('e\u0301defgh', '漢');
  expect([rows().slice(0, 2), cursor()]).toEqual([
    ['$ ae\u0301defgh', '漢b'],
    [1, 2],
  ]);
});

test('controls in a recalled line are spelled out', async () => {
  const { addon, type, screen } = rig();
  addon.history.add('a\x1b[2J\x07\x9b\u202e');
  await type(KEY.up);
  expect(screen()).toBe('$ a^[[2J^G<9b><202e>');
});

test('scroll mode keeps to one row, with $ at each cut edge', async () => {
  const { type, rows, screen } = rig({ cols: 20, lineMode: 'scroll', prompt: '> ' });
  const text = 'abcdefghijklmnopqrstuvwxyz0123456789';
  await type(text);
  expect(rows().slice(0, 2)).toEqual([expect.stringMatching(/^> \$\w+9$/), '']);
  await type(ctrl('a'));
  expect(rows()[0]).toMatch(/^> abc\w+\$$/);
  await type('\r');
  expect(screen()).toBe(`> ${text}\n> `);
});

test('Ctrl+L puts the line at the top and keeps the scrollback; clear() keeps only the line', async () => {
  const { addon, type, rows, screen, settle } = rig();
  await addon.run('one');
  await type('two', ctrl('l'));
  expect([rows()[0], screen()]).toEqual(['$ two', '$ one\n$ two']);
  addon.clear();
  await settle();
  expect(screen()).toBe('$ two');
});

test('Ctrl+O changes the shape of the cursor, until the line ends', async () => {
  const subject = rig();
  await subject.type('a');
  expect(await bytesFor(subject, ctrl('o'))).toMatch(/^\x1b\[[1-6] q$/);
  expect(await bytesFor(subject, '\r')).toContain('\x1b[0 q');
});

test('Ctrl+Up and Ctrl+Down jump between prompts', async () => {
  const { addon, terminal, type } = rig({ backend: () => 'out\n'.repeat(20) });
  for (const line of ['one', 'two']) await addon.run(line);
  const top = () => terminal.buffer.active.getLine(terminal.buffer.active.viewportY).translateToString(true);
  const tops = [];
  for (const key of ['\x1b[1;5A', '\x1b[1;5A', '\x1b[1;5B']) tops.push((await type(key), top()));
  expect(tops).toEqual(['$ two', '$ one', '$ two']);
});
