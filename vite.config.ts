import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vitest/config';
import { RUNS_ALL } from './e2e/support/runs-all.js';
import { GRAPHEMES_ADDON, graphemesWithoutBuffer } from './scripts/build/graphemes.js';
import { demoDocs } from './scripts/demo-docs.js';

const PAGES = ['index.html', 'demo/ide.html', 'demo/tutorial.html'];

/** These allow shared memory, with which a worker can wait for input in any browser. */
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

const PYODIDE_FILES = new Map([
  ['pyodide.mjs', 'text/javascript'],
  ['pyodide.asm.mjs', 'text/javascript'],
  ['pyodide.asm.wasm', 'application/wasm'],
  ['pyodide-lock.json', 'application/json'],
  ['python_stdlib.zip', 'application/zip'],
]);

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Pyodide fetches its files by name from one folder, so they are served and copied as they are. */
function pyodideFiles(): Plugin {
  const read = (name: string): Buffer =>
    readFileSync(createRequire(import.meta.url).resolve(`pyodide/${name}`));
  return {
    name: 'pyodide-files',
    configureServer({ middlewares }) {
      middlewares.use((request, response, next) => {
        const name = /\/pyodide\/([^/]+)$/.exec(request.url ?? '')?.[1] ?? '';
        const type = PYODIDE_FILES.get(name);
        if (!type) return next();
        const contents = read(name);
        response
          .writeHead(200, { ...ISOLATION, 'Content-Type': type, 'Content-Length': contents.length })
          .end(contents);
      });
    },
    generateBundle() {
      for (const name of PYODIDE_FILES.keys()) {
        this.emitFile({ type: 'asset', fileName: `pyodide/${name}`, source: read(name) });
      }
    },
  };
}

export default defineConfig(({ mode }) => ({
  base: './',
  appType: 'mpa',
  plugins: [pyodideFiles(), demoDocs(), graphemesWithoutBuffer()],
  server: { host: '127.0.0.1', headers: ISOLATION },
  resolve: {
    tsconfigPaths: true,
    // Unit tests run in Node, and keep the real module.
    alias: mode === 'test' ? [] : [{ find: 'node:zlib', replacement: fromRoot('demo/backends/no-zlib.ts') }],
  },
  optimizeDeps: {
    // Every dependency is found at the start. One that is found later makes Vite reload the page.
    entries: [...PAGES, '{src,demo}/**/worker.ts'],
    // It finds its files by its own URL.
    exclude: ['@electric-sql/pglite'],
  },
  worker: { format: 'es' },
  build: {
    outDir: 'dist-demo',
    // just-bash is one large module, which loads on demand.
    chunkSizeWarningLimit: 1500,
    rolldownOptions: { input: PAGES.map(fromRoot) },
  },
  test: {
    include: ['src/**/*.test.ts', 'demo/**/*.test.ts', 'e2e/support/*.test.ts'],
    testNamePattern: RUNS_ALL ? undefined : /^(?!.*@slow)/s,
    testTimeout: 60_000,
    // Left alone, Vitest keeps a core free, which on two cores doubles the time.
    maxWorkers: '100%',
    // Vite transforms only what it inlines.
    server: { deps: { inline: [GRAPHEMES_ADDON] } },
  },
}));
