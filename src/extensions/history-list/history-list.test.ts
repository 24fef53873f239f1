import { describe, expect, test } from 'vitest';
import { ctrl, KEY, pasted, rig, until } from '../../addon/testing.js';
import { Driver } from '../../editor/testing.js';
import { historyOf, linesOf } from '../../history/testing.js';

const LINES = ['git commit -m fix', 'ls', 'git fetch', 'make', 'ls'];
const numbered = (count) => Array.from({ length: count }, (_, n) => `echo ${n}`);
const withHistory = (lines = LINES, options = {}) => rig({ history: historyOf(lines), ...options });
const shown = ({ rows }) =>
  rows()
    .map((row) => row.trimEnd())
    .filter(Boolean);

describe('the list', () => {
  test('shows each line once, newest first, with its age, its duration and whether it failed', async () => {
    const subject = withHistory(['old'], { backend: (_, io) => void (io.exitCode = 1) });
    subject.addon.history.add('ls', { time: Date.now() - 3 * 3_600_000 });
    subject.addon.history.add('old', { time: Date.now() - 60_000 });
    await subject.type('make\r');
    await subject.type(KEY.f7);
    expect(shown(subject)).toEqual([
      '$ make',
      'history:',
      expect.stringMatching(/^now +[\d.]+m?s ✗ make$/),
      ' 1m         old',
      ' 3h         ls',
      '1 of 3 · F7: succeeded',
    ]);
  });

  test('the line is the first query, and matched letters are marked', async () => {
    const subject = withHistory();
    await subject.type('git f', ctrl('x'), 'r');
    expect(shown(subject)).toEqual([
      'history: git f',
      '      git fetch',
      '      git commit -m fix',
      '1 of 2 · F7: succeeded',
    ]);
    const bold = [...'git commit -m fix'].filter((_, index) => subject.cell(2, 6 + index).isBold());
    expect([bold.join(''), subject.addon.line.text]).toEqual(['gitf', 'git f']);
  });

  test.each([
    ['Enter takes the best match', ['git fix', '\r'], 'git commit -m fix'],
    ['so does Tab', ['mk', '\t'], 'make'],
    ['Down and Ctrl+R move on', [KEY.down, ctrl('r'), '\r'], 'git fetch'],
    ['Up moves back, and stops at the top', [KEY.down, KEY.up, KEY.up, '\r'], 'ls'],
    ['Down stops at the end', [KEY.pageDown, KEY.down, KEY.up, '\r'], 'git fetch'],
    ['the editing keys work in the query', ['zz make', ctrl('a'), '\x1bd', '\r'], 'make'],
    ['so does a paste', [pasted('fe\nch'), '\r'], 'git fetch'],
    ['Esc restores the line', ['make', '\x1b'], ''],
    ['undo takes the entry back', ['\r', ctrl('_')], ''],
    ['Enter with no match leaves the list open', ['zz', '\r', '\r', ctrl('u'), '\r'], 'ls'],
  ])('%s', async (_, keys, text) => {
    const { addon, type, lines } = withHistory();
    await type(KEY.f7, ...keys);
    expect([addon.line, lines]).toEqual([{ text, cursor: text.length }, []]);
  });

  test.each([
    [undefined, "(reverse-i-search)`':"],
    ['list', 'history:'],
  ])('with historySearch %s, Ctrl+R shows %s', async (historySearch, prompt) => {
    const subject = withHistory(LINES, { historySearch });
    await subject.type(ctrl('r'));
    expect(shown(subject)[0]).toBe(prompt);
  });

  test("keys type in it from vi's command mode", async () => {
    const { addon, type } = withHistory(LINES, { keymap: 'vi' });
    await type('\x1b', KEY.f7, 'mk', '\r', 'x');
    expect(addon.line.text).toBe('mak');
  });

  test("in a block it works on the cursor's row", async () => {
    const { addon, type } = withHistory();
    await type('for x; do', KEY.shiftEnter, 'mk', KEY.f7, '\r');
    expect(addon.line.text).toBe('for x; do\nmake');
  });

  test('only the selected entry takes more than a row, and control characters stay text', async () => {
    const subject = withHistory(['one\ntwo \x1b[31m', 'x'.repeat(40)], { cols: 30 });
    await subject.type(KEY.f7);
    const rows = () =>
      shown(subject)
        .slice(1, -1)
        .map((row) => row.slice(6));
    expect(rows()).toEqual(['x'.repeat(24), 'x'.repeat(16), 'one↵two ^[[31m']);
    await subject.type(KEY.down);
    expect(rows()).toEqual([`${'x'.repeat(23)}…`, 'one', 'two ^[[31m']);
  });

  test('an entry taller than the screen is cut, and a far match is brought into view', async () => {
    const subject = withHistory([`${'x'.repeat(99)} needle`, `needle${'\nrow'.repeat(50)}`], { rows: 6 });
    await subject.type(KEY.f7, 'needle');
    expect(
      shown(subject)
        .slice(1)
        .map((row) => row.trim()),
    ).toEqual(['needle', 'row', 'row…', '…xxxxxxx needle', expect.stringMatching(/^1 of 2 · /)]);
  });

  test('reaches entries beyond the first few hundred', async () => {
    const { addon, type } = withHistory(numbered(1000), { rows: 12 });
    await type(KEY.f7, KEY.pageDown.repeat(90), '\r');
    await until(() => expect(addon.line.text).toBe('echo 99'));
  });

  test('keys that are typed ahead wait for the ranking of a long history', async () => {
    const { type, lines } = withHistory(['the best', ...numbered(200_000).map((line) => `${line} to be`)]);
    await type(`${KEY.f7}thebe\r!\r`);
    await until(() => expect(lines).toEqual(['the best!']));
  });

  test('a burst of keys starts only the ranking that is drawn', () => {
    const started = new Set();
    const rank = (query) => ({
      get entries() {
        started.add(query);
        return [];
      },
    });
    const { view } = new Driver({ rank }).type(String.raw`\C-xrgit`);
    expect([view.text, [...started]]).toEqual(['git', ['git']]);
  });

  test('does not open at a masked prompt', async () => {
    const { addon, type } = withHistory();
    const answer = addon.readLine('', { mask: true });
    await type(KEY.f7, KEY.f1, 'pw\r');
    expect(await answer).toBe('pw');
  });
});

describe('Shift+Delete', () => {
  test.each([
    ['forgets the selected entry', [KEY.f7, KEY.shiftDelete, '\r'], 'make'],
    ['forgets the recalled one, and brings back the draft', ['draft', KEY.up, KEY.shiftDelete], 'draft'],
    ['forgets the suggested one', ['l', KEY.shiftDelete], 'l'],
    ["forgets a search's match", [ctrl('r'), 'ls', KEY.shiftDelete], ''],
  ])('%s, in every copy', async (_, keys, text) => {
    const { addon, type } = withHistory();
    await type(...keys);
    expect([linesOf(addon.history), addon.line.text]).toEqual([
      ['git commit -m fix', 'git fetch', 'make'],
      text,
    ]);
  });

  test.each([
    ['on a recalled line that was edited', [KEY.up, 'x']],
    ['on a selection', [KEY.up, KEY.shiftLeft]],
    ['on a selection in the query', [KEY.f7, 'l', KEY.shiftLeft]],
    ['on an empty line', []],
  ])('forgets nothing %s', async (_, keys) => {
    const { addon, type } = withHistory();
    await type(...keys, KEY.shiftDelete);
    expect(linesOf(addon.history)).toEqual(LINES);
  });

  test('says so, and leaves the other entries their numbers', async () => {
    const subject = withHistory();
    await subject.type(KEY.up, KEY.shiftDelete);
    expect(shown(subject)).toEqual(['$', 'Removed from the history']);
    expect((await subject.addon.run('!4')).line).toBe('make');
  });
});

test('Shift+Delete does not forget the suggestion that a search was hiding', () => {
  const driver = new Driver({ history: ['git push'], suggest: () => ' push' });
  expect(driver.type(String.raw`git\C-r\e[3;2~`).lines).toEqual(['git push']);
});

test('a letter that starts a bound sequence narrows the list at once', () => {
  const inputrc = 'set editing-mode vi\n"jk": vi-movement-mode';
  expect(new Driver({ inputrc, history: ['ls', 'jq'] }).type('\x1b[18~j\r').line).toBe('jq‸');
});
