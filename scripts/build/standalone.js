/** One minified file with the dependencies in it, for a script tag. */
import { ENTRIES } from './entries.js';
import { bundle } from './modules.js';

/** What Lit's browser build uses as it loads, and a server lacks. These names stay inside the module. */
const SERVER_STAND_INS = `
  const HTMLElement = globalThis.HTMLElement ?? class {};
  const document = globalThis.document ?? { createTreeWalker() {} };`;

export function buildStandalone() {
  const output = {
    entryFileNames: 'standalone.js',
    intro: SERVER_STAND_INS,
    minify: true,
    comments: false,
    codeSplitting: false,
  };
  return bundle(ENTRIES.index, { output });
}
