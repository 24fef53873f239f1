/** The public API of a built package, as text that reads well in a diff. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const SNAPSHOT = fileURLToPath(new URL('api.txt', import.meta.url));

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const section = (title, lines) => `## ${title}\n\n${lines.join('\n')}\n`;
const statementOf = (node) => ts.findAncestor(node, ({ parent }) => parent && ts.isSourceFile(parent));

export function elementOf(folder) {
  return readJson(folder, readJson(folder, 'package.json').customElements).modules[0].declarations[0];
}

function print(statement) {
  return printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/^ *#private;\n/m, '');
}

/** The statements that declare these symbols, and all of the package's own that those refer to. */
function declarationsBehind(symbols, ownFiles, checker) {
  const statements = new Set(ownFiles.flatMap((file) => file.statements.filter(ts.isModuleDeclaration)));
  const add = (symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const node of target.declarations ?? []) {
      if (!ts.isSourceFile(node) && ownFiles.includes(node.getSourceFile()))
        statements.add(statementOf(node));
    }
  };
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) add(symbol);
    ts.forEachChild(node, visit);
  };
  symbols.forEach(add);
  // A set's iteration also visits what is added meanwhile.
  statements.forEach(visit);
  return [...statements];
}

function describeTypes(folder) {
  const entries = Object.entries(readJson(folder, 'package.json').exports).filter(([, { types }]) => types);
  const paths = entries.map(([, { types }]) => join(folder, types));
  const program = ts.createProgram(paths, { module: ts.ModuleKind.Node16, types: [] });
  const checker = program.getTypeChecker();
  const exported = paths.map((path) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path))),
  );
  const ownFiles = program
    .getSourceFiles()
    .filter(({ fileName }) => join(fileName).startsWith(join(folder, 'dist')));
  const nameIn = (text) => text.replace(/^(abstract )?\w+ /, '');
  const declarations = declarationsBehind(exported.flat(), ownFiles, checker)
    .map(print)
    .sort((a, b) => (nameIn(a) < nameIn(b) ? -1 : 1));
  return [
    ...entries.map(([entry], index) => {
      const names = exported[index].map(({ name }) => name).sort();
      return section(`Exports of history-terminal${entry.slice(1)}`, names.length > 0 ? names : ['(none)']);
    }),
    section('Declarations, exported or referred to', [declarations.join('\n\n')]),
  ];
}

function describeElement(folder) {
  const { attributes, events, slots, cssParts, cssProperties } = elementOf(folder);
  const list = (items, detail = () => undefined) =>
    items.map((item) => [item.name || '(default)', detail(item) ?? []].flat().join(': ')).sort();
  return [
    section(
      'Attributes, with defaults',
      list(attributes, (item) => item.default),
    ),
    section(
      'Events',
      list(events, ({ type }) => type.text),
    ),
    section('Slots', list(slots)),
    section('Parts', list(cssParts)),
    section('CSS properties', list(cssProperties)),
  ];
}

/** `folder` holds `package.json` and `dist`. */
export function describeApi(folder) {
  const title = '# The public API\n\nWritten by `npm run api`. What is here at a release is kept for good.\n';
  return [title, ...describeElement(folder), ...describeTypes(folder)].join('\n');
}
