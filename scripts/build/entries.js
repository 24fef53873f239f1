import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SOURCE = join(ROOT, 'src');
export const DIST = join(ROOT, 'dist');
export const PACKAGE = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** The source of each `dist/<name>.js` in the exports map. The standalone file is `index` once more. */
export const ENTRIES = {
  index: join(SOURCE, 'index.ts'),
  element: join(SOURCE, 'element/index.ts'),
  history: join(SOURCE, 'history/index.ts'),
  xterm: join(SOURCE, 'addon/index.ts'),
  javascript: join(SOURCE, 'interpreters/javascript/index.ts'),
  python: join(SOURCE, 'interpreters/python/index.ts'),
  sql: join(SOURCE, 'interpreters/sql/index.ts'),
  shell: join(SOURCE, 'interpreters/shell/index.ts'),
  worker: join(SOURCE, 'interpreters/worker/index.ts'),
  example: join(SOURCE, 'example/index.ts'),
  live: join(SOURCE, 'live/index.ts'),
  recording: join(SOURCE, 'recording/index.ts'),
  playwright: join(SOURCE, 'playwright/index.ts'),
  react: join(SOURCE, 'react/index.ts'),
};
