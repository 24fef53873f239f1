import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ctrl, KEY, pasted, rig } from '../addon/testing.js';

const PIECES = [
  'a',
  'bc ',
  'long word ',
  '漢',
  '字字',
  'e\u0301',
  '\u0301',
  '👨‍👩‍👧',
  '❤️',
  '🇩🇪',
  '\n',
  '\t',
  '\x01',
];
const KEYS = [
  KEY.left,
  KEY.right,
  KEY.up,
  KEY.down,
  KEY.home,
  KEY.end,
  KEY.backspace,
  KEY.delete,
  KEY.shiftEnter,
  ...[...'kuyt'].map(ctrl),
  '\x1bb',
  '\x1f',
  'x',
  ' ',
  '漢',
];
const PROMPTS = [
  '$ ',
  '',
  '\x1b[32mfirst row\x1b[m\n\x1b[44m漢>\x1b[m ',
  'a prompt that is wider than the screen> ',
];

const text = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' })
  .map((pieces) => pieces.join(''));
const size = fc.record({ cols: fc.integer({ min: 6, max: 30 }), rows: fc.integer({ min: 2, max: 9 }) });
const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ key: fc.constantFrom(...KEYS) }) },
  { weight: 2, arbitrary: fc.record({ key: text.map(pasted) }) },
  { weight: 2, arbitrary: fc.record({ size }) },
  {
    weight: 1,
    arbitrary: fc.record({ output: fc.constantFrom('tick\n', 'part', 'a line of output that wraps\n') }),
  },
);
const run = fc.record({
  size,
  prompt: fc.constantFrom(...PROMPTS),
  lineMode: fc.constantFrom('wrap', 'wrap', 'scroll'),
  history: fc.array(text, { maxLength: 3 }),
  steps: fc.array(fc.tuple(step, fc.boolean()), { maxLength: 25, size: 'max' }),
});

const highlight = (line) => [{ from: 1, to: line.length / 2, color: 'red', background: 'blue' }];

/** The rows from `top` on, cell by cell, and the cursor relative to them. */
function picture({ terminal }, top) {
  const buffer = terminal.buffer.active;
  const rows = [];
  for (let y = top; y < buffer.length; y++) {
    const line = buffer.getLine(y);
    const cells = Array.from({ length: terminal.cols }, (_, x) => line.getCell(x));
    const drawn = cells.map(
      (cell) =>
        cell.getChars() +
        (cell.isAttributeDefault() || cell.getWidth() === 0
          ? ''
          : `{${cell.getFgColor()},${cell.getBgColor()},${cell.isDim()}}`),
    );
    rows.push(drawn.join('|').replace(/\|+$/, '') + (line.isWrapped ? '⤶' : ''));
  }
  while (rows.at(-1) === '') rows.pop();
  return { rows, cursor: [buffer.baseY + buffer.cursorY - top, buffer.cursorX] };
}

function textAbove({ terminal }, top) {
  const lines = Array.from({ length: top }, (_, y) => terminal.buffer.active.getLine(y));
  return lines
    .map(
      (line, y) => (y === 0 || line.isWrapped ? '' : '\n') + line.translateToString(true, 0, terminal.cols),
    )
    .join('');
}

test('whatever led to a state, the screen equals a fresh drawing of it, below untouched output', async () => {
  const property = fc.asyncProperty(run, async ({ size, history, steps, ...settings }) => {
    const start = (dimensions) => {
      const subject = rig({ ...settings, ...dimensions, highlight, keymap: 'emacs' });
      for (const line of history) subject.addon.history.add(line);
      return subject;
    };
    const used = start(size);
    let written = 'above\n';
    await used.addon.write(written);
    for (const [{ key, size: newSize, output }, waits] of steps) {
      if (key) used.terminal.input(key);
      if (newSize) used.terminal.resize(newSize.cols, newSize.rows);
      if (output) written += (used.addon.write(output), output);
      if (waits) await used.settle();
    }
    await used.settle();

    const fresh = start({ cols: used.terminal.cols, rows: used.terminal.rows });
    fresh.addon.setLine(used.addon.line.text, used.addon.line.cursor);
    used.addon.setLine(used.addon.line.text, used.addon.line.cursor);
    await Promise.all([fresh.settle(), used.settle()]);
    const expected = picture(fresh, 0);
    const { baseY, cursorY } = used.terminal.buffer.active;
    const top = baseY + cursorY - expected.cursor[0];
    expect(picture(used, top)).toEqual(expected);
    expect(textAbove(used, top)).toBe(written.replace(/\n$/, ''));
    expect(used.errors).toEqual([]);
  });
  await fc.assert(property, {
    seed: 20261221,
    numRuns: 200,
  });
});
