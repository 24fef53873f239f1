import { STRING } from '../../settings/check.js';
import { ADDRESSES } from '../shared/settings.js';

export interface JavaScriptOptions {
  /** Code that runs before the first line, and again after a restart. It may `await`. */
  startup?: string;
  /** The address of each bare name that can be imported, relative to the page. A name that ends in `/` is a prefix. */
  modules?: Readonly<Record<string, string | URL>>;
}

export const JAVASCRIPT_CHECKS = { startup: STRING, modules: ADDRESSES };
