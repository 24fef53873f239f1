import type { Interpreter, ReplOptions } from '../../addon/index.js';
import { checkOptions, STRING, type Check } from '../../settings/check.js';
import { scratchInterpreter } from '../shared/scratch.js';
import { absolute, absoluteFolder, ADDRESS, ADDRESSES, COMMON_SETTINGS } from '../shared/settings.js';
import { startWorker } from '../shared/start-worker.js';
import { inWorker } from '../worker/index.js';
import { highlight, indent, transformPaste } from './editing.js';
import type { PythonSetup } from './language.js';
import workerUrl from './worker.ts?worker&url';

export interface PythonOptions {
  /** The folder with Pyodide's files, relative to the page. Default: `'/pyodide/'`. */
  indexURL?: string | URL;
  /** Packages to load first: names from that folder's `pyodide-lock.json`, or URLs of wheels. */
  packages?: readonly string[];
  /** Modules and data for Python's working folder: the address of each path, relative to the page. */
  files?: Readonly<Record<string, string | URL>>;
  /** Code that runs before the first line, and again after a restart. It may `await`. */
  startup?: string;
}

const STRINGS: Check = {
  expected: 'an array of strings',
  accepts: (value) => Array.isArray(value) && value.every(STRING.accepts),
};

const SETTINGS: ReplOptions = {
  ...COMMON_SETTINGS,
  prompt: '\x1b[1;35m>>>\x1b[m ',
  continuationPrompt: '\x1b[1;35m...\x1b[m ',
  highlight,
  indent,
  transformPaste,
};

/** A Python prompt, for `terminal.use`. It runs Pyodide in a worker. */
export function python(options: PythonOptions = {}): Interpreter {
  checkOptions('python', options, {
    indexURL: ADDRESS,
    packages: STRINGS,
    files: ADDRESSES,
    startup: STRING,
  });
  const { indexURL = '/pyodide/', packages = [], files = {}, startup = '' } = options;
  const setup: PythonSetup = {
    baseURL: absolute(''),
    indexURL: absoluteFolder(indexURL),
    packages: packages.map((name) => (name.endsWith('.whl') ? absolute(name) : name)),
    files: Object.entries(files).map(([path, address]) => [path, absolute(String(address))]),
    startup,
  };
  return scratchInterpreter('python', SETTINGS, (host, scratch) =>
    inWorker({
      name: 'Python',
      worker: () => (scratch.generation++, startWorker(workerUrl)),
      options: setup,
      expose: { setStdout: (text: string) => (scratch.stdout = text) },
      restartMessage: 'Its variables are gone.',
    })(host),
  );
}
