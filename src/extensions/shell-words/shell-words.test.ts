import { expect, test } from 'vitest';
import { edited } from '../../editor/testing.js';

const keys = String.raw;
const inputrc = keys`"\C-w": shell-backward-kill-word`;

test.each([
  ['a‸ "b c"d e', keys`\e\C-f`, 'a "b c"d‸ e'],
  ['a "b‸ c d" e', keys`\e\C-f`, 'a "b c d"‸ e'],
  ['‸e\\ f|g', keys`\e\C-f`, 'e\\ f‸|g'],
  ["‸a;'b\\' c", keys`\e2\e\C-f`, "a;'b\\'‸ c"],
  ['a‸ ; ', keys`\e\C-f`, 'a ; ‸'],
  ['a "b c‸ d" e', keys`\e\C-b`, 'a ‸"b c d" e'],
  ['a "b \\" c‸', keys`\e\C-b`, 'a ‸"b \\" c'],
  ['$(j k) >l  ‸', keys`\e3\e\C-b`, '$(‸j k) >l  '],
  [' a‸', keys`\e2\e\C-b`, '‸ a'],
  ['cp‸ "a b" c', keys`\e\C-d\C-e\C-y`, 'cp c "a b"‸'],
  ['cp a/b "c d"‸', keys`\C-w\C-w\C-a\C-y`, 'a/b "c d"‸cp '],
  ['a "b c" d‸', keys`\e\C-t`, 'a d "b c"‸'],
  ['a‸ "b c" d', keys`\e\C-t`, '"b c" a‸ d'],
])('%j, then %s', (before, pressed, after) => {
  expect(edited(before, pressed, { keymap: 'emacs', inputrc })).toBe(after);
});
