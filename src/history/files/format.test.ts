import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { formatHistory } from './format.js';
import { parseHistory } from './parse.js';

const TIME = 1_700_000_000_000;

const OTHER_MARKS = [
  '#+1700000000',
  '### 2024-01-01 10:00:00.000',
  '# 2026-01-02 10:00:00',
  '+',
  '\\:',
  '{`',
  '{"a":1}',
  '[',
];

test.each([
  [[], undefined, ''],
  [[{ line: 'a' }, { line: '# b' }], undefined, 'a\n# b\n'],
  [[{ line: 'a', time: TIME + 999 }, { line: 'b' }], undefined, '#1700000000\na\n#01\nb\n'],
  [[{ line: 'a\nb' }], undefined, '#01\na\nb\n'],
  [[{ line: 'a' }], true, '#01\na\n'],
  [[{ line: 'a\nb', time: TIME }, { line: '#12' }], false, 'a\nb\n #12\n'],
])('writes %j with timestamps: %s', (entries, timestamps, text) => {
  expect(formatHistory(entries, { timestamps })).toBe(text);
});

test('any entries come back whole', () => {
  const marks = ['#1700000000', '#1', ': 1:0;', '- cmd: ', '  when: 1', '_HiStOrY_V2_', '%PDF-1', 'ls', '😀'];
  const unit = fc.constantFrom(...marks, ...OTHER_MARKS, ...'\n\n\r\0\x01\\" #\ufeff\u2028', '\ud83d');
  const line = fc.oneof(fc.string({ unit, maxLength: 5 }), fc.string({ unit: 'binary' }));
  const time = fc.integer({ min: 1, max: 4e9 }).map((seconds) => seconds * 1000);
  const entries = fc.array(fc.record({ line, time }, { requiredKeys: ['line'] }), { maxLength: 4 });
  const comeBack = (written) => {
    expect(parseHistory(Buffer.from(formatHistory(written))).entries).toEqual(written);
  };
  fc.assert(fc.property(entries, comeBack), { seed: 1, numRuns: 5000 });
});

test("lines without stamps come back unchanged with format: 'plain'", () => {
  const marks = [
    'echo a\\',
    '- cmd: x',
    ': 1500000000:0;x',
    '_HiStOrY_V2_',
    '%PDF-1',
    '<html>',
    '\x01',
    '\x02',
    ' x ',
  ];
  const line = fc.string({ unit: fc.constantFrom(...marks, ...OTHER_MARKS), minLength: 1, maxLength: 3 });
  const comeBack = (written) => {
    const file = Buffer.from(formatHistory(written, { timestamps: false }));
    expect(parseHistory(file, { format: 'plain' }).entries).toEqual(written);
  };
  fc.assert(fc.property(fc.array(fc.record({ line }), { maxLength: 4 }), comeBack), {
    seed: 1,
    numRuns: 1000,
  });
});

test('an edit to the rows wins over the copy in their stamp', () => {
  const edited = formatHistory([{ line: '#12 secret' }]).replace(/secret\n$/, 'x\n');
  expect(parseHistory(edited).entries).toEqual([{ line: ' #12 x' }]);
});

// Older versions, such as the one in macOS, read no entries of several lines.
const hasBash5 = spawnSync('bash', ['-c', '((BASH_VERSINFO >= 5))']).status === 0;

describe.runIf(hasBash5)('bash', () => {
  /** What bash prints after it has read the text as its history. */
  function bashAfterReading(text, commands) {
    const folder = mkdtempSync(join(tmpdir(), 'history-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'file'), text);
    const script = `HISTSIZE=99; HISTTIMEFORMAT='%s '; set -o history; set +o history; history -r file; ${commands}`;
    const env = { PATH: process.env.PATH, HISTFILE: join(folder, 'own') };
    return execFileSync('bash', ['--norc', '-c', script], { cwd: folder, env, encoding: 'utf8' });
  }

  const entries = [
    { line: 'echo "café 漢字"', time: TIME },
    { line: 'for f in *\ndo echo $f\ndone', time: TIME + 1000 },
    { line: 'no time' },
    { line: '#1234567890', time: TIME + 2000 },
  ];

  test('reads each entry with its time', () => {
    expect(bashAfterReading(formatHistory(entries), 'history')).toBe(
      '    1  1700000000 echo "café 漢字"\n' +
        '    2  1700000001 for f in *\ndo echo $f\ndone\n' +
        '    3  1 no time\n' +
        '    4  1700000002  #1234567890\n',
    );
  });

  test('reads a file without stamps', () => {
    const text = formatHistory([entries[0], entries[2]], { timestamps: false });
    expect(bashAfterReading(text, 'HISTTIMEFORMAT=; history')).toBe(
      '    1  echo "café 漢字"\n    2  no time\n',
    );
  });

  test('writes a file from which the same entries come back', () => {
    const rewritten = bashAfterReading(formatHistory(entries), 'history -w copy; cat copy');
    expect(parseHistory(rewritten).entries).toEqual(entries);
  });
});
