import { expect, test } from 'vitest';
import { Driver, edited } from '../../editor/testing.js';

const keys = String.raw;
const vi = { keymap: 'vi', history: ['cat a', 'cat b', 'ls c', 'cat d'] };

/** Starts in command mode, on the marked character. */
function commanded(before, pressed) {
  return new Driver(vi).set(before).type('⎋').set(before).type(pressed).line;
}

test.each([
  ['a count on both sides of an operator', '‸a b c d e', '2d2w', '‸e'],
  ['the last word ends in a space for an operator', 'one ‸two', 'ct x', 'one x‸'],
  ['but not for a motion', 'one ‸two', 'f ', 'one ‸two'],
  ['% goes on to a bracket that opens', '‸f(a) b', '%', 'f(a‸) b'],
  ['but not to one that closes', 'f(‸a) b', '%', 'f(‸a) b'],
  ['a word object', 'a b‸cd e', 'daw', 'a ‸e'],
  ['a quoted object', 'say "h‸i" now', 'ci"x⎋', 'say "‸x" now'],
  ['a bracket object', 'f(a, ‸g(b)) c', 'di(', 'f(‸) c'],
  ['marks', 'a‸bc', 'mq$`q', 'a‸bc'],
  ['. repeats C', 'a ‸b', 'Cxy⎋0.', 'x‸y'],
  ['. with a new count', '‸abcdef', 'x3.', '‸ef'],
  ['a put of nothing is no change to repeat', '‸abc', 'rxlP.', 'x‸xc'],
  ['Escape calls an operator off', '‸a b', 'd⎋w', 'a ‸b'],
  ['Backspace in R brings back what was covered', '‸abc', keys`Rxy\d`, 'x‸bc'],
  ['undo of R goes to where it began', 'a‸bcd', 'Rxy⎋u', 'a‸bcd'],
  ['a change and its typing are one undo step', '‸one two', 'cwa b⎋u0', '‸one two'],
  ['redo', '‸abc', keys`xxuu\e[122;6u`, '‸bc'],
  ['~ on no letter is no edit', '‸a12', keys`xu~\e[122;6u`, '‸12'],
  ['U goes to the start', 'ab‸c', 'xXU', '‸abc'],
  ['the last word of the previous line', '‸x', '_', 'x d‸'],
  ['the draft comes back with the cursor at its end', '‸draft', 'kj', 'draf‸t'],
  ['n goes on from the last match', '‸', keys`/cat\rkkn`, '‸cat b'],
  ['? searches forward', '‸', keys`G?cat\r`, '‸cat b'],
  ['x keeps to its row', 'a‸b\ncd', '5x', '‸a\ncd'],
  ['dd takes a row with its break', 'a\n‸b\nc', 'dd', 'a\n‸c'],
  ['k moves through the rows first', 'ab\nc‸d', 'k', 'a‸b\ncd'],
  ['r replaces a grapheme whole', '‸👨‍👩‍👧b', 'rx', '‸xb'],
])('%s', (_, before, pressed, after) => {
  expect(commanded(before, pressed)).toBe(after);
});

test('~ is undone letter by letter, but a long run at once', () => {
  expect(commanded('‸abcd', '3~u')).toBe('ABc‸d');
  expect(commanded(`‸${'a'.repeat(500)}`, '500~u0')).toBe(`‸${'a'.repeat(500)}`);
});

test('Escape and a letter that arrive as one key are still two', () => {
  expect(edited('aa bb‸', keys`\eb`, vi)).toBe('aa ‸bb');
});

test('the cursor shows the mode at once', () => {
  const driver = new Driver(vi);
  const shapes = ['ab', '⎋', 'R', '⎋', keys`\r`].map((pressed) => driver.type(pressed).view.cursorShape);
  expect(shapes).toEqual(['bar', 'block', 'underline', 'block', 'bar']);
});

test.each([
  ['‸aa bb cc', '⎋dwdwPg', 'aa‸ cc'],
  ['‸aa bb cc', '⎋dwdwpgg', 'cbb‸ c'],
  ['‸aa bb cc', '⎋dwdwg', '‸cc'],
  ['  aa‸', '⎋q', '  ‸aa'],
])('vi-yank-pop and vi-back-to-indent: %j, then %s', (before, pressed, after) => {
  const inputrc = 'set keymap vi-command\ng: vi-yank-pop\nq: vi-back-to-indent';
  expect(edited(before, pressed, { keymap: 'vi', inputrc })).toBe(after);
});

test('a bell in a macro does not cancel a later operator', () => {
  const inputrc = 'set keymap vi-command\ng: "hdw"';
  expect(edited('‸aa bb', '⎋g', { keymap: 'vi', inputrc })).toBe('‸bb');
});

test.each([
  ['rm ‸x\nls', 'dw', 'rm‸ \nls'],
  ['rm ‸x  \n  ls', 'dW', 'rm‸ \n  ls'],
  ['rm x‸  \n  ls', 'dw', 'rm ‸x\n  ls'],
  ['rm ‸x\nls', 'ywP', 'rm ‸xx\nls'],
  ['‸a\nb c', 'd2w', '‸c'],
  ['a\n‸\nb', 'dw', 'a\n‸b'],
  ['a\n‸\nb', 'cwx', 'a\nx‸\nb'],
  ['a\n‸\nb', 'diw', 'a\n‸\nb'],
  ['a\n‸\nb', 'daw', 'a\n‸\nb'],
  ['a\n‸  b', 'diw', 'a\n‸b'],
  ['a b\n‸c', 'db', 'a‸ \nc'],
  ['a\n‸b', 'dh', 'a\n‸b'],
  ['a‸b\ncd', 'd3l', '‸a\ncd'],
  ['rm ‸xy\nls -l', 'dt ', 'rm‸ \nls -l'],
  ['‸a\nb', 'dfb', '‸a\nb'],
  ['‸a\nb', 'ddp', 'b\n‸a'],
  ['‸a\nb', 'ddP', '‸a\nb'],
  ['a\n‸b', 'ddP', '‸b\na'],
  ['ab\n‸c', 'dd', '‸ab'],
  ['a\n‸b', 'ddu0', 'a\n‸b'],
  ['a\n ‸b', 'yy2p', 'a\n b\n ‸b\n b'],
  ['‸a\nb', '2ddp', '‸a\nb'],
  ['‸a\nb\nc', '2ddp', 'c\n‸a\nb'],
  ['‸a\nb\nc', '2ccx', 'x‸\nc'],
  ['‸a\nbcd', keys`ddl\e[1;2Cp0`, '‸ba\nd'],
])('in the block %j, %s gives %j', (before, pressed, after) => {
  expect(commanded(before, pressed)).toBe(after);
});
