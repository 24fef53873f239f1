import { describe, expect, test, vi } from 'vitest';
import { Driver, edited } from '../../editor/testing.js';

const keys = String.raw;
const history = ['cat old', 'cab', 'cat new', 'cp', 'ls'];

describe("getline's search, as its manual has it", () => {
  test.each([
    ['Backspace unwinds', keys`\C-rcab\d`, '‸cat new'],
    ['as far as the last Ctrl+R', keys`\C-rc\C-r\C-rat\d\d`, '‸cab'],
    ['an empty text starts again at the newest line', keys`\C-p\C-p\C-p\C-p\C-rx\dc`, '‸cp'],
    ['Ctrl+S turns round', keys`\C-rcat\C-r\C-s`, '‸cat new'],
    ['an editing key accepts the match and does its job', keys`\C-rnew\C-k`, 'cat ‸'],
    ['a miss keeps the last match', keys`\C-rcabz⎋`, '‸cab'],
    ['Ctrl+R twice looks for the last text', keys`\C-rold⎋\e>\C-r\C-r`, 'cat ‸old'],
  ])('%s', (_, pressed, after) => {
    expect(edited('‸', pressed, { history })).toBe(after);
  });

  test('the in hook sees the accepted match, and none on the way', () => {
    const seen = [];
    new Driver({ history, hooks: { in: (text) => void seen.push(text) } }).type(keys`\C-rcab⎋`);
    expect(seen).toEqual(['', 'cab']);
  });
});

describe.each(['getline', 'emacs'])('in %s', (keymap) => {
  test('a miss asks the history once, however much more is typed', () => {
    const driver = new Driver({ keymap, history });
    const find = vi.spyOn(driver.env.recall, 'find');
    const lineAt = vi.spyOn(driver.env.recall, 'lineAt');
    expect(driver.type(keys`\C-rzebra`).view.prompt).toBe("(failed reverse-i-search)`zebra': ");
    expect([find.mock.calls.length, lineAt.mock.calls.length]).toEqual([1, 0]);
    expect(driver.type(keys`\d\d\d\d\dold`).line).toBe('cat ‸old');
  });

  test('the lines of other tabs are found, but not walked', () => {
    const options = { keymap, history, shared: ['wipe'] };
    expect([edited('‸', keys`\C-rwi`, options), edited('‸', keys`\C-p`, options)]).toEqual(['‸wipe', 'ls‸']);
  });

  test('a paste adds to the text', () => {
    expect(new Driver({ keymap, history }).type(keys`\C-r`).paste('t old').line).toBe('ca‸t old');
  });
});

describe('search-ignore-case', () => {
  const options = { inputrc: 'set search-ignore-case on', history: ['İİ Make ΟΔΟΣ', 'ls'] };

  test.each([
    ['getline', keys`\C-rmAKE`, 'İİ ‸Make ΟΔΟΣ'],
    ['emacs', keys`\C-rοδος`, 'İİ Make ‸ΟΔΟΣ'],
    ['emacs', keys`\epMAKE\r`, 'İİ ‸Make ΟΔΟΣ'],
    ['emacs', keys`L\e[5~`, 'l‸s'],
    ['vi', keys`⎋/^LS\r`, '‸ls'],
  ])('%s: %s', (keymap, pressed, after) => {
    expect(edited('‸', pressed, { ...options, keymap })).toBe(after);
    expect(edited('‸', pressed, { history: options.history, keymap })).not.toBe(after);
  });

  test('marks the match', () => {
    expect(new Driver(options).type(keys`\C-rmake`).view.marked).toEqual({ from: 3, to: 7 });
  });
});

test('Ctrl+G on a numeric argument keeps what the search before it found', () => {
  expect(edited('x‸', keys`\C-rmak\e2\C-g`, { history: ['make all'] })).toBe('‸make all');
});

test.each([
  ['x‸', keys`\C-rca\C-x\C-g`],
  ['a\nx‸\nb', keys`\C-rca\C-x\C-g`],
  ['x‸', keys`\epca\e\C-g`],
])('in %j, every key of abort calls a search off: %s', (line, pressed) => {
  expect(edited(line, `${pressed}!`, { history })).toBe(line.replace('‸', '!‸'));
});
