import { describe, expect, test } from 'vitest';
import { History } from './history.js';
import { MAX_ENTRIES, MAX_LINE_LENGTH } from './limits.js';
import { historyOf, linesOf } from './testing.js';

describe('entries', () => {
  test('keep their time and data while others come and go', () => {
    const history = historyOf(['a', 'b'], { maxEntries: 3 });
    const data = { directory: '/tmp' };
    history.add('c', { time: 5, data });
    history.add('d');
    history.remove(0);
    expect([...history]).toEqual([{ line: 'c', time: 5, data }, { line: 'd' }]);
    expect(history.get(history.base).data).toBe(data);
  });

  test('replace returns the old entry and keeps the time', () => {
    const history = new History();
    history.add('a', { time: 5, data: 1 });
    expect(history.replace(0, 'b', 2)).toEqual({ line: 'a', time: 5, data: 1 });
    expect(history.get(1)).toEqual({ line: 'b', time: 5, data: 2 });
    expect(history.replace(1, 'c')).toBeUndefined();
  });

  test('replace keeps the exit code only of a line that stays the same', () => {
    const history = new History();
    history.list.append([{ id: 1, line: 'make', exitCode: 2 }]);
    history.replace(0, 'make', 'note');
    expect(history.get(1)).toEqual({ line: 'make', exitCode: 2, data: 'note' });
    history.replace(0, 'make all');
    expect(history.get(1)).toEqual({ line: 'make all' });
  });

  test('totalBytes counts the lines in UTF-8', () => {
    expect(historyOf(['aé', '漢😀']).totalBytes).toBe(10);
  });
});

test('unstifle returns the maximum, negated if there was none in force', () => {
  const history = new History({ maxEntries: 2 });
  expect([history.isStifled, history.maxEntries, history.unstifle()]).toEqual([true, 2, 2]);
  expect([history.isStifled, history.maxEntries, history.unstifle()]).toEqual([false, undefined, -2]);
});

test('the position stays with its entry when older ones go, and at the end when newer ones come', () => {
  const history = historyOf(['a', 'b', 'c'], { maxEntries: 3 });
  history.add('d');
  expect(history.position).toBe(3);
  history.previous();
  history.add('e');
  expect(history.current()).toEqual({ line: 'd' });
});

test('a state is a snapshot that restores the list, the numbers, the position and the maximum', () => {
  const history = historyOf(['a', 'b', 'c'], { maxEntries: 2 });
  history.previous();
  const state = history.getState();
  history.clear();
  history.unstifle();
  history.setState(state);
  expect(history.getState()).toEqual({
    entries: [{ line: 'b' }, { line: 'c' }],
    base: 2,
    position: 1,
    maxEntries: 2,
  });
});

test.each([
  ['x !ca:1 y', 2, '', { line: 'cat a', end: 5 }],
  ['"!ls"', 1, '"', { line: 'ls b', end: 4 }],
  ['!?t a? z', 0, '', { line: 'cat a', end: 6 }],
  ['!9', 0, '', { line: undefined, end: 2 }],
  ['plain', 0, '', { line: undefined, end: 0 }],
])('getEvent(%j, %i, %j)', (line, index, quote, want) => {
  expect(historyOf(['cat a', 'ls b']).getEvent(line, index, quote)).toEqual(want);
});

test.each([
  [1, 2, '"b c" |'],
  [1, '$', '"b c" | d'],
  ['$', '$', 'd'],
  [2, 9, undefined],
])('extractWords(%j, %j)', (first, last, want) => {
  expect(new History().extractWords(first, last, 'a  "b c"|d')).toBe(want);
});

test('the variables can change, and each history has its own', () => {
  const [history, other] = [historyOf(['ls']), historyOf(['ls'])];
  history.expansionChar = '@';
  history.inhibitExpansion = (line, index) => line[index - 1] === '5';
  expect(history.expand('@@ !! 5@l').text).toBe('ls !! 5@l');
  expect(other.expand('@@ !!').text).toBe('@@ ls');
});

test.each([
  [() => new History({ expansionChar: '!!' }), 'expansionChar must be one character'],
  [() => new History({ size: 1 }), 'an option must be one of expansionChar'],
  [() => new History().add(1), 'line must be a string, not 1'],
  [() => new History().add('a', { time: NaN }), 'time must be epoch milliseconds'],
  [() => new History().search('a', -1), "direction must be 'backward' or 'forward'"],
  [() => new History().stifle(-1), 'maxEntries must be an integer from 0'],
])('a wrong value is refused: %#', (call, message) => {
  expect(call).toThrow(message);
});

describe('limits', () => {
  test('a line that is too long is refused, and the list stays', () => {
    const history = historyOf(['x'.repeat(MAX_LINE_LENGTH)]);
    expect(() => history.add('x'.repeat(MAX_LINE_LENGTH + 1))).toThrow('limit of 2,000,000');
    expect(history.length).toBe(1);
  });

  test('past the most entries, the oldest go', () => {
    const history = historyOf(['first', 'second']);
    history.list.adopt(Array.from({ length: MAX_ENTRIES - 2 }, (_, id) => ({ line: 'x', id })));
    history.add('last');
    expect([history.length, history.base]).toEqual([MAX_ENTRIES, 2]);
    expect(linesOf([history.get(2), history.get(MAX_ENTRIES + 1)])).toEqual(['second', 'last']);
    expect(() => history.stifle(MAX_ENTRIES + 1)).toThrow('limit of 2,000,000');
  });
});
