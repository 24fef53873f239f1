import { expect, test } from 'vitest';
import { Driver } from '../../editor/testing.js';

const keys = String.raw;
const WORDS = ['stash', 'status', 'stage', 'Stats'];

function menuAfter(typed, words = WORDS, matches = (word, text) => word.toLowerCase().startsWith(text)) {
  const complete = ({ text }) => ({ from: 0, items: words.filter((word) => matches(word, text)) });
  const { line, view } = new Driver({ complete }).type(typed);
  return [line, view.panel?.items.map(({ label }) => label).join(' ')];
}

test.each([
  ['typing narrows the menu', keys`sta\tt`, 'stat‸', 'status Stats'],
  ['Backspace widens it', keys`sta\ttu\d\d`, 'sta‸', WORDS.join(' ')],
  ['but not beyond what was asked', keys`sta\t\d`, 'st‸', undefined],
  ['with no match it closes', keys`sta\tx`, 'stax‸', undefined],
  ['so it does when the word is whole', keys`sta\tge`, 'stage‸', undefined],
  ['Tab completes a lone candidate', keys`sta\tg\t`, 'stage‸', undefined],
  ['or selects the first of several', keys`sta\tt\t`, 'status‸', 'status Stats'],
  ['typing goes on after a selected one', keys`sta\t\t x`, 'stash x‸', undefined],
])('%s', (_, typed, line, items) => {
  expect(menuAfter(typed)).toEqual([line, items]);
});

test("a substring completer's menu narrows by substring", () => {
  const words = ['app_log_a', 'x_log_b', 'log_ab'];
  expect(menuAfter(keys`log\t_a`, words, (word, text) => word.includes(text))).toEqual([
    'log_a‸',
    'app_log_a log_ab',
  ]);
});

test.each([
  [keys`\e[6~`, '6‸'],
  [keys`\e[6~\e[6~`, '9‸'],
  [keys`\e[6~\e[6~\e[5~`, '3‸'],
])('with six on a page, %s selects %s', (typed, line) => {
  expect(menuAfter(keys`\t${typed}`, [...'0123456789'])[0]).toBe(line);
});
