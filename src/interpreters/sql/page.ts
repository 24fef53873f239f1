import type { PsqlState } from './psql/psql.js';
import type { Handover } from './server/database.js';
import type { Changes, Store } from './stores/store.js';

/** What a new worker needs to carry on the session of the last. */
export interface Memory {
  readonly psql?: PsqlState;
  readonly database?: Handover;
}

/** What the page does for the worker. */
export interface Page extends Store {
  /** A handover counts only if its changes are stored. */
  readonly save: (changes: Changes, handover?: Handover) => Promise<void>;
  readonly recall: () => Promise<Memory>;
  readonly remember: (changed: Memory) => void;
  readonly upgrade: (archive: Blob, version: number) => string | Promise<string> | undefined;
}

export function pageWith(store: Store, upgrade?: Page['upgrade']): Page {
  let memory: Memory = {};
  let lastSave: Promise<unknown> | undefined;
  const remember: Page['remember'] = (changed) => void (memory = { ...memory, ...changed });
  return {
    load: store.load,
    save(changes, handover) {
      const saved = store.save(changes).then(() => handover && remember({ database: handover }));
      lastSave = saved.catch(() => undefined);
      return saved;
    },
    // A new worker asks this first. The last one's save may still be under way.
    recall: () => Promise.resolve(lastSave).then(() => memory),
    remember,
    upgrade: (archive, version) => upgrade?.(archive, version),
  };
}
