import type { Interpreter, InterpreterHost, ReplOptions } from '../../addon/index.js';
import { checkOptions, FUNCTION, STRING } from '../../settings/check.js';
import { scratchInterpreter, type Scratch } from '../shared/scratch.js';
import { absoluteFolder, ADDRESS, COMMON_SETTINGS } from '../shared/settings.js';
import { startWorker } from '../shared/start-worker.js';
import { inWorker } from '../worker/index.js';
import { pageWith } from './page.js';
import plainWorkerUrl from './plain-worker.ts?worker&url';
import { highlight, indent, isComplete, transformPaste } from './psql/editing.js';
import { promptFor } from './psql/prompt.js';
import { inIndexedDB } from './stores/indexed-db.js';
import { inMemory } from './stores/memory.js';

export interface SqlOptions {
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

export const plainWorker = (): Worker => startWorker(plainWorkerUrl);

/** It is apart from `sql`, whose worker makes a bundler ask for PGlite. */
export function sqlIn(worker: () => Worker, options: SqlOptions): Interpreter {
  checkOptions('sql', options, { indexURL: ADDRESS, startup: STRING, persist: STRING, upgrade: FUNCTION });
  const { startup, persist, upgrade } = options;
  const indexURL = options.indexURL === undefined ? undefined : absoluteFolder(options.indexURL);

  async function load(host: InterpreterHost, scratch?: Scratch): Promise<ReplOptions> {
    const store = persist === undefined ? inMemory() : await inIndexedDB(persist, host.signal);
    const page = pageWith(store, upgrade);
    if (scratch)
      scratch.isInTransaction = async () => (await page.recall()).database?.isInTransaction ?? false;
    const interpreter = inWorker({
      name: 'PostgreSQL',
      worker,
      options: { indexURL, startup },
      expose: { ...page },
      restartMessage: 'What was committed is kept.',
    });
    return interpreter(host);
  }
  if (persist === undefined) return scratchInterpreter('sql', SETTINGS, load);
  return Object.assign(load, { initial: SETTINGS });
}
