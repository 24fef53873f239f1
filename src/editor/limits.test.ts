import { afterEach, describe, expect, test, vi } from 'vitest';
import { Driver } from './testing.js';

const keys = String.raw;

afterEach(() => vi.restoreAllMocks());

describe('past a limit, it is named and the line stays', () => {
  test('a numeric argument', () => {
    expect(new Driver().type(keys`\e1000000x`).state.text).toHaveLength(1_000_000);
    const driver = new Driver().type(keys`ab\e1000001`);
    expect([driver.line, driver.errors]).toEqual(['ab‸', [expect.stringContaining('1,000,000')]]);
  });

  test("the product of vi's two counts", () => {
    const driver = new Driver({ keymap: 'vi' }).type('ab⎋02000d2000l');
    expect([driver.line, driver.errors]).toEqual(['‸ab', [expect.stringContaining('1,000,000')]]);
  });

  /** Ctrl+X and `a` calls the macro on `b`, and so on. The last one types `!`. */
  function chainOf(depth) {
    const key = (index) => keys`\C-x` + String.fromCharCode(0x61 + index);
    const rule = (_, index) => `"${key(index)}": "${index + 1 < depth ? key(index + 1) : '!'}"`;
    return new Driver({ inputrc: Array.from({ length: depth }, rule).join('\n') }).type(keys`ab\C-xa`);
  }

  test('macros that call macros', () => {
    expect(chainOf(16)).toMatchObject({ line: 'ab!‸', errors: [] });
    expect(chainOf(17)).toMatchObject({ line: 'ab‸', errors: [expect.stringContaining('16')] });
  });

  test('a macro that runs on and on', () => {
    const driver = new Driver().type(keys`ab\C-x(\C-b\C-f\C-x)\e999999\C-xe`);
    expect([driver.line, driver.errors]).toEqual(['ab‸', [expect.stringContaining('200,000')]]);
  });

  test.each([
    ['typed', 'emacs', 'y'],
    ['repeated', 'emacs', keys`\e9y`],
    ['yanked', 'emacs', keys`\C-u\C-y\C-y`],
    ['put', 'vi', '⎋0Y999999P'],
    ['taken from the history', 'emacs', keys`\e.`],
    ['completed', 'emacs', keys`\t`],
  ])('a line that is %s too long', (_, keymap, pressed) => {
    const complete = ({ cursor }) => ({ from: cursor, items: ['more'] });
    const driver = new Driver({ keymap, history: ['word'], complete }).paste('x'.repeat(2_000_000));
    expect(driver.type(pressed).errors).toEqual([expect.stringContaining('2,000,000')]);
    expect(driver.state.text.length).toBe(2_000_000);
  });
});

describe.each(['word ', 'e\u0301👍🏽 🇩🇪 '])('in a line of 1 MB of %j', (piece) => {
  const half = piece.repeat(500_000 / piece.length);

  /** How much text the segmenter and the searches for a line break are given. */
  function watchReading() {
    const segment = vi.spyOn(Intl.Segmenter.prototype, 'segment');
    const searches = ['includes', 'indexOf', 'lastIndexOf'].map((name) => vi.spyOn(String.prototype, name));
    return () => {
      const texts = [...segment.mock.calls.flat(), ...searches.flatMap(({ mock }) => mock.contexts)];
      return texts.reduce((sum, text) => sum + text.length, 0);
    };
  }

  test.each([
    ['getline', keys`x\d\C-b\C-f\C-t\eb\ef\C-d\C-oy`],
    ['emacs', keys`x\d\C-b\C-f\C-t\eb\ef\ed\C-w\C-y\C-_\eu`],
    ['vi', 'x⎋hlbwexXrz~ay⎋.udwp'],
  ])('the keys of %s read only what is near the cursor', (keymap, pressed) => {
    for (const line of [`‸${half}${half}`, `${half}‸${half}`, `${half}${half}‸`]) {
      const driver = new Driver({ keymap }).set(line);
      const read = watchReading();
      driver.type(pressed);
      expect(read()).toBeLessThan(50_000);
      vi.restoreAllMocks();
    }
  });
});

describe('a key costs the same however many came before it', () => {
  test("Backspace after vi's R", () => {
    const line = '👍'.repeat(300);
    const driver = new Driver({ keymap: 'vi' }).set(`‸${line}`).type(`⎋R${'😀'.repeat(400)}`);
    const segment = vi.spyOn(Intl.Segmenter.prototype, 'segment');
    expect(driver.type(keys`\d`.repeat(400)).line).toBe(`‸${line}`);
    expect(segment.mock.calls.length).toBeLessThan(400 * 10);
  });

  test('recording a macro', () => {
    const driver = new Driver().type(keys`\C-x(abc`);
    const { 'macros.draft': before } = driver.state.memory.fields;
    expect(driver.type('d').state.memory.fields['macros.draft'].earlier).toBe(before);
  });

  test('editing one entry after another', () => {
    const driver = new Driver({ keymap: 'emacs', history: Array(1000).fill('a') }).type(
      keys`\C-px`.repeat(999),
    );
    const before = new Set(Object.values(driver.state.parked));
    const copied = Object.values(driver.type(keys`\C-p`).state.parked).filter((page) => !before.has(page));
    expect(copied.flatMap(Object.keys).length).toBeLessThan(200);
    expect(driver.type(keys`\e500\C-n`).line).toBe('ax‸');
  });

  test('a macro of 30,000 keys plays to its end', () => {
    const text = 'ab '.repeat(10_000);
    const driver = new Driver().type(keys`\C-x(${text}\C-x)\C-xe`);
    expect([driver.state.text === text + text, driver.errors]).toEqual([true, []]);
  });
});
