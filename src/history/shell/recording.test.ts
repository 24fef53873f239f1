import { expect, test } from 'vitest';
import { History } from '../history.js';
import { MAX_LINE_LENGTH } from '../limits.js';
import { parseHistoryControl, record } from './recording.js';
import { linesOf } from '../testing.js';

function recorded(lines, settings) {
  const history = new History();
  const all = { historyControl: '', historyIgnore: null, historyMultiline: 'lithist', ...settings };
  for (const line of lines) record(history, line, all, 0);
  return linesOf(history);
}

test.each([
  [{}, ['a', 'a', ' b', 'c', 'a']],
  [{ historyControl: 'ignorespace' }, ['a', 'a', 'c', 'a']],
  [{ historyControl: 'ignoredups' }, ['a', ' b', 'c', 'a']],
  [{ historyControl: 'ignoreboth' }, ['a', 'c', 'a']],
  [{ historyControl: 'erasedups:ignorespace' }, ['c', 'a']],
  [{ historyIgnore: '&:[ ]*' }, ['a', 'c', 'a']],
  [{ historyIgnore: (line) => line === 'a' }, [' b', 'c']],
])('%o', (settings, want) => {
  expect(recorded(['a', 'a', '', ' b', ' \t', 'c', 'a'], settings)).toEqual(want);
});

test('& stands for the previous line as text, and \\& for itself', () => {
  const lines = ['ls *', 'sudo ls *', 'sudo ls a', 'x &'];
  expect(recorded(lines, { historyIgnore: 'sudo &:*\\&' })).toEqual(['ls *', 'sudo ls a']);
});

test.each([
  [{}, ['a\n', 'b \r\n\n', 'c\n  ', '\n \n d', 'e\n\nf\n'], ['a', 'b ', 'c', ' d', 'e\n\nf']],
  [{ historyMultiline: 'cmdhist' }, ['a\nb\n', 'cat <<E\nx\nE\n'], ['a; b', 'cat <<E\nx\nE']],
  [{ historyControl: 'ignoredups' }, ['a', 'a\n', '\na'], ['a']],
  [{ historyControl: 'erasedups' }, ['a', 'b', 'a\n'], ['b', 'a']],
  [{ historyControl: 'ignorespace' }, ['\n a', ' \nb', 'c'], ['c']],
  [{ historyIgnore: '&:* secret' }, ['a', 'a\n', 'login secret\n'], ['a']],
])('with %o, the blank rows around %j do not count', (settings, lines, want) => {
  expect(recorded(lines, settings)).toEqual(want);
});

test('an unknown word of historyControl is named', () => {
  expect(() => parseHistoryControl('ignoredups:nope')).toThrow(/"nope"; use ignorespace/);
});

test('a line that is too long is refused', () => {
  expect(() => recorded(['x'.repeat(MAX_LINE_LENGTH + 1)])).toThrow('limit of 2,000,000');
});

test('rows that would be too long with semicolons keep their line breaks', () => {
  const line = `${'x'.repeat(MAX_LINE_LENGTH - 2)}\ny`;
  expect(recorded([line], { historyMultiline: 'cmdhist' })[0] === line).toBe(true);
});
