/** `npm run build`: writes the package's files to `dist`. */
import { rmSync } from 'node:fs';
import { buildCli, buildSiteRuntime } from './cli.js';
import { DIST } from './entries.js';
import { writeManifest } from './manifest.js';
import { buildLibrary } from './modules.js';
import { buildStandalone } from './standalone.js';
import { compile, writeDeclarations } from './types.js';

rmSync(DIST, { recursive: true, force: true });
await buildLibrary();
await buildStandalone();
await buildSiteRuntime();
await buildCli();
const program = compile();
writeDeclarations(program);
await writeManifest(program);
