/** For each language, adds its files to the site, and gives the options that lead to them. */
import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { readBytes, type Files } from '../files.js';
import type { Say } from '../messages.js';
import { addFiles, type AuthorFiles } from './author.js';
import { Address, type Value } from './code.js';
import type { Output } from './output.js';
import { Distribution } from './pyodide.js';
import { findRuntime } from './runtimes.js';
import { readWheel } from './wheel.js';

export interface PythonChoices {
  readonly package?: readonly string[];
  readonly pyodide?: string;
}

/** The rest of its folder is for Node, for TypeScript and for extensions. */
const PGLITE_FILE = /^(index\.js|chunk-.*\.js|.*\.wasm|.*\.data)$/;

/** A file's last statement need not end in a semicolon. */
const BETWEEN_SCRIPTS = '\n;\n';

const inFolder = (folder: string, path: string): Address =>
  new Address(folder + path.split('/').map(encodeURIComponent).join('/'));

export function pythonOptions(output: Output, author: AuthorFiles, choices: PythonChoices, say: Say): Value {
  const distribution = new Distribution(findRuntime('pyodide', choices.pyodide));
  const { package: packages = [] } = choices;
  const isWheel = (name: string): boolean => name.endsWith('.whl');
  const names = packages.filter((name) => !isWheel(name));
  const wheels = packages.filter(isWheel).map(readWheel);
  for (const name of names) distribution.add(name);
  distribution.addRequirements(wheels, say);

  const wheelFolder = output.addFolder('wheels', new Map(wheels.map((one) => [one.fileName, one.contents])));
  const files = addFiles(new Map(author.modules.python), author.data);
  return {
    indexURL: new Address(output.addFolder('pyodide', distribution.files)),
    // Pyodide reads a wheel's name from its address, and does not decode it.
    packages: [...names, ...wheels.map(({ fileName }) => new Address(wheelFolder + fileName))],
    // Under their own names, a host might hide `__init__.py`, or run a `.py` file.
    files: Object.fromEntries(
      [...files].map(([path, contents]) => [
        path,
        new Address(output.addFile('files/file', '.bin', contents)),
      ]),
    ),
    startup: author.startup.python.join('\n'),
  };
}

export function sqlOptions(output: Output, author: AuthorFiles, say: Say): Value {
  const folder = findRuntime('@electric-sql/pglite');
  const names = readdirSync(join(folder, 'dist')).filter((name) => PGLITE_FILE.test(name));
  const files: Files = new Map(names.map((name) => [name, readBytes(join(folder, 'dist', name))]));
  files.set('LICENSE.txt', readBytes(join(folder, 'LICENSE')));
  return {
    indexURL: new Address(output.addFolder('pglite', files)),
    startup: [...statementsThatWrite(byName(author.data, say)), ...author.startup.sql].join(BETWEEN_SCRIPTS),
  };
}

/** SQL can make no folder. Where Python tells two files apart by theirs, SQL gets neither, and so never the wrong one. */
function byName(data: Files, say: Say): Files {
  const files: Files = new Map();
  const clashes = new Set<string>();
  for (const [path, contents] of data) {
    const name = posix.basename(path);
    if (Buffer.compare(files.get(name) ?? contents, contents) !== 0) clashes.add(name);
    files.set(name, contents);
  }
  for (const name of clashes) {
    files.delete(name);
    say(`SQL gets no ${name}: it finds a file by its name alone, and --data has several of that name.`);
  }
  return files;
}

/** Puts files where `copy … from 'name'` looks for them. SQL can write a file only from a large object. */
function statementsThatWrite(data: Files): string[] {
  const text = (value: string): string => `'${value.replaceAll("'", "''")}'`;
  return [...data].flatMap(([name, contents]) => [
    `select lo_from_bytea(1, decode('${Buffer.from(contents).toString('base64')}', 'base64'))`,
    `select lo_export(1, ${text(name)}), lo_unlink(1)`,
  ]);
}

export function javascriptOptions(output: Output, author: AuthorFiles): Value {
  const files = author.modules.javascript;
  const folder = output.addFolder('modules', files);
  const modules = new Map<string, Address>();
  for (const path of files.keys()) {
    const [, name] = /^([^/]+?)(?:\/index)?\.m?js$/.exec(path) ?? [];
    if (name !== undefined) modules.set(name, inFolder(folder, path));
    const [prefix] = /^[^/]+\//.exec(path) ?? [];
    if (prefix !== undefined) modules.set(prefix, inFolder(folder, prefix));
  }
  return { modules: Object.fromEntries(modules), startup: author.startup.javascript.join(BETWEEN_SCRIPTS) };
}
