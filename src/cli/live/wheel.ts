/** A wheel of the author's. */
import { basename } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { readBytes } from '../files.js';
import { UsageError } from '../messages.js';

export interface Wheel {
  readonly fileName: string;
  readonly name: string;
  readonly contents: Uint8Array;
  /** Without those of extras. One with a marker may be meant for other systems. */
  readonly requirements: readonly { readonly name: string; readonly hasMarker: boolean }[];
}

const FILE_NAME = /^([^-]+)(?:-[^-]+){3,4}-([^-]+)\.whl$/;
const FOR_BROWSERS = /^any$|_wasm32$/;
const METADATA = /^[^/]+\.dist-info\/METADATA$/;

/** As in the lock file's keys, by PEP 503. */
export const normalized = (name: string): string => name.replace(/[-_.]+/g, '-').toLowerCase();

export function readWheel(path: string): Wheel {
  const contents = readBytes(path);
  const fileName = basename(path);
  const [, name, platform = ''] = FILE_NAME.exec(fileName) ?? [];
  if (name === undefined) {
    throw new UsageError(
      `${path} must keep the name that it was built with, such as NAME-1.0-py3-none-any.whl.`,
    );
  }
  if (!FOR_BROWSERS.test(platform)) {
    throw new UsageError(
      `${path} is built for ${platform}. Give a pure Python wheel, or one built for Pyodide.`,
    );
  }
  const [headers = ''] = metadataOf(path, contents).split(/\r?\n\r?\n/);
  const requirements = Array.from(headers.matchAll(/^Requires-Dist: *([\w.-]+)[^;\n]*(.*)/gim))
    .filter(([, , marker = '']) => !/\bextra\b/.test(marker))
    .map(([, required = '', marker]) => ({ name: normalized(required), hasMarker: Boolean(marker) }));
  return { fileName, name: normalized(name), contents, requirements };
}

function metadataOf(path: string, contents: Uint8Array): string {
  try {
    const [metadata] = Object.values(unzipSync(contents, { filter: ({ name }) => METADATA.test(name) }));
    if (metadata) return strFromU8(metadata);
  } catch {
    // The library's own message names no file.
  }
  throw new UsageError(`${path} is no wheel, or is damaged. Build it again.`);
}
