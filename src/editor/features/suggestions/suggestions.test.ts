import { describe, expect, test } from 'vitest';
import { edited } from '../../testing.js';

const keys = String.raw;

describe('a suggestion', () => {
  const entry = 'git commit --amend';
  const suggest = (text) => (text && entry.startsWith(text) ? entry.slice(text.length) : '');

  test.each([
    ['is taken whole with Right', 'emacs', 'git‸', keys`\e[C`, `${entry}‸`],
    ['or End', 'vi', 'git‸', keys`\e[F`, `${entry}‸`],
    ['or by the word', 'emacs', 'git‸', keys`\ef`, 'git commit‸'],
    ["or by getline's word", 'getline', 'git c‸', keys`\ef`, 'git commit ‸'],
    ['is one undo step', 'emacs', '‸', keys`git\C-e\C-_`, 'git‸'],
    ['is not taken from within the line', 'emacs', 'g‸it', keys`\C-e`, 'git‸'],
    ["nor in vi's command mode", 'vi', 'git‸', '⎋$l', 'gi‸t'],
    ['nor while a selection hides it', 'emacs', '‸git', keys`\e[1;2F\e[F`, 'git‸'],
    ['nor by the key that ends a search', 'getline', 'git‸', keys`\C-rzz\e[F`, 'git‸'],
    ['but by the key after that', 'getline', 'git‸', keys`\C-rzz\e[F\e[F`, `${entry}‸`],
  ])('%s', (_, keymap, before, pressed, after) => {
    expect(edited(before, pressed, { keymap, suggest })).toBe(after);
  });
});
