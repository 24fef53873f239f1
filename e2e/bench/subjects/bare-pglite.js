import { PGlite } from '@electric-sql/pglite';

self.postMessage((await new PGlite().query('select 6 * 7')).rows);
