import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_ENTRIES, MAX_FILE_BYTES, MAX_LINE_LENGTH } from '../limits.js';
import { linesOf, readFixture } from '../testing.js';
import { decodeFile, parseHistory, readHistory } from './parse.js';

const bytes = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const linesIn = (source) => linesOf(parseHistory(source).entries);

const EXPECTED = JSON.parse(readFixture('history-files/expected.json'));

const entriesOf = (name) =>
  EXPECTED[name].entries.map(({ localTime, ...entry }) =>
    localTime ? { ...entry, time: Date.parse(localTime) } : entry,
  );

test.each(Object.keys(EXPECTED))('reads %s, from bytes, from a buffer and with its format given', (name) => {
  const file = readFixture(`history-files/${name}`);
  const want = { format: name === 'bash-plain' ? 'plain' : name.split('-')[0], entries: entriesOf(name) };
  const { needsName, encoding } = EXPECTED[name];
  const options = { name: needsName, encoding };
  expect(parseHistory(file, options)).toStrictEqual(want);
  expect(parseHistory(Uint8Array.from(file).buffer, options)).toEqual(want);
  expect(parseHistory(file, { format: want.format, encoding })).toEqual(want);
});

test.each([
  'bash-timestamps',
  'zsh-extended',
  'fish',
  'libedit',
  'plain-utf16le',
  'plain-windows-1252',
  'psql',
  'python',
  'prompt_toolkit',
  'tcsh',
  'powershell-windows',
])('reads copies of %s that span many batches', (name) => {
  const file = Buffer.concat(Array(2000).fill(readFixture(`history-files/${name}`)));
  const { encoding } = EXPECTED[name];
  expect(parseHistory(file, { encoding }).entries).toEqual(Array(2000).fill(entriesOf(name)).flat());
});

describe.each([
  'bash-plain',
  'bash-timestamps',
  'fish',
  'libedit',
  'psql',
  'prompt_toolkit',
  'tcsh',
  'replxx',
  'powershell-linux',
])('%s saved', (name) => {
  const text = readFixture(`history-files/${name}`).toString();
  test.each(
    Object.entries({
      'with CRLF': text.replaceAll('\n', '\r\n'),
      'with CR': text.replaceAll('\n', '\r'),
      'with a byte-order mark': Buffer.from(`\ufeff${text}`),
      'without its last newline': text.trimEnd(),
      'with blank lines around it': `\n \n${text}\n\n`,
      'with zeros after it': text + '\0'.repeat(4096),
      'as big-endian UTF-16': utf16(`\ufeff${text}`).swap16(),
    }),
  )('%s', (_, source) => {
    expect(parseHistory(source)).toEqual(parseHistory(text));
  });

  test('as UTF-16 without a mark, it needs its encoding', () => {
    expect(() => parseHistory(utf16(text))).toThrow("pass the encoding 'utf-16le'");
    expect(parseHistory(utf16(text), { encoding: 'utf-16le' })).toEqual(parseHistory(text));
  });
});

test.each([
  ['an empty file', '', 'plain', []],
  ['a number in a comment', 'a\n#12\nb\nc\n', 'plain', ['a', '#12', 'b', 'c']],
  ['a number in a stamped comment', '#1700000000\n#12\n#1700000001\nb\n', 'bash', ['#12', 'b']],
  ['stamps without entries', '#1700000000\n#1700000001\na\n#1700000002\n', 'bash', ['a']],
  ['a blank row inside an entry', '#1700000000\na\n\nb\n\n', 'bash', ['a\n\nb']],
  ['a Windows path', 'cd C:\\\ndir\n', 'plain', ['cd C:\\', 'dir']],
  ['a U+FFFD that was typed', Buffer.from('grep \ufffd\n'), 'plain', ['grep \ufffd']],
  ["zsh's headers over bytes that only look like escapes", Buffer.from(': 1:0;ャ ă\n'), 'zsh', ['ャ ă']],
  ["zsh's continued rows", 'if a\\\nthen b\\\nfi\nc\n', 'zsh', ['if a\nthen b\nfi', 'c']],
  ["zsh's header, copied from a web page", ':\xa01:0;a\n', 'zsh', ['a']],
  ["zsh's escaped colon", 'a\n\\:wq\n', 'zsh', ['a', ':wq']],
  ["a backslash after zsh's header", ': 1:0;\\:a\n', 'zsh', ['\\:a']],
  ['zsh headers that start part-way', 'a\n: 1:0;b\n: 2:0;c\n', 'zsh', ['a', 'b', 'c']],
  ['a single query', 'select id\x01from t;', 'psql', ['select id\nfrom t;']],
  ['a query of many rows', 'explain\x01select\x01a,\x01b\x01;\n', 'psql', ['explain\nselect\na,\nb\n;']],
  ["tcsh's stamps that start part-way", 'a\n#+1700000000\nb\n#+1700000001\nc\\\n', 'tcsh', ['a', 'b', 'c\\']],
  [
    'a stray row among prompt_toolkit records',
    '# 2026-01-02 10:00:00\n+a\nb\n',
    'prompt_toolkit',
    ['a', 'b'],
  ],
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

test.each([
  'cd src\\\ndir\nx = 1 + \\\n2\nls\n',
  'echo a\\\n- cmd: x\n: 1500000000:0;x\n',
  '- cmd: x\nls\n',
  "cut -d'\x01' -f2 table\n",
  'echo `date`\r\nls\r\n',
  'const s = `\ntext`\n',
  'ls\r\ncd x\nD:\r\npwd\n',
  'if x:\r\n    y\r\n',
  'a\nf(\r\nb)\r\n',
  'if x:\r\n    y\n    z\r\nw\n',
  'ls\n### 2024-01-01 10:00:00.000\n',
  '# 2026-01-02 10:00:00\nls\n+1\n',
  '{"a": 1}\nfoo[0]\n',
  '[ "$a" ] && ls\n',
  '[1, 2]\n',
  'q\n',
])('%j proves no format, and is kept as it is', (text) => {
  const entries = text
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => ({ line }));
  expect(parseHistory(text)).toEqual({ format: 'plain', entries });
});

test.each([
  ['.zsh_history', 'a\\\nb\n', 'zsh', ['a\nb']],
  ['/home/me/.histfile', 'a\\\nb\n', 'zsh', ['a\nb']],
  ['.psql_history-shop', 'a\x01b\x01c\x01d\n', 'psql', ['a\nb\nc\nd']],
  ['.psql_history', '_HiStOrY_V2_\na\\040b\\001c\n', 'psql', ['a b\nc']],
  ['node_repl_history (1).txt', 'b\r\na', 'node', ['a', 'b']],
  ['.node_repl_history', 'b\n}\r{', 'node', ['{\n}', 'b']],
  ['.node_repl_history', 'c\rb\ra', 'node', ['a', 'b', 'c']],
  ['.python_history', 'a\rb\r', 'python', ['a', 'b']],
  ['.node_repl_history', '{"a": 1}', 'node', ['{"a": 1}']],
  ['.python_history', 'a \\\r\nb\nc\n', 'python', ['a \\\nb', 'c']],
  ['.python_history', 'a\r\nb\r\n', 'python', ['a', 'b']],
  ['.python_history', 'a\r\r\nb\r\nc\r\n', 'python', ['a\nb', 'c']],
  ['.python_history', '_HiStOrY_V2_\na\\040b\n', 'libedit', ['a b']],
  ['C:\\Users\\me\\ConsoleHost_history.txt', 'a`\nb\n', 'powershell', ['a\nb']],
  ['.bash_history', '\\:a\nselect\x01b;\n', 'plain', ['\\:a', 'select\x01b;']],
  ['.bash_history', ': 1:0;a\n', 'zsh', ['a']],
  ['.node_repl_history', '#1700000000\na\n#1700000001\nb\n', 'bash', ['a', 'b']],
  ['node-history.txt', 'a\nb\n', 'plain', ['a', 'b']],
  ['.node_repl_history/notes', 'a\nb\n', 'plain', ['a', 'b']],
])('a file named %s that holds %j is %s', (name, text, format, lines) => {
  const found = parseHistory(text, { name });
  expect([found.format, linesOf(found.entries)]).toEqual([format, lines]);
});

describe.each([
  ['gbk', '\xc4\xe3\xba\xc3', '你好'],
  ['shift_jis', '\x83\x65\x83\x58\x83\x67', 'テスト'],
  ['windows-1251', '\xef\xf0\xe8\xe2\xe5\xf2', 'привет'],
  ['windows-1252', '\x93\x80\x94', '“€”'],
])('a file in %s', (encoding, encoded, word) => {
  const file = bytes(`#1700000000\nls\n#1700000001\nif a\nthen echo ${encoded}\nfi\n#1700000002\npwd`);

  test('has its other entries read, and the rest counted', () => {
    const { entries, unreadable } = parseHistory(file);
    expect([linesOf(entries), unreadable]).toEqual([['ls', 'pwd'], 1]);
  });

  test('is read whole with its encoding', () => {
    const { entries, unreadable } = parseHistory(file, { encoding });
    expect([linesOf(entries), unreadable]).toEqual([['ls', `if a\nthen echo ${word}\nfi`, 'pwd'], undefined]);
  });

  test('is not what a byte-order mark says', () => {
    expect(linesOf(parseHistory(Buffer.from(`\ufeff${word}`), { encoding }).entries)).toEqual([word]);
  });
});

test.each([
  ['windows-1252', 'c\x83\xbcur', 'cœur'],
  ['shift_jis', '\x83\xa3\x65\x83\xa3\x58', 'テス'],
])("zsh's escapes are taken out of a file in %s", (encoding, encoded, word) => {
  expect(parseHistory(bytes(`: 1:0;${encoded}\n`), { encoding }).entries).toEqual([
    { line: word, time: 1000 },
  ]);
});

test("libedit's escapes are bytes of the file's encoding", () => {
  const file = '_HiStOrY_V2_\ncaf\\351\nls\n';
  expect(parseHistory(file)).toEqual({ format: 'libedit', entries: [{ line: 'ls' }], unreadable: 1 });
  expect(linesOf(parseHistory(file, { encoding: 'latin1' }).entries)).toEqual(['café', 'ls']);
});

describe("where bash's timestamps stop", () => {
  const COMMANDS = [
    'ls',
    'for f in *\ndo echo done\ndone',
    'if a; then\n  b\nfi > log',
    "cat <<EOF\nit's\nEOF",
    'echo "a\nb"',
    'make &&\nmake test |\nless',
    'sleep 1 &',
    'a \\\nb',
    'f()\n{\n  g\n}',
    'case $a in\nb) c;;\nesac',
    'echo if',
    'pwd',
  ];

  test.each([
    ['for good', '', []],
    ['for a while', '#1700000001\nlast\n', [{ line: 'last', time: 1700000001000 }]],
  ])('%s, each command is an entry', (_, rest, later) => {
    const [first, ...others] = COMMANDS.map((line) => ({ line }));
    const { entries } = parseHistory(`#1700000000\n${COMMANDS.join('\n')}\n${rest}`);
    expect(entries).toEqual([{ ...first, time: 1700000000000 }, ...others, ...later]);
  });

  test('a quote that never closes takes no later command with it', () => {
    expect(linesIn("#1700000000\na\necho it's\nb\nc\n")).toEqual(['a', "echo it's", 'b', 'c']);
  });

  test('a colon at the end of a command makes no block of them', () => {
    expect(linesIn('#1700000000\nls\nscp a host:\nmake\n')).toEqual(['ls', 'scp a host:', 'make']);
  });

  test.each([
    'def f():\n    return 1',
    'import os\nprint(os.getcwd())',
    'delete from t\nwhere a\nand b\nand c\nand d;',
    'select *\nfrom t\nwhere a;',
    'f({\n  a: 1,\n})',
  ])('the block %j of another language stays whole', (block) =>
    expect(linesIn(`#1700000000\n${block}\n`)).toEqual([block]),
  );

  test('a short paste between two stamps stays whole', () => {
    expect(linesIn('#1700000000\ncd a\nmake\n#1700000001\nls\n')).toEqual(['cd a\nmake', 'ls']);
  });
});

test('a newest-first file is turned around across batches', () => {
  const lines = Array.from({ length: 30_000 }, (_, n) => `f(${n})`);
  expect(linesOf(parseHistory(lines.toReversed().join('\n'), { format: 'node' }).entries)).toEqual(lines);
});

test('no character is cut between batches', () => {
  const line = `ab${'😀'.repeat(100_000)}`;
  for (const source of [line, Buffer.from(line), utf16(`\ufeff${line}`)]) {
    expect(linesIn(source)).toEqual([line]);
  }
});

test.each(['plain', 'node'])('progress through a %s file rises to 1', (format) => {
  const { batches } = readHistory(decodeFile('ls\n'.repeat(100_000)), { format });
  const progress = Array.from(batches, (batch) => batch.progress);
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
  ['binary data', bytes('\0\x01\x02\x03')],
  ['binary data', bytes('\x01')],
  ['binary data', bytes('\0\0\0\0')],
  ['binary data', bytes('\x80\x81\x82')],
  ['binary data', bytes('\xca\xfe\xba\xbe\0\0\0\x34')],
  ['binary data', bytes('ab\x07\xe9kd\xf1\xa0xyz')],
  ['an HTML or XML document', utf16('\ufeff\n<!DOCTYPE html>')],
  ['JSON', readFixture('history-files/xonsh')],
  ['JSON', JSON.stringify([{ line: 'ls', times: [1, 2] }], null, 2)],
  ['JSON', JSON.stringify(Array(50_000).fill('ls -l'))],
  ['JSON', '["ls"]'],
  ['JSON', '{"line":"a"}\n{"line":"b"}\n'],
  ['JSON', utf16('\ufeff[\r\n  {\r\n    "Id": 1\r\n  }\r\n]\r\n')],
])('refuses %s', (kind, source) => {
  expect(() => parseHistory(source)).toThrow(`this is ${kind}, not a history file`);
});

test.each([undefined, 5, ['ls']])('refuses %j for a file', (source) => {
  expect(() => parseHistory(source)).toThrow('must be a string, a Uint8Array or an ArrayBuffer');
});

describe('limits', () => {
  test('a file that is too large is refused', () => {
    expect(() => parseHistory(new Uint8Array(MAX_FILE_BYTES + 1))).toThrow('limit of 256 MB');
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

  test('also where the newest come first', () => {
    const { entries, skipped } = parseHistory(`${'x\n'.repeat(MAX_ENTRIES - 1)}b\na`, { format: 'node' });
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
    '#+1700000000',
    '# 2026-13-02 10:00:00\n+',
    '### 2024-01-01 10:00:00.000',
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

  test.each([{ format: 'plain' }, { name: '.psql_history' }])('%j does not let binary data in', (options) => {
    expect(() => parseHistory(gzipSync('ls\n'), options)).toThrow('this is a gzip archive');
    expect(() => parseHistory(bytes('\0\x01\x02\xff'), options)).toThrow('this is binary data');
  });

  test('a name shows that an empty list is JSON', () => {
    expect(() => parseHistory('[]', { name: 'history.json' })).toThrow('this is JSON');
  });

  test.each([
    [{ format: 'ksh' }, /^format must be one of 'plain', 'bash', .*, not "ksh"$/],
    [{ format: 'toString' }, /^format must be one of/],
    [{ format: null }, /^format must be one of/],
    [{ name: 5 }, /^name must be a string, not 5$/],
    [{ encoding: 'klingon' }, /^encoding must be the name of an encoding/],
    [{ fromat: 'zsh' }, /^fromat is no option of parseHistory/],
    ['zsh', /^the options of parseHistory must be an object, not "zsh"$/],
  ])('%j is a TypeError', (options, message) => {
    expect(() => parseHistory('a\n', options)).toThrow(TypeError);
    expect(() => parseHistory('a\n', options)).toThrow(message);
  });
});
