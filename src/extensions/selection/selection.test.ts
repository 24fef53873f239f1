import { expect, test } from 'vitest';
import { Driver, edited } from '../../editor/testing.js';

const keys = String.raw;
const [LEFT, RIGHT, UP, HOME, WORD] = ['2D', '2C', '2A', '2H', '6D'].map((end) => keys`\e[1;${end}`);

test.each([
  ['typing replaces it', 'abc‸', `${LEFT}${LEFT}x`, 'ax‸'],
  ['Backspace deletes only it', 'one two‸', keys`${WORD}\d`, 'one ‸'],
  ['Delete does too', '‸a😀b', keys`${RIGHT}${RIGHT}\e[3~`, '‸b'],
  ['it can shrink past its anchor', 'ab‸cd', `${LEFT}${RIGHT}${RIGHT}x`, 'abx‸d'],
  ['Right goes to its end', 'abc‸d', keys`${HOME}\e[C`, 'abc‸d'],
  ['Up keeps its column', 'abcd\na\nabc‸', `${UP}${UP}x`, 'abcx‸'],
  ['one undo brings it back', 'one two‸', keys`${WORD}x\C-_`, 'one two‸'],
  ['a kill takes it to the ring', 'one two‸', keys`${LEFT}\C-w\C-a\C-y`, 'o‸one tw'],
  ['a yank replaces it', 'a b‸', keys`\C-w${HOME}\C-y`, 'b‸'],
  ['overwriting takes no more than it', '‸abc', keys`\e[2~${RIGHT}x`, 'x‸bc'],
  ['any other key drops it', 'abc‸', keys`${LEFT}\C-ax`, 'x‸abc'],
  ['Cmd+Backspace kills to the start of the row', 'a\nb c‸d', keys`\e[127;9u`, 'a\n‸d'],
])('%s', (_, before, pressed, after) => {
  for (const keymap of ['getline', 'emacs']) expect(edited(before, pressed, { keymap })).toBe(after);
});

test('a paste replaces it, and no suggestion shows beside it', () => {
  const driver = new Driver({ suggest: () => '!' }).set('ab‸c').type(RIGHT);
  expect(driver.view).toMatchObject({ selection: { from: 2, to: 3 }, suggestion: '' });
  expect(driver.paste('xy').line).toBe('abxy‸');
});

test("in vi's command mode it reaches the last character", () => {
  expect(edited('abc‸', `⎋h${RIGHT}${RIGHT}x`, { keymap: 'vi' })).toBe('‸a');
});

test.each([
  ['cx', 'ax‸d'],
  ['sx', 'ax‸d'],
  ['p', 'a‸ed'],
])("in vi's command mode %s replaces it", (pressed, after) => {
  expect(edited('abcde‸', `⎋x0l${RIGHT}${RIGHT}${pressed}`, { keymap: 'vi' })).toBe(after);
});

test('Enter submits the whole line', () => {
  expect(new Driver().set('abc‸').type(keys`${LEFT}\r`).accepted).toEqual(['abc']);
});

test.each(['shell-kill-word', 'shell-backward-kill-word', 'unix-filename-rubout'])('%s kills it', (name) => {
  const bindings = { 'Control-t': name };
  expect(edited('ab‸cde', keys`${RIGHT}\C-t\C-a\C-y`, { bindings })).toBe('c‸abde');
});

test.each([
  ['getline', keys`${RIGHT}\C-y`],
  ['emacs', keys`${RIGHT}\C-y`],
  ['vi', `⎋${RIGHT}p`],
])('in %s, an empty kill ring leaves its text', (keymap, pressed) => {
  const driver = new Driver({ keymap }).set('a‸bc').type(pressed);
  expect([driver.state.text, driver.count('bell')]).toEqual(['abc', 1]);
});
