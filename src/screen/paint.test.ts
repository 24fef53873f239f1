import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newTerminal } from '../addon/testing.js';
import { DIM, emptyFrame, FILLER, INVERSE } from './frame.js';
import { Layout } from './layout.js';
import { paint } from './paint.js';
import { FAMILY, measure, RED, sceneOf } from './testing.js';

const ON_BLUE = '\x1b[44m';
const ROWS = 6;

const frameOf = (line, columns, options) =>
  new Layout(measure).live(sceneOf(line, options), { columns, rows: ROWS });

/** The text, styles, wrapping and cursor that a terminal shows. */
function screenOf({ buffer: { active }, cols }) {
  const cellOf = (cell) => {
    if (cell.getWidth() === 0) return '';
    const flags = [cell.getFgColor() === 1, cell.getBgColor() === 4, cell.isDim(), cell.isInverse()];
    return (cell.getChars() || ' ') + flags.map((flag) => (flag ? '+' : '-')).join('');
  };
  const rows = Array.from({ length: active.length }, (_, y) => active.getLine(y)).map((line) => ({
    cells: Array.from({ length: cols }, (_, x) => cellOf(line.getCell(x))),
    wrapped: line.isWrapped,
  }));
  return { rows, cursor: { row: active.cursorY, column: active.cursorX } };
}

/** What `screenOf` should give for a frame. */
function expectedScreen({ rows, cursor, columns }) {
  const cellOf = (cell = { text: ' ', style: '' }) => {
    if (cell === FILLER) return '';
    return (
      cell.text +
      [RED, ON_BLUE, DIM, INVERSE].map((style) => (cell.style.includes(style) ? '+' : '-')).join('')
    );
  };
  return {
    rows: Array.from({ length: ROWS }, (_, y) => ({
      cells: Array.from({ length: columns }, (_, x) => cellOf(rows[y]?.cells[x])),
      wrapped: rows[y]?.wrapped ?? false,
    })),
    cursor,
  };
}

test('a terminal shows each frame that is painted over the one before', async () => {
  const piece = fc.constantFrom('a', 'b', ' ', 'some words', '漢', FAMILY, 'e\u0301', '\n', '\t', '\x01');
  const edit = fc.record({
    at: fc.nat(12),
    removed: fc.nat(3),
    inserted: fc.array(piece, { maxLength: 5 }),
    options: fc.record(
      {
        prompt: fc.constantFrom('', `${RED}top\n漢> `),
        lineMode: fc.constant('scroll'),
        hint: fc.constant('a hint'),
        highlights: fc.array(
          fc.record({ from: fc.nat(9), to: fc.nat(30), style: fc.constantFrom(RED, ON_BLUE, INVERSE) }),
          { maxLength: 2 },
        ),
      },
      { requiredKeys: [] },
    ),
  });
  const edits = fc.array(edit, { minLength: 4, maxLength: 10 });
  const property = fc.asyncProperty(fc.integer({ min: 2, max: 30 }), edits, async (columns, edits) => {
    const terminal = newTerminal({ cols: columns, rows: ROWS });
    const pieces = [];
    let before = emptyFrame(columns);
    for (const { at, removed, inserted, options } of edits) {
      pieces.splice(at, removed, ...inserted);
      const after = frameOf(pieces.toSpliced(at + inserted.length, 0, '‸').join(''), columns, options);
      await new Promise((resolve) => terminal.write(paint(before, after), resolve));
      expect(screenOf(terminal)).toEqual(expectedScreen(after));
      before = after;
    }
    terminal.dispose();
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test.each([
  ['no change sends nothing', 'echo', 'echo', ''],
  ['typing at the end sends the character', 'ech', 'echo', 'o'],
  ['a step left sends a backspace', 'echo', 'ech‸o', '\b'],
  ['a step right sends one move', 'ech‸o', 'echo', '\x1b[C'],
  ['deleting at the end erases the rest of the row', 'echo', 'ech', '\b\x1b[K'],
  ['an insertion shifts the rest right', 'e‸ho hello world', 'ec‸ho hello world', '\x1b[@c'],
  ['a deletion shifts the rest left', 'e‸cho hello world', 'e‸ho hello world', '\x1b[P'],
  ['rows above the edit are left alone', 'one\ntw', 'one\ntwo', 'o'],
])('%s', (_, before, after, bytes) => {
  expect(paint(frameOf(before, 40), frameOf(after, 40))).toBe(bytes);
});

test('an insertion at the start of a wrapped line costs a few bytes for each row', () => {
  const text = 'the quick brown fox '.repeat(19);
  expect(paint(frameOf(`‸${text}`, 80), frameOf(`x‸${text}`, 80)).length).toBeLessThan(5 * 12);
});

test('the link and colour of a prompt are closed before the text', () => {
  const link = '\x1b]8;;https://example.com\x07';
  const frame = frameOf('ls', 40, { prompt: `${link}${RED}$` });
  expect(paint(emptyFrame(40), frame)).toBe(`${link}${RED}$\x1b]8;;\x07\x1b[mls`);
});
