/** Pyodide's own files. When one of them fails, Pyodide only logs it, and then waits for ever. */
import type { loadPyodide } from 'pyodide';
import { toError } from '../../common/errors.js';
import { importResponse } from '../shared/media-types.js';

type Config = NonNullable<Parameters<typeof loadPyodide>[0]>;

/** Pyodide fetches these itself, and cannot be given their bytes. */
const BINARIES = ['pyodide.asm.wasm', 'python_stdlib.zip'];

export interface Runtime {
  /** The bytes that make this build of Python what it is. */
  readonly build: readonly Promise<ArrayBuffer>[];
  /** `loadPyodide`, but it rejects with the name of a file that is missing. */
  readonly load: (config: Config) => ReturnType<typeof loadPyodide>;
}

/** Starts all downloads at once. The scripts come from the folder too, so that they always fit the other files. */
export function fetchRuntime(indexURL: string): Runtime {
  const binaries = new Map(BINARIES.map((name) => [indexURL + name, fetchFile(indexURL + name)]));
  const build = Array.from(binaries.values(), async (response) => (await response).clone().arrayBuffer());
  const files = Promise.all([
    importFile<{ loadPyodide: typeof loadPyodide }>(`${indexURL}pyodide.mjs`),
    importFile<{ default: Config['createPyodideModule'] }>(`${indexURL}pyodide.asm.mjs`),
    fetchFile(`${indexURL}pyodide-lock.json`).then((response) => response.text()),
    ...binaries.values(),
  ]);
  // A download can also break off half-way.
  const failure = Promise.all([files, ...build]).then(() => new Promise<never>(() => undefined));
  failure.catch(() => undefined);

  async function load(config: Config): ReturnType<typeof loadPyodide> {
    const [{ loadPyodide }, { default: createPyodideModule }, lockFileContents] = await files;
    const { fetch } = globalThis;
    globalThis.fetch = (resource, options) =>
      (resource instanceof URL ? binaries.get(resource.href) : undefined) ?? fetch(resource, options);
    try {
      // Without `packageBaseUrl`, Pyodide would fall back on a CDN.
      const sources = { indexURL, packageBaseUrl: indexURL, createPyodideModule, lockFileContents };
      return await Promise.race([loadPyodide({ ...sources, ...config }), failure]);
    } finally {
      globalThis.fetch = fetch;
    }
  }
  return { build, load };
}

async function importFile<Module>(url: string): Promise<Module> {
  try {
    // A module from a URL has no types.
    return (await import(/* @vite-ignore */ /* webpackIgnore: true */ url)) as Module;
  } catch (error) {
    // A failed import does not tell what the server answered.
    const response = await fetchFile(url);
    if (response.headers.get('content-type')?.includes('javascript')) throw error;
    return (await importResponse(response)) as Module;
  }
}

async function fetchFile(url: string): Promise<Response> {
  let problem: string;
  try {
    const response = await fetch(url);
    if (!response.ok) problem = `the server answered ${response.status}`;
    // Many servers answer any unknown path with their start page.
    else if (response.headers.get('content-type')?.startsWith('text/html'))
      problem = 'the server sent an HTML page';
    else return response;
  } catch (error) {
    problem = toError(error).message;
  }
  throw new Error(`${url} is missing (${problem}). indexURL must name the folder with Pyodide's files.`);
}
