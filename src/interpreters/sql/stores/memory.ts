import type { Files, Page, Store } from './store.js';

export function inMemory(): Store {
  const files: Files = new Map();
  const pagesOf = new Map<string, Map<number, Page>>();
  return {
    load: () =>
      Promise.resolve({ files, pages: [...pagesOf.values()].flatMap((pages) => [...pages.values()]) }),
    save(changes) {
      for (const path of [...changes.removed, ...changes.files.keys()]) {
        files.delete(path);
        pagesOf.delete(path);
      }
      for (const [path, contents] of changes.files) files.set(path, contents);
      for (const page of changes.pages) {
        pagesOf.set(page.path, (pagesOf.get(page.path) ?? new Map<number, Page>()).set(page.index, page));
      }
      return Promise.resolve();
    },
  };
}
