import { expect, test } from 'vitest';
import { newTerminal } from '../addon/testing.js';
import {
  addressOf,
  hasOtherWrites,
  measureOf,
  parseNow,
  setConvertEol,
  skipTimer,
  unscroll,
} from './xterm-internals.js';

const write = (terminal, text) => new Promise((resolve) => terminal.write(text, resolve));

test.each([true, false])(
  'measureOf agrees with what the terminal prints, with graphemes: %s',
  async (graphemes) => {
    for (const text of ['a', '漢', 'e\u0301', '😀', '👨‍👩‍👧', '❤️', '🇩🇪']) {
      const terminal = newTerminal({ graphemes });
      await write(terminal, text);
      const cell = terminal.buffer.active.getLine(0).getCell(0);
      expect(measureOf(terminal)(text, 0)).toEqual({ end: cell.getChars().length, width: cell.getWidth() });
    }
  },
);

test('addressOf gives the address of a hyperlink', async () => {
  const terminal = newTerminal();
  await write(terminal, '\x1b]8;;file:///a\x07a\x1b]8;;\x07b');
  const line = terminal.buffer.active.getLine(0);
  const cell = terminal.buffer.active.getNullCell();
  expect([0, 1].map((column) => addressOf(terminal, line.getCell(column, cell)))).toEqual([
    'file:///a',
    undefined,
  ]);
});

test('unscroll brings rows back from the scrollback', async () => {
  const terminal = newTerminal({ rows: 2 });
  await write(terminal, '1\r\n2\r\n3\r\n4');
  unscroll(terminal, 1);
  await write(terminal, '\x1b[HX');
  const { length, baseY } = terminal.buffer.active;
  expect([length, baseY, terminal.buffer.active.getLine(1).translateToString(true)]).toEqual([3, 1, 'X']);
});

test('setConvertEol makes a line feed return too', async () => {
  const terminal = newTerminal();
  setConvertEol(terminal, true);
  await write(terminal, 'a\n');
  expect([terminal.buffer.active.cursorX, terminal.options.convertEol]).toEqual([0, true]);
});

test('parseNow parses what was written, once', async () => {
  const terminal = newTerminal();
  terminal.write('a');
  parseNow(terminal);
  expect(terminal.buffer.active.cursorX).toBe(1);
  await new Promise((resolve) => terminal.write('b', resolve));
  expect(terminal.buffer.active.getLine(0).translateToString(true)).toBe('ab');
});

test('after skipTimer, a write is parsed at once', () => {
  const terminal = newTerminal();
  skipTimer(terminal);
  terminal.write('a');
  expect(terminal.buffer.active.cursorX).toBe(1);
});

test.each([true, false])('hasOtherWrites tells that a turn had another write: %s', async (hasOther) => {
  const terminal = newTerminal();
  if (hasOther) terminal.write('a');
  const found = await new Promise((resolve) => {
    const callback = () => resolve(hasOtherWrites(terminal, callback));
    terminal.write('b', callback);
  });
  expect(found).toBe(hasOther);
});
