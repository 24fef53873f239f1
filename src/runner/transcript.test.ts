import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Transcript } from './transcript.js';

function textOf(chunks) {
  const transcript = new Transcript();
  for (const chunk of chunks) transcript.add(chunk);
  return transcript.text();
}

test('of each line the last drawing counts, however long the output and wherever it is cut', () => {
  const chunk = fc.constantFrom(
    '\r',
    '\n',
    '\r\n',
    'a',
    `${'bar'.repeat(3000)}\r`,
    'row\r\n'.repeat(9000),
    '9%\r'.repeat(9000),
  );
  const lastDrawing = (line) => line.split('\r').filter(Boolean).at(-1) ?? '';
  fc.assert(
    fc.property(fc.array(chunk, { maxLength: 30, size: 'max' }), (chunks) => {
      expect(textOf(chunks) === chunks.join('').split('\n').map(lastDrawing).join('\n')).toBe(true);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a line without an end is kept whole', () => {
  expect(textOf(Array(20).fill('x'.repeat(10_000)))).toHaveLength(200_000);
});

test.each([
  ['a spinner', ['wait |', '\b/', '\b-', '\bok\n'], 'wait ok\n'],
  ['rubbing out', ['ab😀\b \b'], 'ab'],
  ["a manual's bold and underline", ['N\bNA\bA _\bx'], 'NA x'],
  ['a backspace at the left edge', ['a\n\b\bb\r\bc'], 'a\nc'],
  ['a move to the first column', ['1%\x1b[2K\x1b[1G2%', '\x1b[G3%\n'], '3%\n'],
  ['an escape that starts nothing', ['a\x1b\nb'], 'a\nb'],
])('%s leaves plain text', (_name, chunks, expected) => {
  expect(textOf(chunks)).toBe(expected);
});
