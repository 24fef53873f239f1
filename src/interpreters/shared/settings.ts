import type { ReplOptions } from '../../addon/index.js';
import { isObject } from '../../common/values.js';
import { either, STRING, type Check } from '../../settings/check.js';

/** What the shipped languages have in common. */
export const COMMON_SETTINGS: ReplOptions = { expansion: 'repl', keymap: 'emacs' };

export const ADDRESS: Check = either(STRING, { expected: 'a URL', accepts: (value) => value instanceof URL });

export const ADDRESSES: Check = {
  expected: 'an object of names and addresses',
  accepts: (value) => isObject(value) && !Array.isArray(value) && Object.values(value).every(ADDRESS.accepts),
};

/** A worker would take a relative URL as relative to its script. A server that renders the page has no document. */
export function absolute(url: string): string {
  return typeof document === 'undefined' ? url : new URL(url, document.baseURI).href;
}

/** The same for a folder, whether or not it was given with its last slash. */
export const absoluteFolder = (url: string | URL): string => absolute(String(url).replace(/\/?$/, '/'));
