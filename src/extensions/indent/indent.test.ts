import { describe, expect, test } from 'vitest';
import { ctrl, KEY, pasted, rig } from '../../addon/testing.js';

function indent(text, cursor) {
  const row = text.slice(0, cursor).split('\n').at(-1);
  return /^ */.exec(row)[0] + (row.endsWith(':') ? '  ' : '');
}

const python = (options) =>
  rig({ indent, isComplete: (text) => !text.includes(':') || /\n *$/.test(text), ...options });

describe('indent', () => {
  test.each([
    ['starts each new row', ['if a:\rif b:\rx', KEY.shiftEnter], 'if a:\n  if b:\n    x\n    '],
    ['Backspace removes one level', ['if a:\rif b:\r', KEY.backspace], 'if a:\n  if b:\n  '],
    ['and less than one to reach a level', ['if a:\r ', KEY.backspace], 'if a:\n  '],
    ['but only a character after text', ['if a:\rx  ', KEY.backspace], 'if a:\n  x '],
    ['Enter above the last row adds a row', ['if a:\rx', KEY.up, KEY.end, '\ry'], 'if a:\n  y\n  x'],
    ['a paste is not indented', [pasted('if a:\nx')], 'if a:\nx'],
  ])('%s', async (_, keys, text) => {
    const { addon, type, lines } = python();
    await type(...keys);
    expect([addon.line.text, lines]).toEqual([text, []]);
  });

  test.each([
    ['without indent', { indent: null }, [KEY.up, KEY.up, '\r']],
    ['as Ctrl+J', {}, [KEY.up, KEY.up, '\n']],
    ["in vi's command mode", { keymap: 'vi' }, ['\x1b', 'k\r']],
    ['on the match of a search', {}, [ctrl('r'), 'a\r']],
  ])('Enter above the last row submits %s', async (_, options, keys) => {
    const { addon, type, lines } = python(options);
    addon.history.add('a\nb');
    await type(...keys);
    expect(lines).toEqual(['a\nb']);
  });
});

describe('reindent', () => {
  const reindent = (text, cursor) => (text.slice(0, cursor).endsWith(' else:') ? '' : undefined);

  test.each([
    ['moves the row, and typing goes on', ['if a:\rx\relse: y'], 'if a:\n  x\nelse: y'],
    ['keeps the text after the cursor', ['if a:\rz', KEY.left, 'else:y'], 'if a:\nelse:yz'],
    ['is undone with the key', ['if a:\relse:', ctrl('_')], 'if a:\n  '],
    ['leaves a paste alone', [pasted('if a:\n  else:')], 'if a:\n  else:'],
  ])('%s', async (_, keys, text) => {
    const { addon, type } = python({ reindent, keymap: 'emacs' });
    await type(...keys);
    expect(addon.line.text).toBe(text);
  });

  test('never sees the answer to a question', async () => {
    const { addon, type } = rig({ reindent });
    const answer = addon.readLine('');
    await type('  else:\r');
    expect(await answer).toBe('  else:');
  });
});

describe('transformPaste', () => {
  const transformPaste = (text) => text.replace(/^(>>>|\.\.\.) /gm, '');

  test('changes a paste, and not what is typed', async () => {
    const { addon, type } = rig({ transformPaste });
    await type('>>> ', pasted('>>> a\r\n... b'));
    expect(addon.line.text).toBe('>>> a\nb');
  });

  test('never sees the answer to a question', async () => {
    const { addon, type } = rig({ transformPaste });
    const answer = addon.readLine('', { mask: true });
    await type(pasted('>>> a'), '\r');
    expect(await answer).toBe('>>> a');
  });
});

test.each([
  ['indent', KEY.shiftEnter, '\n'],
  ['reindent', 'a', 'a'],
  ['transformPaste', pasted('a'), 'a'],
])('a wrong answer of %s is reported, and nothing is lost', async (name, key, text) => {
  const { addon, type, errors } = rig({ [name]: () => 4 });
  await type(key);
  expect([addon.line.text, errors.map(String)]).toEqual([
    text,
    [expect.stringContaining(`${name}'s answer`)],
  ]);
});
