import { acceptAnyWasm } from '../shared/media-types.js';
import { serve } from '../worker/index.js';
import { loadPGlite } from './pglite-by-url.js';

acceptAnyWasm();
serve(async (host, options: { indexURL: string; startup?: string }) => {
  await loadPGlite(options.indexURL);
  // Its modules use PGlite as they load.
  const { startSql } = await import('./language.js');
  return startSql(host, options);
});
