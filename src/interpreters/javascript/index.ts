import type { Interpreter } from '../../addon/index.js';
import { isObject } from '../../common/values.js';
import { checkOptions, STRING, type Check } from '../../settings/check.js';
import { ADDRESS, COMMON_SETTINGS } from '../shared/settings.js';
import { startWorker } from '../shared/start-worker.js';
import { inWorker } from '../worker/index.js';
import { highlight, indent, inhibitExpansion, reindent, transformPaste } from './editing.js';
import type { JavaScriptSetup } from './language.js';
import workerUrl from './worker.ts?worker&url';

interface JavaScriptOptions {
  /** Code that runs before the first line, and again after a restart. It may `await`. */
  startup?: string;
  /** The address of each bare name that can be imported, relative to the page. A name that ends in `/` is a prefix. */
  modules?: Readonly<Record<string, string | URL>>;
}

const MODULES: Check = {
  expected: 'an object of names and addresses',
  accepts: (value) => isObject(value) && !Array.isArray(value) && Object.values(value).every(ADDRESS.accepts),
};

/** A JavaScript prompt like Node's, for `terminal.use`. It runs in a worker, which is no sandbox. */
export function javascript(options: JavaScriptOptions = {}): Interpreter {
  checkOptions('javascript', options, { startup: STRING, modules: MODULES });
  const { startup = '', modules = {} } = options;
  return inWorker({
    name: 'JavaScript',
    worker: () => startWorker(workerUrl),
    options: {
      startup,
      modules: Object.entries(modules).map(([name, address]) => [name, String(address)]),
      // It is read when a worker starts: a server that renders the page has no document.
      get baseUrl() {
        return document.baseURI;
      },
    } satisfies JavaScriptSetup,
    restartMessage: 'Its variables are gone.',
    settings: {
      ...COMMON_SETTINGS,
      prompt: '\x1b[1;32m>\x1b[m ',
      continuationPrompt: '\x1b[32m...\x1b[m ',
      highlight,
      indent,
      reindent,
      inhibitExpansion,
      transformPaste,
    },
  });
}
