/** The command line tool, and the scripts that it copies into a site. */
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, ENTRIES, SOURCE } from './entries.js';
import { bundle, inlinePageScript } from './modules.js';
import { workerUrls } from './workers.js';

/** One file with its libraries in it, which no user of the element then has to install. */
export async function buildCli() {
  const output = { entryFileNames: 'cli.js', codeSplitting: false };
  await bundle(join(SOURCE, 'cli/index.ts'), { output }, [inlinePageScript], { ssr: true });
  chmodSync(join(DIST, 'cli.js'), 0o755);
}

/** `live` with its dependencies, in parts that load on demand. The tool puts the library's plain workers beside them. */
export function buildSiteRuntime() {
  const output = {
    entryFileNames: 'live.js',
    // GitHub Pages would hide a name that starts with an underscore.
    chunkFileNames: 'part-[name].js',
    // What every reader loads is smaller in one file, and needs no further round trip.
    codeSplitting: { groups: [{ name: 'first', tags: ['$initial'] }] },
    minify: true,
    comments: false,
  };
  return bundle(
    ENTRIES.live,
    { output, preserveEntrySignatures: 'allow-extension' },
    [workerUrls(new Map())],
    { outDir: join(DIST, 'site') },
  );
}
