import { expect, test } from 'vitest';
import { Driver } from '../../editor/testing.js';

const keys = String.raw;
const F1 = keys`\eOP`;
const listed = (options, typed) =>
  new Driver(options).type(typed).view.panel.items.map(({ label }) => label.replace(/  +/, ': '));

test.each([
  [{}, `${F1}history-list`, ['history-list: Ctrl+X r, F7']],
  [{ historySearch: 'list' }, `${F1}history-list`, ['history-list: Ctrl+R, Ctrl+X r, F7']],
  [{ keymap: 'emacs' }, `${F1}ctrl+u discard`, ['unix-line-discard: Ctrl+U, Cmd+Backspace']],
  [{ keymap: 'vi' }, `⎋${F1}vi-put`, ['vi-put: p, P']],
  [
    { inputrc: keys`"\e[15~": "make\n"`, bindings: { 'Meta-g': () => '' } },
    `${F1}custom`,
    ['custom: F5, Alt+G'],
  ],
])('with %j, %s lists %j', (options, typed, labels) => {
  expect(listed(options, typed)).toEqual(labels);
});

test.each(['⎋', F1, keys`\r`, keys`\C-g`])('%s closes it, and the line is as it was', (key) => {
  const driver = new Driver().set('a‸b').type(keys`${F1}undo\e[B${key}`);
  expect([driver.line, driver.view.panel, driver.accepted]).toEqual(['a‸b', undefined, []]);
});
