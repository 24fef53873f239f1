import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chunkRecord, chunksOf, entriesIn, entryRecord, whyUnreadable } from './format.js';

const RUNS = { seed: 1, numRuns: 200 };

describe('a round trip', () => {
  const entry = fc.record(
    {
      id: fc.maxSafeNat(),
      line: fc.string({ unit: fc.constantFrom('a', '\n', '\0', '漢', '\ud83d', '\ude00') }),
      time: fc.oneof(fc.constant(0), fc.maxSafeInteger()),
      exitCode: fc.nat(255),
      data: fc.constantFrom(null, false, 0, '', { cwd: '/tmp' }, new Date(0)),
    },
    { requiredKeys: ['id', 'line'], noNullPrototype: true },
  );
  // IndexedDB stores a structured clone.
  const readBack = (record) => entriesIn(structuredClone(record));

  test('keeps a single entry', () => {
    const property = fc.property(entry, (entry) => {
      expect(readBack(entryRecord(entry))).toStrictEqual([entry]);
    });
    fc.assert(property, RUNS);
  });

  test('keeps a chunk of entries', () => {
    const property = fc.property(fc.array(entry, { minLength: 1 }), (entries) => {
      expect(readBack(chunkRecord(entries))).toStrictEqual(entries);
    });
    fc.assert(property, RUNS);
  });
});

test.each([
  ['no entries make no chunk', 0, 1, []],
  ['a full chunk is not followed by an empty one', 4096, 1, [4096]],
  ['a chunk holds 4,096 entries at most', 8193, 1, [4096, 4096, 1]],
  ['a chunk ends with the line that passes a million characters', 7, 500_000, [3, 3, 1]],
])('%s', (_, count, lineLength, sizes) => {
  const entries = Array.from({ length: count }, (_, id) => ({ id, line: 'x'.repeat(lineLength) }));
  const chunks = [...chunksOf(entries)];
  expect(chunks.map((chunk) => chunk.length)).toEqual(sizes);
  expect(chunks.flat()).toEqual(entries);
});

describe('an unreadable record', () => {
  const single = entryRecord({ id: 1, line: 'ls' });
  const chunk = chunkRecord([
    { id: 1, line: 'ls' },
    { id: 2, line: 'pwd' },
  ]);

  test.each([
    ['null', null],
    ['a string', 'ls'],
    ['an entry without a format', { id: 1, line: 'ls' }],
    ['an entry without an id', { ...single, id: undefined }],
    ['an entry whose line is a number', { ...single, line: 7 }],
    ['an entry whose time is a string', { ...single, time: 'noon' }],
    ['a chunk whose text was cut', { ...chunk, text: 'lsp' }],
    ['a chunk whose lines end out of order', { ...chunk, ends: Uint32Array.of(6, 5) }],
    ['a chunk with a short column', { ...chunk, times: Float64Array.of(1) }],
    ['a chunk with a plain array as a column', { ...chunk, ids: [1, 2] }],
    ['a chunk without its data', { ...chunk, data: undefined }],
  ])('%s is damaged', (_, record) => {
    expect(entriesIn(record)).toBeUndefined();
    expect(whyUnreadable(['main', 3], record)).toBe('the record ["main",3] is damaged');
  });

  test.each([
    ['an entry', single],
    ['a chunk', chunk],
  ])('%s in a newer format is not called damaged', (_, record) => {
    const newer = { ...record, format: 2 };
    expect(entriesIn(newer)).toBeUndefined();
    expect(whyUnreadable(3, newer)).toBe('the record 3 has a newer format');
  });
});
