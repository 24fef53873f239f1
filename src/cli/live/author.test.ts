import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../testing.js';
import { readAuthorFiles } from './author.js';

it.each([
  ['src/shop/__init__.py', 'shop/__init__.py'],
  ['src/__init__.py', 'src/__init__.py'],
])('takes %s of a folder src as %s', (path, imported) => {
  const { modules } = readAuthorFiles({ module: [join(folderWith({ [path]: '' }), 'src')] });
  expect([...modules.python.keys()]).toEqual([imported]);
});
