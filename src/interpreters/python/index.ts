import type { Interpreter } from '../../addon/index.js';
import { checkOptions, STRING, type Check } from '../../settings/check.js';
import { absolute, absoluteFolder, ADDRESS, COMMON_SETTINGS } from '../shared/settings.js';
import { startWorker } from '../shared/start-worker.js';
import { inWorker } from '../worker/index.js';
import { highlight, indent, transformPaste } from './editing.js';
import type { PythonSetup } from './language.js';
import workerUrl from './worker.ts?worker&url';

interface PythonOptions {
  /** The folder with Pyodide's files, relative to the page. Default: `'/pyodide/'`. */
  indexURL?: string | URL;
  /** Packages to load first: names from that folder's `pyodide-lock.json`, or URLs of wheels. */
  packages?: readonly string[];
  /** Code that runs before the first line, and again after a restart. It may `await`. */
  startup?: string;
}

const STRINGS: Check = {
  expected: 'an array of strings',
  accepts: (value) => Array.isArray(value) && value.every(STRING.accepts),
};

/** A Python prompt, for `terminal.use`. It runs Pyodide in a worker. */
export function python(options: PythonOptions = {}): Interpreter {
  checkOptions('python', options, { indexURL: ADDRESS, packages: STRINGS, startup: STRING });
  const { indexURL = '/pyodide/', packages = [], startup = '' } = options;
  return inWorker({
    name: 'Python',
    worker: () => startWorker(workerUrl),
    options: {
      baseURL: absolute(''),
      indexURL: absoluteFolder(indexURL),
      packages: packages.map((name) => (name.endsWith('.whl') ? absolute(name) : name)),
      startup,
    } satisfies PythonSetup,
    restartMessage: 'Its variables are gone.',
    settings: {
      ...COMMON_SETTINGS,
      prompt: '\x1b[1;35m>>>\x1b[m ',
      continuationPrompt: '\x1b[1;35m...\x1b[m ',
      highlight,
      indent,
      transformPaste,
    },
  });
}
