import { expect, test } from 'vitest';
import { looksLikePrompt } from './prompt-watcher.js';

test.each([
  'Password: ',
  'Your name ',
  '>>> ',
  '... ',
  '> ',
  'shop=# ',
  'host% ',
  'sqlite> ',
  '(gdb) ',
  'Do you want to continue? [Y/n] ',
  '[1/3] Set the volume to 50%? ',
  'Press Enter to continue...',
])('%j is a prompt', (row) => {
  expect(looksLikePrompt(row, false)).toBe(true);
});

test.each([
  '[#####     ]',
  '[====>     ]',
  '=====>',
  '######',
  'Downloading:  45%|████▌     | 45/100 [00:01<00:02, 9.9it/s]',
  'Receiving objects: 45% (45/100)',
  'Progress: 45%',
  'Working...',
  '⠋ Installing',
  'Building |',
  '3/10',
])('%j is progress', (row) => {
  expect(looksLikePrompt(row, false)).toBe(false);
});

test('a row that is drawn again and again is a prompt only if it asks', () => {
  expect(['Compiling a', 'Overwrite? '].map((row) => looksLikePrompt(row, true))).toEqual([false, true]);
});
