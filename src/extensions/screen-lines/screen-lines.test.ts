import { expect, test } from 'vitest';
import { rig } from '../../addon/testing.js';
import { edited } from '../../editor/testing.js';
import { widthOf } from '../../screen/glyphs.js';
import { measure } from '../../screen/testing.js';

const inputrc = 'd: next-screen-line\nu: previous-screen-line';
const terminal = { inputrc, columns: 10, continuationWidth: 4, width: (text) => widthOf(text, measure) };

test.each([
  ['down a wrapped line', '0‸123456789abcdef', 'd', '0123456789a‸bcdef'],
  ['up it', '0123456789abcdef‸', 'u', '012345‸6789abcdef'],
  ['up into the prompt', '01234567‸89', 'u', '‸0123456789'],
  ['up from the first row', '01‸23', 'u', '‸0123'],
  ['down from the last', '01‸23', 'd', '0123‸'],
  ['up from after a full row', '0123456789abcdefgh‸', 'u', '01234567‸89abcdefgh'],
  ['over a line break', '012‸3\nabcd', 'd', '0123\na‸bcd'],
  ['to the end of a shorter row', '0\nabcd‸', 'u', '0‸\nabcd'],
  ['past a wide character that wraps early', '0‸123456漢字語', 'd', '0123456漢‸字語'],
  ['onto a tab', '012‸3456789\tx', 'd', '0123456789‸\tx'],
])('%s', (_, before, pressed, after) => {
  expect(edited(before, pressed, terminal)).toBe(after);
});

test('the mode string counts, without its colours', () => {
  const withMode = String.raw`${inputrc}
    set show-mode-in-prompt on
    set emacs-mode-string \1\e[31m\2E:`;
  expect(edited('‸0\nabc', 'd', { ...terminal, inputrc: withMode })).toBe('0\n‸abc');
  expect(edited('0‸\nabc', 'd', { ...terminal, inputrc: withMode })).toBe('0\na‸bc');
});

test('at a real prompt, a move keeps its column though the continuation prompt is narrower', async () => {
  const { addon, type, cursor } = rig({ prompt: 'long> ', bindings: { '\\C-t': 'previous-screen-line' } });
  addon.setLine('abcdefgh\nabcdefgh');
  await type('\x14');
  expect(cursor()).toEqual([0, 10]);
});
