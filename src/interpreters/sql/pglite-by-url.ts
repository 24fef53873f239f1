/** In the worker that needs no bundler, the build puts this module in the place of `@electric-sql/pglite`. */
import type * as Package from '@electric-sql/pglite';

export let MemoryFS: typeof Package.MemoryFS;
export let PGlite: typeof Package.PGlite;
export let messages: typeof Package.messages;
export let protocol: typeof Package.protocol;
export let types: typeof Package.types;

export async function loadPGlite(indexURL: string): Promise<void> {
  const url = `${indexURL}index.js`;
  // The folder is a copy of the package's `dist`.
  const loading = import(/* @vite-ignore */ url) as Promise<typeof Package>;
  ({ MemoryFS, PGlite, messages, protocol, types } = await loading.catch((cause: unknown) => {
    throw new Error(`${url} could not be loaded. indexURL must name a copy of PGlite's folder dist`, {
      cause,
    });
  }));
}
