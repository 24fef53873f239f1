import { describe, expect, test } from 'vitest';
import { Driver, edited } from './testing.js';

const keys = String.raw;
const FAMILY = '👨‍👩‍👧';

describe('getline', () => {
  test.each([
    ['Ctrl+U kills the whole line', 'ab‸cd', keys`\C-ux\C-y`, 'xabcd‸'],
    ['kills do not join', 'ab‸cd', keys`\C-k\C-u\C-y`, 'ab‸'],
    ['Escape then B is Alt+B', 'aa bb‸', '⎋BX', 'aa X‸bb'],
    ['Home, End and Delete', 'ab‸c', keys`\e[H\e[3~\e[F`, 'bc‸'],
    ['an unbound function key inserts nothing', 'a‸', keys`\e[15~\eOP`, 'a‸'],
    ['it gains undo', 'one‸', keys`\C-u\C-_`, 'one‸'],
    ['it gains word kills', 'one two‸', keys`\e\d`, 'one ‸'],
    ['it gains the last argument', 'vi ‸', keys`\e.`, 'vi notes.txt‸'],
    ['an edit of a recalled line is dropped', '‸', keys`\C-pXX\C-n\C-p`, 'cat notes.txt‸'],
    ['Up past the oldest line keeps it', '‸', keys`\C-p\C-p`, 'cat notes.txt‸'],
  ])('%s', (_, before, pressed, after) => {
    expect(edited(before, pressed, { history: ['cat notes.txt'] })).toBe(after);
  });

  test('tab stops count the prompt and wide characters', () => {
    expect(edited('漢‸', keys`\t`, { promptWidth: 3, width: (text) => 2 * text.length })).toBe('漢   ‸');
  });
});

describe('graphemes', () => {
  test.each([
    ['delete', `a‸${FAMILY}b`, keys`\C-d`, 'a‸b'],
    ['transpose', `e\u0301‸${FAMILY}`, keys`\C-t`, `${FAMILY}‸e\u0301`],
    ['overwrite', `‸${FAMILY}b`, keys`\C-ox`, 'x‸b'],
    ['overwrite with an accent', '‸xy', '\x0fe\u0301', 'e\u0301‸y'],
    ['flags', '🇩🇪🇫🇷🇮🇹‸', keys`\C-b\d`, '🇩🇪‸🇮🇹'],
  ])('%s', (_, before, pressed, after) => {
    expect(edited(before, pressed)).toBe(after);
  });
});

describe('emacs', () => {
  const history = ['echo one', 'ls src', 'echo two'];

  test.each([
    ['redo', 'a b‸', keys`\C-w\C-w\C-_\C-_\e\C-_`, 'a ‸'],
    ['redo of a step of several edits', 'aa bb‸', keys`\et\C-_\e[122;6u\C-e`, 'bb aa‸'],
    ['an edit ends what can be redone', 'ab‸', keys`\d\C-_X\e\C-_`, 'abX‸'],
    ['redo after revert-line', '‸', keys`ab\C-ax\er\e2\e\C-_`, 'x‸ab'],
    ['quoted insert', '‸', keys`\C-v\C-a\C-q\t`, '\x01\t‸'],
    ['an argument of several digits', '‸', keys`\e12x`, 'xxxxxxxxxxxx‸'],
    ['a macro with an argument', '‸', keys`\C-x(ab\C-x)\e2\C-xe`, 'ababab‸'],
    ['a macro that is added to', '‸', keys`\C-x(a\C-x)\e1\C-x(b\C-x)\C-xe`, 'aabab‸'],
    ['a macro outlives its line', '‸', keys`\C-x(hi\C-x)\r\C-xe`, 'hi‸'],
    ['so does a kill', 'gone‸', keys`\C-u\r\C-y`, 'gone‸'],
    ['history-expand-line', 'sudo !!‸', keys`\e^`, 'sudo echo two‸'],
    ['a failed expansion keeps the line', '!nope‸', keys`\e^`, '!nope‸'],
    ['operate-and-get-next', '‸', keys`\e<\C-o`, 'ls src‸'],
    ['a prefix search', 'ec‸', keys`\e[5~\e[5~`, 'ec‸ho one'],
    ['a plain search back', '‸', keys`\epsrc\r`, 'ls ‸src'],
    ['a plain search forward', '‸', keys`\e<\enecho\r`, '‸echo two'],
    ['a plain search that is called off', 'dra‸ft', keys`\epsrc\C-g`, 'dra‸ft'],
    ['edits of a recalled line last for the prompt', '‸', keys`\C-pX\C-p\C-n`, 'echo twoX‸'],
  ])('%s', (_, before, pressed, after) => {
    expect(edited(before, pressed, { keymap: 'emacs', history })).toBe(after);
  });

  test.each([
    ['magic-space', '!ls‸ x', 'ls src ‸ x'],
    ['kill-whole-line', 'a‸b', '‸'],
    ['kill-region', 'ab‸c', '‸c'],
    ['unix-filename-rubout', 'cd /usr/lib/‸', 'cd /usr/‸'],
    ['history-substring-search-backward', 'src‸', 'ls src‸'],
  ])('%s, which has no key of its own', (command, before, after) => {
    expect(edited(before, keys`\C-g`, { history, bindings: { 'Control-g': command } })).toBe(after);
  });

  test('universal-argument multiplies by four, or takes digits', () => {
    const options = { bindings: { 'Control-u': 'universal-argument' } };
    expect(edited('‸', keys`\C-u\C-ux`, options)).toBe(`${'x'.repeat(16)}‸`);
    expect(edited('‸', keys`\C-u3\C-u0`, options)).toBe('000‸');
  });

  test('an argument shows while it is typed', () => {
    expect(new Driver().type(keys`\e-12`).view.prompt).toBe('(arg: -12) ');
  });

  test('insert-comment submits each row as a comment, and with an argument takes the signs off', () => {
    const driver = new Driver().set('a\nb‸').type(keys`\e#\C-p\e1\e#`);
    expect(driver.accepted).toEqual(['#a\n#b', 'a\nb']);
  });

  test('a macro goes on after the line that it submits', () => {
    expect(new Driver().type(keys`\C-x(a\rb\C-x)\C-xe`)).toMatchObject({ accepted: ['a', 'ba'], line: 'b‸' });
  });
});

describe('several lines', () => {
  test.each([
    ['Shift+Enter and Alt+Enter add one', 'a‸', keys`\e[13;2ub\e\rc`, 'a\nb\nc‸'],
    ['Home keeps to the row', 'ab\ncd‸\nef', keys`\C-a`, 'ab\n‸cd\nef'],
    ['End keeps to the row', 'ab\n‸cd\nef', keys`\C-e`, 'ab\ncd‸\nef'],
    ['Up keeps the column across a short row', 'abcd\nx\nabc‸d', keys`\e[A\e[A`, 'abc‸d\nx\nabcd'],
    ['Up from the first row recalls a block whole', 'a‸\nb', keys`\e[A`, 'if x:\n  y‸'],
    ['Ctrl+K takes the row, then its break', 'a‸b\ncd', keys`\C-k\C-k`, 'a‸cd'],
    ['overwriting leaves the break', '‸a\nb', keys`\e[2~xy`, 'xy‸\nb'],
  ])('%s', (_, before, pressed, after) => {
    expect(edited(before, pressed, { history: ['if x:\n  y'] })).toBe(after);
  });
});

describe('the commands of keys that browsers keep', () => {
  test.each([
    ['getline', 'a b-c‸', keys`\C-w`, keys`\C-xw`, 'a ‸'],
    ['getline', 'a‸bc', keys`\C-t`, keys`\C-xt`, 'b‸ac'],
    ['emacs', 'one two‸', keys`\C-w`, keys`\e[127;5u`, 'one ‸'],
    ['emacs', 'a‸\nb', keys`\C-n`, keys`\e[B`, 'a\nb‸'],
    ['vi', 'one two‸', keys`\C-w`, keys`\e\d`, 'one ‸'],
  ])('%s: %j with %s or %s', (keymap, before, first, second, after) => {
    expect([edited(before, first, { keymap }), edited(before, second, { keymap })]).toEqual([after, after]);
  });
});
