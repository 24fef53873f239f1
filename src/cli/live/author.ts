/** The author's own files: set-up code, modules and data. */
import { readdirSync, realpathSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import type { Language } from '../../interpreters/shared/languages.js';
import { isFolder, readBytes, readText, type Files } from '../files.js';
import { UsageError } from '../messages.js';

export interface AuthorOptions {
  readonly startup?: readonly string[];
  readonly module?: readonly string[];
  readonly data?: readonly string[];
}

export interface AuthorFiles {
  /** The text of each start-up file, in order. */
  readonly startup: Readonly<Record<Language, string[]>>;
  readonly modules: Readonly<Record<'python' | 'javascript', Files>>;
  readonly data: Files;
}

const EXTENSIONS: Partial<Record<string, Language>> = {
  '.py': 'python',
  '.sql': 'sql',
  '.js': 'javascript',
  '.mjs': 'javascript',
};

/** What tools leave in a folder, and nobody means to publish. */
const LITTER = /^(\.|(__pycache__|node_modules)$)/;

const languageOf = (path: string): Language | undefined => EXTENSIONS[extname(path).toLowerCase()];

export function readAuthorFiles({ startup = [], module = [], data = [] }: AuthorOptions): AuthorFiles {
  const found: AuthorFiles = {
    startup: { python: [], sql: [], javascript: [] },
    modules: { python: new Map(), javascript: new Map() },
    data: new Map(),
  };
  for (const path of startup) {
    const language = languageOf(path);
    if (!language) throw new UsageError(`--startup takes a .py, .sql, .js or .mjs file, not ${path}.`);
    found.startup[language].push(readText(path));
  }
  for (const path of module) {
    const files = readTree(path);
    const languages = [...files.keys()].map(languageOf);
    const language = (['python', 'javascript'] as const).find((one) => languages.includes(one));
    if (!language) {
      throw new UsageError(`--module takes a .py, .js or .mjs file, or a folder of such files, not ${path}.`);
    }
    addFiles(found.modules[language], language === 'python' ? outOfSrc(files) : files);
  }
  for (const path of data) addFiles(found.data, readTree(path));
  return found;
}

/** A Python project's `src` holds packages, and is none itself. */
function outOfSrc(files: Files): Files {
  if (files.has('src/__init__.py')) return files;
  return new Map(Array.from(files, ([path, contents]) => [path.replace(/^src\//, ''), contents]));
}

export function addFiles(target: Files, files: Files): Files {
  for (const [path, contents] of files) {
    const other = target.get(path);
    if (other && Buffer.compare(other, contents) !== 0) {
      throw new UsageError(`Two of the files given are called ${path}. Rename one.`);
    }
    target.set(path, contents);
  }
  return target;
}

/** A file, or all that is in a folder. The paths start with its own name. */
export function readTree(root: string): Files {
  const files: Files = new Map();
  const visit = (path: string, name: string, above: readonly string[]): void => {
    if (!isFolder(path)) return void files.set(name, readBytes(path));
    const real = realpathSync(path);
    if (above.includes(real)) throw new UsageError(`${path} links to a folder that it is in.`);
    for (const entry of readdirSync(path).sort()) {
      if (!LITTER.test(entry)) visit(join(path, entry), `${name}/${entry}`, [...above, real]);
    }
  };
  visit(root, basename(resolve(root)), []);
  if (files.size === 0) throw new UsageError(`${root} has no files.`);
  return files;
}
