/** `npm run api`: records the public API of the last build. */
import { writeFileSync } from 'node:fs';
import { ROOT } from '../../scripts/build/entries.js';
import { describeApi, SNAPSHOT } from './api.js';

writeFileSync(SNAPSHOT, describeApi(ROOT));
