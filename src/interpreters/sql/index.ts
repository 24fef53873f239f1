import type { Interpreter } from '../../addon/index.js';
import { explainingFailure } from '../shared/start-worker.js';
import { plainWorker, sqlIn, type SqlOptions } from './interpreter.js';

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
  return sqlIn(() => (options.indexURL === undefined ? bundledWorker() : plainWorker()), options);
}
