import { expect, test } from 'vitest';
import { ctrl, never, rig } from '../../addon/testing.js';
import { historyOf, linesOf } from '../../history/testing.js';

const EDIT = ctrl('x') + ctrl('e');
const editLine = async (text) => `${text} !!\r\nedited\n`;

test.each([
  ['Ctrl+X Ctrl+E', 'emacs', ['ls', EDIT]],
  ["vi's v", 'vi', ['ls', '\x1b', 'v']],
  ['fc', 'emacs', ['fc\r']],
])('%s runs and records what the editor answers, without expansion', async (_, keymap, keys) => {
  const { addon, type, lines } = rig({
    keymap,
    editLine,
    history: historyOf(['ls']),
    isComplete: (text) => !text.includes('!'),
  });
  await type(...keys, 'next\r');
  expect([lines, linesOf(addon.history)]).toEqual([
    ['ls !!\nedited', 'next'],
    ['ls', 'ls !!\nedited', 'next'],
  ]);
});

test.each([
  ['is cancelled', () => null, []],
  ['fails', () => Promise.reject(new Error('broken')), ['broken']],
  ['answers no text', () => 4, [expect.stringContaining("editLine's answer")]],
  ['is missing', null, []],
])('the line stays if the editor %s', async (_, editLine, messages) => {
  const { addon, type, lines, errors, screen } = rig({ editLine });
  await type('ls', EDIT);
  expect([addon.line.text, lines, errors.map(({ message }) => message)]).toEqual(['ls', [], messages]);
  expect(screen()).toMatch(/\$ ls$/);
});

test.each([[EDIT], ['\rfc\r']])('Ctrl+C aborts the editor of %j', async (keys) => {
  let signal;
  const { addon, type } = rig({ editLine: (_, given) => ((signal = given), never()) });
  await type('ls', keys);
  expect(signal.aborted).toBe(false);
  await type(ctrl('c'));
  expect([signal.aborted, addon.state]).toEqual([true, 'reading']);
});

test('the wait is shown, and an emptied text runs nothing', async () => {
  let answer;
  const { type, screen, lines, settle } = rig({
    cols: 60,
    editLine: () => new Promise((resolve) => (answer = resolve)),
  });
  await type('rm x', EDIT);
  expect(screen()).toBe('$ rm x\nWaiting for the editor. Ctrl+C cancels.');
  answer('\n');
  await settle();
  expect([lines, screen()]).toEqual([[], '$ \n$ ']);
});
