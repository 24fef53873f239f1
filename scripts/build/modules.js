/** The JavaScript of the package. */
import { build } from 'vite';
import { DIST, ENTRIES, PACKAGE, ROOT } from './entries.js';
import { graphemesWithoutBuffer } from './graphemes.js';
import { licenceNotices } from './licences.js';

export function bundle(entry, rolldownOptions) {
  return build({
    root: ROOT,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    plugins: [graphemesWithoutBuffer(), licenceNotices()],
    build: {
      outDir: DIST,
      emptyOutDir: false,
      target: 'es2022',
      minify: false,
      cssMinify: true,
      reportCompressedSize: false,
      lib: { entry, formats: ['es'] },
      rolldownOptions,
    },
  });
}

/** xterm.js's style sheet is built in as text, since only some bundlers could import it so. */
function isDependency(id) {
  const names = Object.keys(PACKAGE.dependencies);
  return !id.includes('.css') && names.some((name) => id === name || id.startsWith(`${name}/`));
}

/** Readable modules for a bundler or Node. The entries share chunks, so each class exists once. */
export function buildLibrary() {
  return bundle(ENTRIES, {
    external: isDependency,
    output: { entryFileNames: '[name].js', chunkFileNames: 'chunks/[name].js' },
  });
}
