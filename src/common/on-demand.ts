import type { MaybeAsync } from './maybe-async.js';

/** Wraps the import of code that the first prompt does not need. Once it has loaded, the result answers at once. */
export function onDemand<Module>(load: () => Promise<Module>): () => MaybeAsync<Module> {
  let loaded: Module | undefined;
  return () => loaded ?? load().then((module) => (loaded = module));
}
