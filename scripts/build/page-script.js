/** `#page-script`: the Playwright helper's code for the page, as text. Tests import this file, and the build inlines its value. */
import { join } from 'node:path';
import { build } from 'vite';
import { SOURCE } from './entries.js';

const [{ output }] = await build({
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  build: {
    write: false,
    target: 'es2022',
    lib: { entry: join(SOURCE, 'playwright/page/index.ts'), formats: ['iife'], name: 'page' },
  },
});

export default output[0].code;
