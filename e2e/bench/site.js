import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { serve } from '../support/site.js';

/** A subject's files by name, minified and split as a user's bundler would. */
async function buildSubject(name) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    base: './',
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
  return new Map(output.map(({ fileName, code }) => [fileName, code]));
}

/** Serves each subject as a page. With `READABLE=1` a profile shows the names of functions. */
export async function serveSubjects() {
  const built = new Map();
  const site = await serve(({ url }, response) => {
    const [, name, file] = url.split('/');
    if (file) return response.setHeader('content-type', 'text/javascript').end(built.get(name).get(file));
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
