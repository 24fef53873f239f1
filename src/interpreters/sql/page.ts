import type { PsqlState } from './psql/psql.js';
import type { Handover } from './server/database.js';
import type { Store } from './stores/store.js';

/** What a new worker needs to carry on the session of the last. */
export interface Memory {
  readonly psql?: PsqlState;
  readonly database?: Handover;
}

/** What the page does for the worker. */
export interface Page extends Store {
  readonly recall: () => Memory;
  readonly remember: (changed: Memory) => void;
  readonly upgrade: (archive: Blob, version: number) => string | Promise<string> | undefined;
}
