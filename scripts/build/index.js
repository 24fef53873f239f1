/** `npm run build`: writes the package's files to `dist`. */
import { rmSync } from 'node:fs';
import { DIST } from './entries.js';
import { writeManifest } from './manifest.js';
import { buildLibrary } from './modules.js';
import { buildStandalone } from './standalone.js';
import { compile, writeDeclarations } from './types.js';

rmSync(DIST, { recursive: true, force: true });
await buildLibrary();
await buildStandalone();
const program = compile();
writeDeclarations(program);
await writeManifest(program);
