import type { PyodideAPI } from 'pyodide';
import { toError } from '../../common/errors.js';

export type WorkingFile = readonly [path: string, url: string];

/** The part of Emscripten's file system that is used. Its type comes from a package that is not installed. */
export interface FileSystem {
  mkdirTree(path: string): void;
  writeFile(path: string, contents: string | Uint8Array): void;
  cwd(): string;
}

/** Fetches the author's modules and data. Python imports from its working folder too. */
export async function addFiles(pyodide: PyodideAPI, files: readonly WorkingFile[]): Promise<void> {
  const system = pyodide.FS as FileSystem;
  async function add([path, url]: WorkingFile): Promise<void> {
    try {
      const response = await fetch(url);
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      const target = path.startsWith('/') ? path : `${system.cwd()}/${path}`;
      system.mkdirTree(target.slice(0, target.lastIndexOf('/')));
      system.writeFile(target, new Uint8Array(await response.arrayBuffer()));
    } catch (cause) {
      throw new Error(`${path} could not be loaded from ${url} (${toError(cause).message})`, { cause });
    }
  }
  await Promise.all(files.map(add));
}
