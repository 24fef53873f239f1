import { STRING, type Check } from '../../settings/check.js';
import { ADDRESS, ADDRESSES } from '../shared/settings.js';

export interface PythonOptions {
  /** The folder with Pyodide's files, relative to the page. Default: `'/pyodide/'`. */
  indexURL?: string | URL;
  /** Packages to load first: names from that folder's `pyodide-lock.json`, or URLs of wheels. */
  packages?: readonly string[];
  /** Modules and data for Python's working folder: the address of each path, relative to the page. */
  files?: Readonly<Record<string, string | URL>>;
  /** Code that runs before the first line, and again after a restart. It may `await`. */
  startup?: string;
}

const STRINGS: Check = {
  expected: 'an array of strings',
  accepts: (value) => Array.isArray(value) && value.every(STRING.accepts),
};

export const PYTHON_CHECKS = { indexURL: ADDRESS, packages: STRINGS, files: ADDRESSES, startup: STRING };
