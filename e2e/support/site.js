import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** One ES module, built from a file under e2e. With `isBuilt`, the library is the standalone file. */
export async function bundle(path, isBuilt = false) {
  const entry = pathOf(`../${path}`);
  const entryOf = (name) => pathOf(isBuilt ? `../../dist/${name}.js` : `../../src/${name}/index.ts`);
  const alias = {
    ...Object.fromEntries(
      ['history', 'example', 'recording'].map((name) => [`history-terminal/${name}`, entryOf(name)]),
    ),
    'history-terminal': pathOf(isBuilt ? '../../dist/standalone.js' : '../../src/index.ts'),
  };
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    resolve: { alias },
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      write: false,
      minify: false,
      lib: { entry, formats: ['es'] },
      rolldownOptions: { output: { codeSplitting: false } },
    },
  });
  return output[0].code;
}

/** Serves on loopback, on a free port. */
export async function serve(handle, onConnection = () => undefined) {
  const server = createServer(handle).on('connection', onConnection);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

export const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
};

export const ISOLATION = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

/** A static host. `folders` maps the start of a path to a folder, and the first that fits serves it. */
export function serveFolders(folders, headers = {}) {
  return serve(async ({ url }, response) => {
    const path = new URL(url, 'http://127.0.0.1').pathname.replace(/\/$/, '/index.html');
    const [start, folder] = Object.entries(folders).find(([prefix]) => path.startsWith(prefix));
    const contents = await readFile(join(folder, path.slice(start.length))).catch(() => undefined);
    if (!contents) return response.writeHead(404, { 'content-type': 'text/html' }).end('Not found');
    const type = TYPES[extname(path)] ?? 'application/octet-stream';
    response
      .writeHead(200, { ...headers, 'content-type': type, 'content-length': contents.length })
      .end(contents);
  });
}

/** A site whose page is the `html` of its query, under the `csp` of its query, with the library loaded. */
export async function serveTestSite(isBuilt = Boolean(process.env.BUILT)) {
  const script = await bundle('support/page-script.js', isBuilt);
  return serve((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    if (pathname === '/script.js') return response.setHeader('content-type', 'text/javascript').end(script);
    if (searchParams.has('csp')) response.setHeader('content-security-policy', searchParams.get('csp'));
    const loader = searchParams.has('bare') ? '' : '<script type="module" src="/script.js"></script>';
    response.setHeader('content-type', 'text/html; charset=utf-8').end(`<!doctype html>
      <html lang="en"><meta name="viewport" content="width=device-width"><title>Test</title>
      <link rel="icon" href="data:,">${loader}<body>${searchParams.get('html') ?? ''}`);
  });
}
