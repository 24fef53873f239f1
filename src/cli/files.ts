/** Reads the files that a user names. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js';
import { UsageError } from './messages.js';

/** Contents by their path, which has forward slashes. */
export type Files = Map<string, Uint8Array>;

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export function readBytes(path: string): Buffer {
  if (!existsSync(path)) throw new UsageError(`${path} does not exist.`);
  if (isFolder(path)) throw new UsageError(`${path} is a folder. Name a file.`);
  return readFileSync(path);
}

/** UTF-8, or what a byte-order mark names. Each row ends in LF. */
export function readText(path: string): string {
  const bytes = readBytes(path);
  const decoder = new TextDecoder(getBOMEncoding(bytes) ?? 'utf-8', { fatal: true });
  try {
    const text = decoder.decode(bytes);
    // UTF-16 with no mark is valid UTF-8, with a zero for every other byte.
    if (!text.includes('\0')) return text.replace(/\r\n?/g, '\n');
  } catch {
    // The decoder's own message names no file.
  }
  throw new UsageError(`${path} is not UTF-8 text. Save it as UTF-8.`);
}

/** The folder of a package that the project in the current folder has installed. */
export function installedFolder(name: string): string | undefined {
  // Not `resolve`, since a package need not export its package.json.
  const folders = createRequire(resolve('package.json')).resolve.paths(name) ?? [];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(join(path, 'package.json')));
}
