import type { Interpreter, ReplOptions } from '../../addon/index.js';
import { checkOptions } from '../../settings/check.js';
import { scratchInterpreter } from '../shared/scratch.js';
import { absolute, absoluteFolder, COMMON_SETTINGS } from '../shared/settings.js';
import { startWorker } from '../shared/start-worker.js';
import { inWorker } from '../worker/index.js';
import { highlight, indent, transformPaste } from './editing.js';
import type { PythonSetup } from './language.js';
import { PYTHON_CHECKS, type PythonOptions } from './options.js';
import workerUrl from './worker.ts?worker&url';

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
  checkOptions('python', options, PYTHON_CHECKS);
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
      expose: {
        setStdout: (text: string) => (scratch.stdout = text),
        setPeers: (peers: number[]) => (scratch.peers = peers),
      },
      restartMessage: 'Its variables are gone.',
    })(host),
  );
}
