import type { Interpreter, InterpreterHost, ReplOptions } from '../../addon/index.js';
import { checkOptions, FUNCTION, STRING } from '../../settings/check.js';
import { absoluteFolder, ADDRESS, COMMON_SETTINGS } from '../shared/settings.js';
import { explainingFailure, startWorker } from '../shared/start-worker.js';
import { inWorker } from '../worker/index.js';
import { pageWith } from './page.js';
import plainWorkerUrl from './plain-worker.ts?worker&url';
import { highlight, indent, isComplete, transformPaste } from './psql/editing.js';
import { promptFor } from './psql/prompt.js';
import { inIndexedDB } from './stores/indexed-db.js';
import { inMemory } from './stores/memory.js';

interface SqlOptions {
  /** A copy of PGlite's folder `dist`, relative to the page. Default: Vite or webpack builds PGlite into the worker. */
  indexURL?: string | URL;
  /** Statements that run once, when the database is created. */
  startup?: string;
  /** Keeps the database in IndexedDB under this name. Default: it lasts until the page is left. */
  persist?: string;
  /**
   * Is called if the stored database is one of another major version of PostgreSQL. It gets the data folder, as
   * PGlite's `loadDataDir` takes it, and returns a dump in SQL, from which the database is made anew.
   */
  upgrade?: (dataDir: Blob, version: number) => string | Promise<string>;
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

const NEEDS_BUNDLER =
  "its worker could not be loaded. Unless Vite or webpack has built it, on the page's own origin, give sql() an indexURL";

function bundledWorker(): Worker {
  try {
    return explainingFailure(
      new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
      NEEDS_BUNDLER,
    );
  } catch (cause) {
    throw new Error(NEEDS_BUNDLER, { cause });
  }
}

/** A PostgreSQL prompt like psql's, for `terminal.use`. It runs PGlite in a worker. */
export function sql(options: SqlOptions = {}): Interpreter {
  checkOptions('sql', options, { indexURL: ADDRESS, startup: STRING, persist: STRING, upgrade: FUNCTION });
  const { startup, persist, upgrade } = options;
  const indexURL = options.indexURL === undefined ? undefined : absoluteFolder(options.indexURL);

  async function load(host: InterpreterHost): Promise<ReplOptions> {
    const store = persist === undefined ? inMemory() : await inIndexedDB(persist, host.signal);
    const interpreter = inWorker({
      name: 'PostgreSQL',
      worker: () => (indexURL === undefined ? bundledWorker() : startWorker(plainWorkerUrl)),
      options: { indexURL, startup },
      expose: { ...pageWith(store, upgrade) },
      restartMessage: 'What was committed is kept.',
    });
    return interpreter(host);
  }
  return Object.assign(load, { initial: SETTINGS });
}
