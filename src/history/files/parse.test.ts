import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_ENTRIES, MAX_FILE_BYTES, MAX_LINE_LENGTH } from '../limits.js';
import { linesOf, readFixture } from '../testing.js';
import { parseHistory, readHistory } from './parse.js';

const bytes = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const linesIn = (source) => linesOf(parseHistory(source).entries);

const EXPECTED = JSON.parse(readFixture('history-files/expected.json'));

test.each(Object.keys(EXPECTED))('reads %s, from bytes and from a buffer', (name) => {
  const file = readFixture(`history-files/${name}`);
  const want = {
    format: name === 'bash-plain' ? 'plain' : name.split('-')[0],
    entries: EXPECTED[name].entries,
  };
  expect(parseHistory(file)).toStrictEqual(want);
  expect(parseHistory(Uint8Array.from(file).buffer)).toEqual(want);
});

test.each(['bash-timestamps', 'zsh-extended', 'fish', 'libedit', 'plain-utf16le', 'plain-windows-1252'])(
  'reads copies of %s that span many batches',
  (name) => {
    const file = Buffer.concat(Array(2000).fill(readFixture(`history-files/${name}`)));
    expect(parseHistory(file).entries).toEqual(Array(2000).fill(EXPECTED[name].entries).flat());
  },
);

describe.each(['bash-plain', 'bash-timestamps', 'fish', 'libedit'])('%s saved', (name) => {
  const text = readFixture(`history-files/${name}`).toString();
  test.each(
    Object.entries({
      'with CRLF': text.replaceAll('\n', '\r\n'),
      'with CR': text.replaceAll('\n', '\r'),
      'with a byte-order mark': Buffer.from(`\ufeff${text}`),
      'without its last newline': text.trimEnd(),
      'with blank lines around it': `\n \n${text}\n\n`,
      'with zeros after it': text + '\0'.repeat(4096),
      'as UTF-16 without a mark': utf16(text),
      'as big-endian UTF-16': utf16(`\ufeff${text}`).swap16(),
    }),
  )('%s', (_, source) => {
    expect(parseHistory(source)).toEqual(parseHistory(text));
  });
});

test.each([
  ['an empty file', '', 'plain', []],
  ['a number in a comment', 'a\n#12\nb\nc\n', 'plain', ['a', '#12', 'b', 'c']],
  ['a number in a stamped comment', '#1700000000\n#12\n#1700000001\nb\n', 'bash', ['#12', 'b']],
  ['stamps without entries', '#1700000000\n#1700000001\na\n#1700000002\n', 'bash', ['a']],
  ['a blank row inside an entry', '#1700000000\na\n\nb\n\n', 'bash', ['a\n\nb']],
  ['a Windows path', 'cd C:\\\ndir\n', 'plain', ['cd C:\\', 'dir']],
  ['Windows-1252', bytes('echo \x93\x80\x94\n'), 'plain', ['echo “€”']],
  ['a line for each encoding', bytes('\xc3\xa9\n\xe9\n\xc3\xa9\xff\n'), 'plain', ['é', 'é', 'é\ufffd']],
  ["zsh's continued rows", 'a\\\nb\nc\n', 'zsh', ['a\nb', 'c']],
  ["zsh's byte escapes", bytes('\xc4\x83\xa3\nb\n'), 'zsh', ['ă', 'b']],
  ["zsh's backslashes", ': 1:0;a \\\\\nb\n: 2:0;c\\ \nd\n', 'zsh', ['a \\\nb', 'c\\', 'd']],
  ["fish's escapes", '- cmd: a\\\\nb\\nc\n  paths:\n    - cmd: x\n', 'fish', ['a\\nb\nc']],
  ["libedit's escapes", '_HiStOrY_V2_\n\\303\\251\\M-C\\M-)\\^A\\012\\\\\n', 'libedit', ['éé\x01\n\\']],
  ['zeros between lines', 'a\nb\0\0\0c\n', 'plain', ['a', 'b', 'c']],
  ['zeros in place of a stamp', '#1700000000\na\n\0\0\0b\n#1700000001\nc\n', 'bash', ['a', 'b', 'c']],
  ['noise after an entry', '#1700000000\na\n\x01\x02\x03\n', 'bash', ['a', '\x01\x02\x03']],
  ['a zsh entry cut short', ': 1:0;a\\\n: 2:0;b\n', 'zsh', ['a\n', 'b']],
  ['a fish record cut short', '- cmd: a\n  wh- cmd: b\n  when: 1\n', 'fish', ['a', 'b']],
])('reads %s', (_, source, format, lines) => {
  expect([parseHistory(source).format, linesIn(source)]).toEqual([format, lines]);
});

test('no character is cut between batches', () => {
  const line = `ab${'😀'.repeat(100_000)}`;
  for (const source of [line, Buffer.from(line), utf16(`\ufeff${line}`)]) {
    expect(linesIn(source)).toEqual([line]);
  }
});

test('progress rises to 1', () => {
  const progress = Array.from(readHistory('ls\n'.repeat(100_000)).batches, (batch) => batch.progress);
  expect(progress.length).toBeGreaterThan(5);
  expect(progress).toEqual([...new Set(progress)].sort((a, b) => a - b));
  expect(progress.at(-1)).toBe(1);
});

test.each([
  ['a PNG image', bytes('\x89PNG\r\n\x1a\n\0\0\0\rIHDR')],
  ['a JPEG image', bytes('\xff\xd8\xff\xe0\0\x10JFIF')],
  ['an SVG image', '<?xml version="1.0"?>\n<svg xmlns="">'],
  ['a ZIP archive', bytes('PK\x03\x04')],
  ['a gzip archive', gzipSync('ls\n')],
  ['a tar archive', bytes(`${'history'.padEnd(257, '\0')}ustar\0`)],
  ['a PDF document', '%PDF-1.7\n'],
  ['an SQLite database', bytes('SQLite format 3\0')],
  ['binary data', Uint8Array.from(fc.sample(fc.noBias(fc.nat(255)), { seed: 1, numRuns: 4096 }))],
])('refuses %s', (kind, source) => {
  expect(() => parseHistory(source)).toThrow(`this is ${kind}, not a history file`);
});

test.each([undefined, 5, ['ls']])('refuses %j for a file', (source) => {
  expect(() => parseHistory(source)).toThrow('must be a string, a Uint8Array or an ArrayBuffer');
});

describe('limits', () => {
  test('a file that is too large is refused', () => {
    expect(() => readHistory(new Uint8Array(MAX_FILE_BYTES + 1))).toThrow('limit of 256 MB');
  });

  test.each([MAX_LINE_LENGTH + 1, 8 * MAX_LINE_LENGTH])('a line of %i is counted and left out', (length) => {
    const { entries, skipped } = parseHistory(`a\n${'x'.repeat(length)}\nb\n`);
    expect([linesOf(entries), skipped]).toEqual([['a', 'b'], 1]);
  });

  test('rows after the last stamp that are too many for an entry are each an entry', () => {
    const { entries } = parseHistory(`#1700000000\n${`${'x'.repeat(999)}\n`.repeat(3000)}`);
    expect([entries.length, entries[0].time, entries[1].time]).toEqual([3000, 1700000000000, undefined]);
  });

  test('of too many entries the newest are kept', () => {
    const { entries, skipped } = parseHistory(`a\nb\n${'x\n'.repeat(MAX_ENTRIES - 1)}`);
    expect([entries.length, entries[0].line, skipped]).toEqual([MAX_ENTRIES, 'b', 1]);
  });
});

test('any input gives entries, or is refused as no history', () => {
  const marks = [
    '#1700000000',
    '#1 "',
    '"',
    ': 1:0;',
    '- cmd: ',
    '  when: 9',
    '_HiStOrY_V2_',
    '\\M-',
    '\xff\xfe',
  ];
  const text = fc.string({ unit: fc.constantFrom(...marks, ...'\n\n\n\r\0\\^ 7a\x83\xc3'), maxLength: 30 });
  const source = fc.oneof(text, text.map(bytes), fc.uint8Array(), fc.string({ unit: 'binary' }));
  const isSound = ({ line, time = 1 }) => typeof line === 'string' && time > 0 && Number.isFinite(time);
  const holds = (input) => {
    try {
      return parseHistory(input).entries.every(isSound);
    } catch (error) {
      return error.message.endsWith('not a history file');
    }
  };
  fc.assert(fc.property(source, holds), { seed: 1, numRuns: 3000 });
});

describe('options', () => {
  test('a format wins over the content and the name', () => {
    const options = { format: 'plain', name: '.zsh_history' };
    expect(parseHistory(': 1:0;a\n', options)).toEqual({ format: 'plain', entries: [{ line: ': 1:0;a' }] });
  });

  test('a name decides what the content leaves open', () => {
    expect(parseHistory('a\n', { name: '.zsh_history' }).format).toBe('zsh');
  });

  test.each([
    [{ format: 'ksh' }, /^format must be one of 'plain', 'bash', .*, not "ksh"$/],
    [{ format: 'toString' }, /^format must be one of/],
    [{ format: null }, /^format must be one of/],
    [{ name: 5 }, /^name must be a string, not 5$/],
    ['zsh', /^options must be an object, not "zsh"$/],
  ])('%j is a TypeError', (options, message) => {
    expect(() => parseHistory('a\n', options)).toThrow(TypeError);
    expect(() => parseHistory('a\n', options)).toThrow(message);
  });

  test('the index that `map` passes is ignored', () => {
    expect(['a\n'].map(parseHistory)).toEqual([parseHistory('a\n')]);
  });
});
