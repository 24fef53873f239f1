import type { Interpreter } from '../../addon/index.js';
import { checkOptions, STRING } from '../../settings/check.js';
import { COMMON_SETTINGS } from '../shared/settings.js';
import { inWorker } from '../worker/index.js';
import { highlight, indent, transformPaste } from './editing.js';

interface JavaScriptOptions {
  /** Code that runs before the first line, and again after a restart. It may `await`. */
  startup?: string;
}

/** A JavaScript prompt like Node's, for `terminal.use`. It runs in a worker, which is no sandbox. */
export function javascript(options: JavaScriptOptions = {}): Interpreter {
  checkOptions('javascript', options, { startup: STRING });
  return inWorker({
    name: 'JavaScript',
    worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
    options,
    restartMessage: 'Its variables are gone.',
    settings: {
      ...COMMON_SETTINGS,
      prompt: '\x1b[1;32m>\x1b[m ',
      continuationPrompt: '\x1b[32m...\x1b[m ',
      highlight,
      indent,
      transformPaste,
    },
  });
}
