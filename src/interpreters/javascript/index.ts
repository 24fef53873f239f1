import type { Interpreter, ReplOptions } from '../../addon/index.js';
import { checkOptions } from '../../settings/check.js';
import { scratchInterpreter } from '../shared/scratch.js';
import { COMMON_SETTINGS } from '../shared/settings.js';
import { startWorker } from '../shared/start-worker.js';
import { inWorker } from '../worker/index.js';
import { highlight, indent, inhibitExpansion, reindent, transformPaste } from './editing.js';
import type { JavaScriptSetup } from './language.js';
import { JAVASCRIPT_CHECKS, type JavaScriptOptions } from './options.js';
import workerUrl from './worker.ts?worker&url';

const SETTINGS: ReplOptions = {
  ...COMMON_SETTINGS,
  prompt: '\x1b[1;32m>\x1b[m ',
  continuationPrompt: '\x1b[32m...\x1b[m ',
  highlight,
  indent,
  reindent,
  inhibitExpansion,
  transformPaste,
};

/** A JavaScript prompt like Node's, for `terminal.use`. It runs in a worker, which is no sandbox. */
export function javascript(options: JavaScriptOptions = {}): Interpreter {
  checkOptions('javascript', options, JAVASCRIPT_CHECKS);
  const { startup = '', modules = {} } = options;
  const setup: JavaScriptSetup = {
    startup,
    modules: Object.entries(modules).map(([name, address]) => [name, String(address)]),
    // It is read when a worker starts: a server that renders the page has no document.
    get baseUrl() {
      return document.baseURI;
    },
  };
  return scratchInterpreter('javascript', SETTINGS, (host, scratch) =>
    inWorker({
      name: 'JavaScript',
      worker: () => (scratch.generation++, startWorker(workerUrl)),
      options: setup,
      restartMessage: 'Its variables are gone.',
    })(host),
  );
}
