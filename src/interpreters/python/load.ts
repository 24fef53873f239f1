/** Starts Python with the prompt's own package imported: from a snapshot of an earlier start, if there is one. */
import type { PyodideAPI } from 'pyodide';
import { StartCache } from '../shared/start-cache.js';
import { fetchRuntime } from './files.js';
import { loadFromSnapshot, loadWithSnapshot } from './internals.js';
import type { FileSystem } from './working-folder.js';

const SOURCES = import.meta.glob<string>('./repl/*.py', { query: '?raw', import: 'default', eager: true });
export const PACKAGE = '_terminal_repl';

export interface Loaded {
  readonly pyodide: PyodideAPI;
  /** After an ordinary start, stores the snapshot. It was taken before anything of the user's ran. */
  readonly saveSnapshot?: () => Promise<void>;
}

export async function load(indexURL: string): Promise<Loaded> {
  let runtime = fetchRuntime(indexURL);
  const cache = new StartCache('python', [...runtime.build, JSON.stringify([SOURCES, environment()])]);

  const cached = await cache.read();
  if (cached) {
    try {
      const pyodide = await loadFromSnapshot(runtime, cached);
      writePackage(pyodide);
      return { pyodide };
    } catch {
      // The attempt has used up the downloads.
      runtime = fetchRuntime(indexURL);
    }
  }

  const { pyodide, snapshot } = await loadWithSnapshot(runtime, (fresh) => {
    writePackage(fresh);
    fresh.pyimport(PACKAGE);
  });
  return { pyodide, saveSnapshot: snapshot && (() => cache.write(snapshot)) };
}

/** What Python learns of the browser as it starts, and never asks again. */
function environment(): unknown[] {
  const year = new Date().getFullYear();
  const timeZone = [0, 6].map((month) => new Date(year, month).getTimezoneOffset());
  return [navigator.userAgent, navigator.language, 'Suspending' in WebAssembly, timeZone];
}

/** Files are no part of a snapshot. */
function writePackage(pyodide: PyodideAPI): void {
  const files = pyodide.FS as FileSystem;
  const folder = `${String(pyodide.runPython("__import__('site').getsitepackages()[0]"))}/${PACKAGE}`;
  files.mkdirTree(folder);
  for (const [path, source] of Object.entries(SOURCES))
    files.writeFile(path.replace('./repl', folder), source);
}
