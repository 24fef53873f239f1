import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { FAMILY, measure } from './testing.js';
import { TextRows } from './text-rows.js';

const GEOMETRY = { columns: 5, firstIndent: 2, breakIndent: 1 };

function rowsOf(text, geometry = GEOMETRY, measuring = measure) {
  const rows = new TextRows(measuring);
  rows.update(text, geometry);
  return rows;
}

const startsOf = (rows) => Array.from({ length: rows.count(Infinity) }, (_, row) => rows.start(row));

test.each([
  ['an empty text has one row', '', [0]],
  ['the prompt shortens the first row', 'x'.repeat(14), [0, 3, 8, 13]],
  ['a full last row adds no empty one', 'x'.repeat(13), [0, 3, 8]],
  ['the continuation prompt shortens a row after a break', 'a\nbcdefg', [0, 2, 6]],
  ['a break at the end adds an empty row', 'a\n', [0, 2]],
  ['wide characters take two columns', '一二三四', [0, 1, 3]],
  ['a tab stops at the end of its row', '\tab', [0, 1]],
])('%s', (_, text, starts) => {
  expect(startsOf(rowsOf(text))).toEqual(starts);
});

test('an offset at the start of a row belongs to that row', () => {
  const rows = rowsOf('x'.repeat(10));
  expect([0, 2, 3, 7, 8, 10].map((offset) => rows.rowOf(offset))).toEqual([0, 0, 1, 1, 2, 2]);
});

test('only the rows that are asked for are measured', () => {
  const counted = vi.fn(measure);
  expect(rowsOf('漢'.repeat(1000), GEOMETRY, counted).start(2)).toBe(3);
  expect(counted.mock.calls.length).toBeLessThan(30);
});

test('an edit at the end does not measure the earlier rows again', () => {
  const counted = vi.fn(measure);
  const rows = rowsOf('漢'.repeat(1000), GEOMETRY, counted);
  expect(rows.rowOf(1000)).toBe(500);
  counted.mockClear();
  rows.update('漢'.repeat(1002), GEOMETRY);
  expect(rows.rowOf(1002)).toBe(501);
  expect(counted.mock.calls.length).toBeLessThan(60);
});

test('the rows after edits and resizes are those of a fresh start', () => {
  const unit = fc.constantFrom(
    'a',
    'plain text',
    '漢',
    FAMILY,
    '❤',
    '\ufe0f',
    '\u0301',
    '🇩',
    '\n',
    '\t',
    '\x01',
  );
  const edit = fc.record({
    at: fc.nat(30),
    removed: fc.nat(3),
    inserted: fc.string({ unit, maxLength: 6 }),
    change: fc.constantFrom({}, {}, {}, { columns: 7 }, { firstIndent: 0 }, { breakIndent: undefined }),
  });
  const property = fc.property(fc.array(edit, { minLength: 5, maxLength: 15 }), (edits) => {
    const rows = new TextRows(measure);
    let text = '';
    for (const { at, removed, inserted, change } of edits) {
      text = text.slice(0, at) + inserted + text.slice(at + removed);
      const geometry = { ...GEOMETRY, ...change };
      rows.update(text, geometry);
      expect(startsOf(rows)).toEqual(startsOf(rowsOf(text, geometry)));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
