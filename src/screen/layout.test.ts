import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DIM, INVERSE } from './frame.js';
import { Layout } from './layout.js';
import { FAMILY, measure, RED, sceneOf, styled, textOf, textsOf } from './testing.js';

const live = (line, { columns = 10, rows = 5, ...options } = {}) =>
  new Layout(measure).live(sceneOf(line, options), { columns, rows });

/** The text of each row, with `‸` at the cursor. */
const drawn = ({ rows, cursor }) =>
  rows.map(({ cells }, row) =>
    textOf(row === cursor.row ? cells.toSpliced(cursor.column, 0, { text: '‸' }) : cells),
  );

describe('wrapping', () => {
  test.each([
    ['an empty line shows the prompt', '', ['$ ‸']],
    ['a long line continues on the next row', 'abcdefghi‸jk', ['$ abcdefgh', 'i‸jk']],
    ['the cursor after a full row starts a new one', 'abcdefgh', ['$ abcdefgh', '‸']],
    ['a full row adds none while the cursor is inside it', 'a‸bcdefgh', ['$ a‸bcdefgh']],
    ['a line break brings the continuation prompt', 'if\n‸fi', ['$ if', '> ‸fi']],
    ['the cursor before a break stays on a full row', 'abcdefgh‸\nx', ['$ abcdefg‸h', '> x']],
    ['a wide character is never split', 'abcdefg‸漢', ['$ abcdefg', '‸漢']],
    ['a spelled-out control is never split', 'abcdefg\x01', ['$ abcdefg ', '^A‸']],
    ['tab stops count the prompt', 'a\t‸b', ['$ a     ‸b']],
  ])('%s', (_, line, rows) => {
    expect(drawn(live(line))).toEqual(rows);
  });

  test('the cursor counts columns, not characters', () => {
    expect(live(`漢${FAMILY}e\u0301‸x`).cursor).toEqual({ row: 0, column: 7 });
  });

  test('only rows that continue the one above are marked as wrapped', () => {
    expect(live('abcdefghij\nk').rows.map((row) => row.wrapped)).toEqual([false, true, false]);
  });

  test('the text follows the last row of a long prompt', () => {
    expect(drawn(live('ls', { prompt: 'top\n/a/long/path$ ' }))).toEqual(['top', '/a/long/pa', 'th$ ls‸']);
  });

  test('a search prompt replaces only the last line of the prompt', () => {
    expect(drawn(live('ls', { prompt: 'top\n$ ', view: { prompt: '(find) ' } }))).toEqual([
      'top',
      '(find) ls‸',
    ]);
  });
});

describe('a line that is taller than the screen', () => {
  test.each([
    ['shows its start', '‸1\n2\n3\n4\n5', ['$ ‸1', '> 2', '> 3']],
    ['shows the rows around the cursor', '1\n2\n3‸\n4\n5', ['> 2', '> 3‸', '> 4']],
    ['shows its end', '1\n2\n3\n4\n5', ['> 3', '> 4', '> 5‸']],
  ])('%s', (_, line, rows) => {
    expect(drawn(live(line, { rows: 3 }))).toEqual(rows);
  });

  test('does not join its top row to the output above', () => {
    expect(live('x'.repeat(50), { rows: 2 }).rows.map((row) => row.wrapped)).toEqual([false, true]);
  });

  test('every frame fits the screen and holds the cursor', () => {
    const text = fc.string({
      unit: fc.constantFrom('a', 'word ', '漢', FAMILY, '\n', '\t', '\x01'),
      maxLength: 20,
    });
    const panel = fc.record({ items: fc.array(fc.record({ label: text })), selected: fc.constant(-1) });
    const options = fc.record({
      columns: fc.integer({ min: 2, max: 20 }),
      rows: fc.integer({ min: 1, max: 6 }),
      prompt: text,
      hint: text,
      lineMode: fc.constantFrom('wrap', 'scroll'),
      view: fc.record({ panel }, { requiredKeys: [] }),
    });
    const property = fc.property(text, text, options, (left, right, options) => {
      const { rows, cursor } = live(`${left}‸${right}`, options);
      expect(rows.length).toBeLessThanOrEqual(options.rows);
      for (const { cells } of rows) expect(cells.length).toBeLessThanOrEqual(options.columns);
      expect(rows[cursor.row]).toBeDefined();
      expect(cursor.column).toBeGreaterThanOrEqual(0);
      expect(cursor.column).toBeLessThan(options.columns);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('scroll mode', () => {
  test.each([
    ['a short line is shown whole', 'abc', '$ abc‸'],
    ['a dollar marks text cut off on the right', '‸abcdefghijklmnopqrstuvwxyz', '$ ‸abcdefghijk$'],
    ['a dollar marks text cut off on the left', 'abcdefghijklmnopqrstuvwxyz', '$ $stuvwxyz‸'],
    ['both ends can be cut off', 'abcdefghijklm‸nopqrstuvwxyz', '$ $ghijklm‸nop$'],
    ['half a wide character becomes a space', '‸一二三四五六七', '$ ‸一二三四五 $'],
    ['breaks and tabs are spelled out', 'a\nb\t', '$ a^Jb^I‸'],
  ])('%s', (_, line, row) => {
    expect(drawn(live(line, { lineMode: 'scroll', columns: 14 }))).toEqual([row]);
  });

  test('a prompt that leaves too little room gets its own row', () => {
    expect(drawn(live('ls', { lineMode: 'scroll', prompt: 'long$ ' }))).toEqual(['long$ ', 'ls‸']);
  });

  test('a declared prompt width narrows the row', () => {
    const frame = live('‸abcdefghijk', { lineMode: 'scroll', columns: 14, promptWidth: 6 });
    expect(drawn(frame)).toEqual(['$ ‸abcdefg$']);
  });

  test('a very narrow screen wraps instead', () => {
    expect(drawn(live('abcdef', { lineMode: 'scroll', columns: 6 }))).toEqual(['$ abcd', 'ef‸']);
  });
});

describe('decorations', () => {
  test('a hint is a dim row below the text, clipped to the width', () => {
    const frame = live('ls', { hint: 'lists the files' });
    expect(drawn(frame)).toEqual(['$ ls‸', 'lists the…']);
    expect(styled(frame.rows, DIM)).toBe('lists the…');
  });

  test('a screen of one row has no hint', () => {
    expect(drawn(live('ls', { hint: 'lists', rows: 1 }))).toEqual(['$ ls‸']);
  });

  test('a panel replaces the hint', () => {
    const panel = { items: [{ label: 'src' }], selected: -1 };
    expect(drawn(live('ls', { hint: 'lists', view: { panel } }))).toEqual(['$ ls‸', 'src']);
  });

  test('a suggestion is dim text after the cursor', () => {
    const frame = live('gi', { view: { suggestion: 't log' } });
    expect(drawn(frame)).toEqual(['$ gi‸t log']);
    expect(styled(frame.rows, DIM)).toBe('t log');
  });

  test.each([
    ['of two rows is whole', 's', 'elect\n  a', ['$ s‸elect', '>   a']],
    ['of many rows is cut', 's', `elect${'\n  a'.repeat(25)}`, ['$ s‸elect', '>   a…']],
    ['that fills two rows is whole', 'a', 'b'.repeat(17), ['$ a‸bbbbbbb', 'bbbbbbbbbb']],
    ['of one long line is cut', 'a', 'b'.repeat(5000), ['$ a‸bbbbbbb', 'bbbbbbbbb…']],
    ['is cut between wide characters', 'ab', '漢'.repeat(50), ['$ ab‸漢漢漢', '漢漢漢漢…']],
    ['is cut in a full row before a break', 'a', '\n12345678\nb', ['$ a‸', '> 1234567…']],
    ['counts from its own first row', 'a\nb', '\n\nc', ['$ a', '> b‸', '> …']],
  ])('a suggestion %s', (_, line, suggestion, rows) => {
    const frame = live(line, { view: { suggestion } });
    expect(drawn(frame)).toEqual(rows);
    expect(frame.rows.at(-1).cells.findLast(({ text }) => text).style).toBe(DIM);
  });

  test.each(['wrap', 'scroll'])('a mark is drawn on top of a highlight in %s mode', (lineMode) => {
    const highlights = [{ from: 0, to: 2, style: RED }];
    const { rows } = live('abcd', { lineMode, highlights, view: { marked: { from: 1, to: 3 } } });
    expect([RED, RED + INVERSE, INVERSE].map((style) => styled(rows, style))).toEqual(['a', 'b', 'c']);
  });
});

describe('a finished line', () => {
  const finished = (line, options) => new Layout(measure).finished(sceneOf(line, options), 10);

  test('is shown whole and without its hint, even in scroll mode', () => {
    const frame = finished('abcdefghijk', { lineMode: 'scroll', hint: 'gone' });
    expect(drawn(frame)).toEqual(['$ abcdefgh', 'ijk', '‸']);
  });

  test('leaves no blank row after a full one', () => {
    expect(textsOf(finished('abcdefgh').rows)).toEqual(['$ abcdefgh', '']);
    expect(textsOf(finished('', { prompt: 'ten wide$ ' }).rows)).toEqual(['ten wide$ ', '']);
  });
});
