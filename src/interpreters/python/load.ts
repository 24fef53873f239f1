import type { loadPyodide, PyodideAPI } from 'pyodide';
import { toError } from '../../common/errors.js';
import type { WorkerHost } from '../worker/index.js';

/** The options as the worker gets them, with absolute URLs. */
export interface PythonSetup {
  readonly indexURL: string;
  readonly packages: readonly string[];
  readonly startup: string;
}

/** Pyodide only logs it when one of these fails, and then waits for ever. */
const FILES = [
  'pyodide.mjs',
  'pyodide.asm.mjs',
  'pyodide.asm.wasm',
  'python_stdlib.zip',
  'pyodide-lock.json',
];

/** Pyodide's own script comes from the folder too, so that it always fits the other files, and no bundler need know it. */
export async function load(host: WorkerHost, { indexURL, packages }: PythonSetup): Promise<PyodideAPI> {
  await Promise.all(FILES.map((name) => checkServed(indexURL + name)));
  // A module from a URL has no types.
  const module = (await import(/* @vite-ignore */ /* webpackIgnore: true */ `${indexURL}pyodide.mjs`)) as {
    loadPyodide: typeof loadPyodide;
  };
  // Without `packageBaseUrl`, Pyodide would fall back on a CDN.
  const pyodide = await module.loadPyodide({ indexURL, packageBaseUrl: indexURL });

  if (packages.length === 0) return pyodide;
  host.progress(`Loading ${packages.map((name) => name.replace(/.*\//, '')).join(', ')}…`);
  const problems: string[] = [];
  await pyodide.loadPackage([...packages], {
    messageCallback: () => undefined,
    errorCallback: (message) => problems.push(message),
  });
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return pyodide;
}

async function checkServed(url: string): Promise<void> {
  let problem: string | undefined;
  try {
    const { ok, status, headers } = await fetch(url, { method: 'HEAD' });
    if (!ok) problem = `the server answered ${status}`;
    // Many servers answer any unknown path with their start page.
    else if (headers.get('content-type')?.startsWith('text/html')) problem = 'the server sent an HTML page';
  } catch (error) {
    problem = toError(error).message;
  }
  if (problem)
    throw new Error(`${url} is missing (${problem}). indexURL must name the folder with Pyodide's files.`);
}
