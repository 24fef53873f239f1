/** The JavaScript of the package. */
import { build } from 'vite';
import { compactCss } from './css.js';
import { DIST, ENTRIES, PACKAGE, ROOT } from './entries.js';
import { graphemesWithoutBuffer } from './graphemes.js';
import { licenceNotices } from './licences.js';
import pageScript from './page-script.js';
import { hasWorkerUrl, PGLITE_BY_URL, workerUrls } from './workers.js';

export function bundle(entry, rolldownOptions, plugins = [], more = {}) {
  return build({
    root: ROOT,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    ssr: { noExternal: true },
    plugins: [compactCss(), graphemesWithoutBuffer(), licenceNotices(), ...plugins],
    build: {
      outDir: DIST,
      emptyOutDir: false,
      target: 'es2022',
      minify: false,
      cssMinify: true,
      reportCompressedSize: false,
      lib: { entry, formats: ['es'] },
      rolldownOptions,
      ...more,
    },
  });
}

/** xterm.js's style sheet is built in as text, since only some bundlers could import it so. */
function isDependency(id) {
  const names = Object.keys({ ...PACKAGE.dependencies, ...PACKAGE.peerDependencies });
  return !id.includes('.css') && names.some((name) => id === name || id.startsWith(`${name}/`));
}

export const inlinePageScript = {
  name: 'page-script',
  enforce: 'pre',
  resolveId: (id) => (id === '#page-script' ? '\0page-script' : undefined),
  load: (id) => (id === '\0page-script' ? `export default ${JSON.stringify(pageScript)};` : undefined),
};

/** Readable modules for a bundler or Node. The entries share chunks, so each class exists once. */
export async function buildLibrary() {
  const workers = new Map();
  const chunkFileNames = (chunk) => (hasWorkerUrl(chunk) ? '[name]-[hash].js' : 'chunks/[name].js');
  const output = { entryFileNames: '[name].js', chunkFileNames };
  await bundle(ENTRIES, { external: isDependency, output }, [workerUrls(workers), inlinePageScript]);
  // Each is one file, since Vite's default format for workers cannot be split.
  for (const [fileName, { source, isPlain }] of workers) {
    const output = { entryFileNames: fileName, codeSplitting: false };
    // No bundler will work on a plain one, so it has its dependencies in it, and is minified here.
    if (isPlain) await bundle(source, { output: { ...output, minify: true } }, [PGLITE_BY_URL]);
    else await bundle(source, { external: isDependency, output });
  }
}
