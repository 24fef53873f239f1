import { expect, test } from 'vitest';
import { never } from '../../../addon/testing.js';
import { Backlog } from './backlog.js';

const ROW = `${'x'.repeat(999)}\n`;

function stalled() {
  const written = [];

  return { written, backlog: new Backlog((text) => written.push(text), never) };
}

const skippedIn = (text) =>
  Number(/\[([\d,]+) characters of output were skipped/.exec(text)[1].replaceAll(',', ''));

test.each([
  [false, 4_001_000],
  [true, 10_000],
])(
  'a flood that cannot wait keeps its end, and says how much is missing (after Ctrl+C: %s)',
  (isInterrupted, most) => {
    const { backlog, written } = stalled();
    for (let row = 0; row < 10_000; row++) backlog.add(ROW);
    backlog.add('end');
    backlog.setInterrupted(isInterrupted);
    backlog.flush();
    const text = written.join('');
    const shown = text.match(/x+\n|end$/g).join('').length;
    expect(text.endsWith(`${ROW}end`)).toBe(true);
    expect(shown).toBeLessThanOrEqual(most);
    expect(shown + skippedIn(text)).toBe(10_000_003);
  },
);

test('a transport that waits for room loses nothing', async () => {
  const written = [];
  const backlog = new Backlog(
    (text) => written.push(text),
    () => new Promise(setImmediate),
  );
  for (let row = 0; row < 5000; row++) {
    backlog.add(ROW);
    await backlog.room();
  }
  backlog.flush();
  expect(written.join('') === ROW.repeat(5000)).toBe(true);
});
