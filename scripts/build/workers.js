/** The URLs of the workers' scripts. */
import { basename, dirname, join } from 'node:path';

const IN_SOURCE = "new URL('./worker.ts', import.meta.url)";
const MARK = /__workerUrl\(("[^"]+")\)/g;

/**
 * webpack makes a classic script of each worker that it finds, and Pyodide runs only in a module. This script imports
 * nothing, so it can pass for a plain file, which bundlers copy.
 */
const COPIED = 'workers/python.js';

/**
 * A plugin that points each `new Worker` at a file in `workers/`, and notes its source in the map. Users' bundlers
 * find a worker only by this very expression, which Vite would rewrite, so it is hidden until the end.
 */
export function workerUrls(workers) {
  return {
    name: 'worker-urls',
    enforce: 'pre',
    transform(code, id) {
      if (!code.includes(IN_SOURCE)) return undefined;
      const fileName = `workers/${basename(dirname(id))}.js`;
      workers.set(fileName, join(dirname(id), 'worker.ts'));
      const url = `__workerUrl("./${fileName}")`;
      return code.replace(IN_SOURCE, fileName === COPIED ? `String(${url})` : url);
    },
    renderChunk: (code) => code.replace(MARK, 'new URL($1, import.meta.url)'),
  };
}
