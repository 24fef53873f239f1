import { expect, test } from 'vitest';
import { formatHistory } from './format.js';
import { ImportFilter } from './import-filter.js';
import { parseHistory } from './parse.js';

function added(existing, text) {
  const filter = new ImportFilter();
  for (const entry of existing) filter.know(entry);
  return parseHistory(text).entries.filter((entry) => filter.isNew(entry));
}

test.each(['ls\npwd\nls\n', 'ls\n#1700000000\nls\n#1700000000\nls\n'])(
  '%j keeps its repeats, comes in once, and adds only what it grows by',
  (file) => {
    const first = added([], file);
    expect(first).toHaveLength(3);
    expect(added(first, file)).toEqual([]);
    expect(added(first, file + formatHistory([first[2]]))).toEqual([first[2]]);
  },
);

test.each([true, false])('an export with timestamps: %s adds nothing to its own history', (timestamps) => {
  const entries = [{ line: 'ls', time: 1_700_000_000_750 }, { line: 'ls' }, { line: 'pwd', time: 0 }];
  expect(added(entries, formatHistory(entries, { timestamps }))).toEqual([]);
});

test('the same line at another time is new', () => {
  expect(added([{ line: 'ls', time: 1_700_000_000_000 }], '#1700000001\nls\n')).toHaveLength(1);
});
