import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { serve, TYPES } from '../support/site.js';

const pyodideFile = (name) => readFileSync(new URL(import.meta.resolve(`pyodide/${name}`)));

/** A subject's files by name, minified and split as a user's bundler would. */
async function buildSubject(name) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    base: './',
    worker: { format: 'es' },
    build: {
      write: false,
      minify: !process.env.READABLE,
      modulePreload: false,
      rolldownOptions: {
        input: fileURLToPath(new URL(`subjects/${name}.js`, import.meta.url)),
        output: { entryFileNames: 'main.js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  });
  return new Map(output.map(({ fileName, code, source }) => [fileName, code ?? source]));
}

/** Serves each subject as a page. With `READABLE=1` a profile shows the names of functions. */
export async function serveSubjects() {
  const built = new Map();
  const site = await serve(({ url }, response) => {
    const [, name, file] = /^\/([^/]+)\/(.*)/.exec(url);
    if (file) {
      response.setHeader('content-type', TYPES[extname(file)] ?? 'application/octet-stream');
      // As on a real host, a later visit finds the runtimes in the browser's cache.
      if (extname(file) !== '.js') response.setHeader('cache-control', 'max-age=3600');
      return response.end(name === 'pyodide' ? pyodideFile(file) : built.get(name).get(file));
    }
    response.setHeader('content-type', 'text/html; charset=utf-8');
    response.end(
      '<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="main.js"></script>',
    );
  });
  return {
    close: site.close,
    async urlOf(name) {
      if (!built.has(name)) built.set(name, await buildSubject(name));
      return `${site.url}/${name}/`;
    },
  };
}
