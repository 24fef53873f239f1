import { inMemory } from '../stores/memory.js';
import { Database } from './database.js';

/** A database as a worker has it. The first start takes seconds, so a file of tests shares its store. */
export function openDatabase(host = {}, handover = undefined) {
  const { store = inMemory() } = host;
  const defaults = {
    store,
    commit: (changes) => store.save(changes),
    startup: '',
    upgrade: async () => undefined,
    warn: () => undefined,
    onHandover: () => undefined,
    takeInterrupt: () => false,
    restartAfter: () => () => undefined,
  };
  return Database.open({ ...defaults, ...host }, handover);
}
