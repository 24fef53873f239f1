/** The installed command line tool, and small sites for it. */
import { execFile } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { basename, join } from 'node:path';
import { findChromium } from '../support/browser.js';
import { writeFiles } from './recipes.js';

/** Resolves to its exit code and all that it has printed. */
export function cli(project, ...args) {
  const options = { cwd: project, env: { ...process.env, CHROMIUM_PATH: findChromium() } };
  return new Promise((resolve) => {
    execFile(join(project, 'node_modules/.bin/history-terminal'), args, options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, output: stdout + stderr }),
    );
  });
}

/** Writes files to a new folder of the project, and gives that folder's name. */
export function folderWith(project, files) {
  const folder = mkdtempSync(join(project, 'docs-'));
  writeFiles(folder, files);
  return basename(folder);
}

export const block = (language, code) =>
  `<pre><code class="language-${language}">${code.replaceAll('<', '&lt;')}</code></pre>`;

export const pageOf = (...parts) =>
  `<!doctype html><html><head><meta charset="utf-8"><link rel="icon" href="data:,"></head><body>${parts.join('\n')}`;
