/** The package's type declarations. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, normalize, relative } from 'node:path';
import ts from 'typescript';
import { DIST, ENTRIES, ROOT, SOURCE } from './entries.js';

const TYPES = join(DIST, 'types');

function failOn(diagnostics) {
  if (diagnostics.length === 0) return;
  const host = ts.createCompilerHost({});
  throw new Error(`the declarations could not be written:\n${ts.formatDiagnostics(diagnostics, host)}`);
}

/** The library's source as TypeScript sees it. */
export function compile() {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames, errors } = ts.parseJsonConfigFileContent(
    { ...config, include: ['src'] },
    ts.sys,
    ROOT,
  );
  failOn(errors);
  return ts.createProgram(fileNames, {
    ...options,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    rootDir: SOURCE,
    outDir: TYPES,
  });
}

/** Writes the declarations that an entry leads to, and no others. */
export function writeDeclarations(program) {
  const sources = new Set(Object.values(ENTRIES));
  // A set's iteration also visits what is added meanwhile.
  for (const source of sources) {
    const write = (path, text) => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.'))
          sources.add(normalize(join(dirname(source), fileName.replace(/js$/, 'ts'))));
      }
    };
    const file = program.getSourceFile(source);
    if (!file) throw new Error(`${relative(ROOT, source)} is imported, but is not part of the library`);
    failOn(program.emit(file, write).diagnostics);
  }
}
