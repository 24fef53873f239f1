import { expect, test } from 'vitest';
import { rig } from '../../addon/testing.js';
import { Driver } from '../../editor/testing.js';

const SHOW = 'set show-mode-in-prompt on';
const STYLED = String.raw`${SHOW}
set editing-mode vi
set vi-ins-mode-string "\1\e[31m\e[4 q\2+ \1\e[0m\2"
set vi-cmd-mode-string \1\ePtmux;\e\e[5 q\e\\\2: c`;

test("Readline's strings stand before the prompt's last row, except in a search", async () => {
  const { type, screen } = rig({ prompt: 'top\n$ ', keymap: 'emacs', inputrc: SHOW });
  const shown = [];
  for (const key of ['a', '\x12', '\x07', '\x1b\n', '\x1b']) {
    await type(key);
    shown.push(screen().replace('top\n', ''));
  }
  expect(shown).toEqual(['@$ a', "(reverse-i-search)`': a", '@$ a', '(ins)$ a', '(cmd)$ a']);
});

test('a string may have colours, and other sequences take no room', async () => {
  const { type, screen, cursor, cell } = rig({ inputrc: STYLED });
  await type('ab');
  expect([screen(), cursor(), cell(0, 0).getFgColor()]).toEqual(['+ $ ab', [0, 6], 1]);
  await type('\x1b');
  expect([screen(), cursor()]).toEqual([': c$ ab', [0, 6]]);
});

test("a string's cursor shape wins over vi's", () => {
  const driver = new Driver({ inputrc: STYLED });
  expect([driver.view.cursorShape, driver.type('⎋').view.cursorShape]).toEqual(['underline', 'bar']);
});

test('without show-mode-in-prompt, the strings do nothing', () => {
  const { view } = new Driver({ inputrc: STYLED.replace(SHOW, '') });
  expect([view.modeString, view.cursorShape]).toEqual([undefined, 'bar']);
});
