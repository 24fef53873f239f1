import { describe, expect, test } from 'vitest';
import { Driver, edited } from '../../editor/testing.js';

const keys = String.raw;
const history = ['echo old', 'echo two\nrows', 'echo new', 'ls'];

describe('a search in a block that is being typed keeps the other rows', () => {
  test.each([
    ['getline', 'do\n‸', keys`\C-rnew⎋`, 'do\necho ‸new'],
    ['emacs', 'do\n‸\ndone', keys`\C-rnew\C-e!`, 'do\necho new!‸\ndone'],
    ['emacs', '‸x\ndone', keys`\C-rnew⎋`, 'echo ‸new\ndone'],
    ['emacs', 'do\n‸', keys`\C-recho\C-r\C-r`, 'do\n‸echo old'],
    ['getline', 'do\n‸', keys`\C-recho\C-r\C-r\C-s`, 'do\n‸echo two\nrows'],
    ['emacs', 'do\n‸', keys`\C-rold⎋\C-snew`, 'do\necho ‸new'],
    ['emacs', 'do\nx‸y', keys`\C-rnew\C-g`, 'do\nx‸y'],
    ['getline', 'do\nx‸y', keys`\C-rn\d`, 'do\nx‸y'],
    ['emacs', 'do\nx‸', keys`\C-rold⎋\C-_`, 'do\nx‸'],
    ['emacs', 'do\n‸', keys`\epold\r`, 'do\necho ‸old'],
    ['emacs', 'do\nec‸\ndone', keys`\e[5~\e[5~\e[5~`, 'do\nec‸ho old\ndone'],
    ['emacs', 'do\n‸', keys`\e[5~\e[5~\e[6~`, 'do\nls‸'],
    ['emacs', 'do\nec‸', keys`\e[5~\C-p\C-a\e[5~`, 'ls‸\necho new'],
    ['vi', 'do\nx‸', keys`⎋/echo\rnnN`, 'do\n‸echo two\nrows'],
  ])('%s: %j, then %s', (keymap, before, pressed, after) => {
    expect(edited(before, pressed, { keymap, history })).toBe(after);
  });

  test('it marks the match, takes a paste, and Enter submits the block', () => {
    const driver = new Driver({ history })
      .set('do\n‸')
      .type(keys`\C-r`)
      .paste('new');
    expect(driver.view).toMatchObject({ text: 'do\necho new', marked: { from: 8, to: 11 } });
    expect(driver.type(keys`\r`).accepted).toEqual(['do\necho new']);
  });

  test('so does one in an entry that got another row', () => {
    expect(edited('‸', keys`\C-p\e\r\C-rnew`, { history })).toBe('ls\necho ‸new');
  });
});

test('a search replaces all of an entry that was only recalled', () => {
  expect(edited('‸', keys`\C-p\C-p\C-p\C-rold`, { history })).toBe('echo ‸old');
  const hooks = { in: (text) => text && `${text};` };
  expect(edited('ec‸', keys`\e[5~\e[5~\e[5~`, { history, hooks })).toBe('echo old;‸');
});
