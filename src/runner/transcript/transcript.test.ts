import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newTerminal } from '../../addon/testing.js';
import { measureOf } from '../../output/xterm-internals.js';
import { Transcript } from './transcript.js';

const SIZE = { cols: 20, rows: 5 };
const measure = measureOf(newTerminal());

function textOf(chunks) {
  const transcript = new Transcript(SIZE, measure);
  for (const chunk of chunks) transcript.add(chunk);
  return transcript.text();
}

test('the text is what a terminal shows', async () => {
  const moves = [
    'A',
    '2A',
    '9A',
    'B',
    '3C',
    '2D',
    'E',
    '2F',
    'G',
    '5G',
    'H',
    '2;3H',
    'K',
    '1K',
    '2K',
    'J',
    '1m',
  ];
  const chunk = fc.constantFrom(
    ...[
      '\r',
      '\n',
      '\n',
      '\r\n',
      '\b',
      'a',
      'word',
      '漢字',
      'e\u0301',
      '0123456789abcdefg',
      'row\n'.repeat(4),
    ],
    ...moves.map((move) => `\x1b[${move}`),
    '\x1b[2J\x1b[H',
  );
  async function rowsAfter(output) {
    const terminal = newTerminal(SIZE);
    terminal.options.convertEol = true;
    await new Promise((resolve) => terminal.write(output, resolve));
    const buffer = terminal.buffer.active;
    const rows = Array.from({ length: buffer.length }, (_, y) => buffer.getLine(y).translateToString());
    return rows.join('\n').trimEnd();
  }
  await fc.assert(
    fc.asyncProperty(fc.array(chunk, { maxLength: 25, size: 'max' }), async (chunks) => {
      expect(await rowsAfter(textOf(chunks))).toBe(await rowsAfter(chunks.join('')));
      expect(textOf([chunks.join('')])).toBe(textOf(chunks));
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('a line without an end is kept whole, also when the cursor moves in it', () => {
  const chunks = Array(20).fill('x'.repeat(10_000));
  expect(textOf(chunks)).toHaveLength(200_000);
  expect(textOf([...chunks, '\rend'])).toBe(`${'x'.repeat(199_980)}end${'x'.repeat(17)}`);
});

test('a long run of redrawn rows takes linear time', () => {
  expect(textOf(Array(100_000).fill('9%\r\x1b[Kok\n')) === 'ok\n'.repeat(100_000)).toBe(true);
});

test.each([
  ['a spinner', ['wait |', '\b/', '\b-', '\bok\n'], 'wait ok\n'],
  ['an erased status', ['working...\r\x1b[K'], ''],
  ['a status that is rubbed out with spaces', ['working\r       \rdone\n'], 'done\n'],
  ['a bar of two rows', ['a 1%\nb 1%\n', '\x1b[2A\x1b[Ka 99%\n\x1b[Kb ok\n'], 'a 99%\nb ok\n'],
  ['deleted, inserted and erased cells', ['abcde\x1b[4D\x1b[P\x1b[2@x\x1b[2C\x1b[X'], 'ax c e'],
  ['a saved cursor', ['go\n\x1b7a\nb\n', '\x1b8\x1b[Jdone\n'], 'go\ndone\n'],
  ['rubbing out', ['ab😀\b\b  \b\b'], 'ab'],
  ["a manual's bold and underline", ['N\bNA\bA _\bx'], 'NA x'],
  ['a backspace at the left edge', ['a\n\b\bb\r\bc'], 'a\nc'],
  ['a move to the first column', ['1%\x1b[2K\x1b[1G2%', '\x1b[G3%\n'], '3%\n'],
  ['tabs and spaces before a split line end', ['a\tb \r', '\nc'], 'a\tb \nc'],
  ['the alternate screen', ['a\n\x1b[?1049h\x1b[Hpage', ' 1\n\x1b[?1049lb'], 'a\nb'],
  ['a cleared screen', ['old\n\x1b[H\x1b[2J\x1b[3Jnew'], 'new'],
  ['an escape that starts nothing', ['a\x1b\nb'], 'a\nb'],
])('%s leaves plain text', (_name, chunks, expected) => {
  expect(textOf(chunks)).toBe(expected);
});
