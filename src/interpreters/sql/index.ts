import type { Interpreter, InterpreterHost, ReplOptions } from '../../addon/index.js';
import { checkOptions, STRING } from '../../settings/check.js';
import { COMMON_SETTINGS } from '../shared/settings.js';
import { inWorker } from '../worker/index.js';
import { highlight, indent, isComplete, transformPaste } from './psql/editing.js';
import { promptFor } from './psql/prompt.js';
import { inIndexedDB, inMemory } from './stores.js';

interface SqlOptions {
  /** Statements that run once, when the database is created. */
  startup?: string;
  /** Keeps the database in IndexedDB under this name. Default: it lasts until the page is left. */
  persist?: string;
}

const SETTINGS: ReplOptions = {
  ...COMMON_SETTINGS,
  prompt: promptFor('='),
  continuationPrompt: promptFor('-'),
  highlight,
  indent,
  isComplete,
  transformPaste,
};

/** A PostgreSQL prompt like psql's, for `terminal.use`. It runs PGlite in a worker. */
export function sql(options: SqlOptions = {}): Interpreter {
  checkOptions('sql', options, { startup: STRING, persist: STRING });
  const { startup, persist } = options;

  async function load(host: InterpreterHost): Promise<ReplOptions> {
    const store = persist === undefined ? inMemory() : await inIndexedDB(persist, host.signal);
    let isInTransaction = false;
    const interpreter = inWorker({
      name: 'PostgreSQL',
      worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
      options: { startup },
      expose: {
        ...store,
        isInTransaction: () => isInTransaction,
        noteTransaction: (isOpen: boolean) => void (isInTransaction = isOpen),
      },
      restartMessage: 'What was committed is kept.',
    });
    return interpreter(host);
  }
  return Object.assign(load, { initial: SETTINGS });
}
