/** The workers' scripts, and their URLs. */
import { basename, dirname, join, relative } from 'node:path';
import { SOURCE } from './entries.js';

/** A plain worker imports no package. Bundlers copy it as any file, and it loads without one. */
const PLAIN = '?worker&url';
const URL_OF = '\0url of ';
/** Vite and webpack find a worker by this very expression, and bundle what it imports. */
const BUNDLED = "new Worker(new URL('./worker.ts', import.meta.url)";
/** Vite would rewrite such a URL here too, so it is hidden until the end. */
const MARK = /__workerUrl\(("[^"]+")\)/g;

/** Such a chunk must be beside the folder `workers`: esbuild keeps a URL as it is, wherever it puts the code. */
export const hasWorkerUrl = ({ moduleIds }) => moduleIds.some((id) => id.startsWith(URL_OF));

/** A plugin that points each worker's URL at a file in `workers/`, and notes its source in the map. */
export function workerUrls(workers) {
  function urlOf(source, isPlain) {
    const fileName = `workers/${basename(dirname(source))}${isPlain ? '' : '-for-bundlers'}.js`;
    workers.set(fileName, { source, isPlain });
    return `__workerUrl("./${fileName}")`;
  }
  return {
    name: 'worker-urls',
    enforce: 'pre',
    resolveId: (id, importer) =>
      id.endsWith(PLAIN)
        ? URL_OF + relative(SOURCE, join(dirname(importer), id.replace(PLAIN, '')))
        : undefined,
    load: (id) =>
      id.startsWith(URL_OF)
        ? `export default ${urlOf(join(SOURCE, id.slice(URL_OF.length)), true)}.href;`
        : undefined,
    transform: (code, id) =>
      code.includes(BUNDLED)
        ? code.replace(BUNDLED, `new Worker(${urlOf(join(dirname(id), 'worker.ts'), false)}`)
        : undefined,
    renderChunk(code, { fileName }) {
      const rendered = code.replace(MARK, 'new URL($1, import.meta.url)');
      if (rendered === code || !fileName.includes('/')) return rendered;
      throw new Error(`${fileName} has a worker's URL, but is not beside the folder workers`);
    },
  };
}

export const PGLITE_BY_URL = {
  name: 'pglite-by-url',
  enforce: 'pre',
  resolveId: (id) =>
    id === '@electric-sql/pglite' ? join(SOURCE, 'interpreters/sql/pglite-by-url.ts') : undefined,
};
