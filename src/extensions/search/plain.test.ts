import { expect, test } from 'vitest';
import { edited } from '../../editor/testing.js';

const keys = String.raw;
const options = {
  keymap: 'emacs',
  history: ['echo old', 'echo two\nrows', 'echo new', 'ls'],
  bindings: { '\\C-p': 'up-line-or-beginning-search', '\\C-n': 'down-line-or-beginning-search' },
};

test.each([
  ['ec‸', keys`\C-p`, 'echo new‸'],
  ['ec‸', keys`\C-p\C-p\C-p`, 'echo old‸'],
  ['ec‸', keys`\C-p\C-p\C-n`, 'echo new‸'],
  ['‸', keys`\C-p\C-p`, 'echo new‸'],
  ['no‸ne', keys`\C-p`, 'no‸ne'],
  ['one\nt‸wo', keys`\C-p`, 'o‸ne\ntwo'],
  ['o‸ne\ntwo', keys`\C-n`, 'one\nt‸wo'],
])("zsh's Up and Down: %j, then %s", (before, pressed, after) => {
  expect(edited(before, pressed, options)).toBe(after);
});
