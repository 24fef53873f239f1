import { describe, expect, test } from 'vitest';
import { Driver, edited } from '../../editor/testing.js';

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

describe('a suggestion that the menu hides', () => {
  const entry = 'git push --force';
  const options = {
    history: [entry],
    suggest: (text) => (entry.startsWith(text) ? entry.slice(text.length) : ''),
    complete: () => ({ from: 4, items: ['push', 'pull'] }),
  };

  test('is not accepted', () => {
    expect(edited('git pu‸', keys`\t\t\e[F`, options)).toBe('git push‸');
  });

  test('is not forgotten until it is shown again', () => {
    const driver = new Driver(options).type(keys`git pu\t\e[3;2~`);
    expect(driver.lines).toEqual([entry]);
    expect(driver.type(keys`\e[3;2~`).lines).toEqual([]);
  });
});
