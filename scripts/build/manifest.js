/**
 * The custom-elements manifest, from the doc comments. It asks the type checker, because the settings
 * become properties only when the class loads, where an analyser of syntax does not see them.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { DIST, ENTRIES } from './entries.js';
import { CSS_PARTS, cssProperties, SLOTS } from './styling.js';

const CLASS = 'HistoryTerminal';
const TAG = 'history-terminal';
const LIFE_CYCLE = /Callback$/;

function isPublic(program, symbol) {
  const declaration = symbol.valueDeclaration;
  const isHidden = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  const file = declaration.getSourceFile();
  return (
    !isHidden &&
    !symbol.name.startsWith('#') &&
    !LIFE_CYCLE.test(symbol.name) &&
    !symbol.getJsDocTags().some(({ name }) => name === 'internal') &&
    !program.isSourceFileDefaultLibrary(file) &&
    !program.isSourceFileFromExternalLibrary(file)
  );
}

function typeText(checker, type) {
  const { NoTruncation, InTypeAlias } = ts.TypeFormatFlags;
  // Editors offer an attribute's values only if the union is spelt out.
  return { text: checker.typeToString(type, undefined, NoTruncation | (type.isUnion() ? InTypeAlias : 0)) };
}

function documented(checker, symbol) {
  const description = ts.displayPartsToString(symbol.getDocumentationComment(checker));
  return { name: symbol.name, description };
}

function field(checker, symbol) {
  const about = documented(checker, symbol);
  const isReadonly =
    symbol.flags & ts.SymbolFlags.GetAccessor && !(symbol.flags & ts.SymbolFlags.SetAccessor);
  return {
    kind: 'field',
    ...about,
    type: typeText(checker, checker.getTypeOfSymbol(symbol)),
    default: /Default: `?(\d+|(?<=`)[^`]+)/.exec(about.description)?.[1],
    readonly: isReadonly ? true : undefined,
  };
}

function method(checker, symbol) {
  const [signature] = checker.getTypeOfSymbol(symbol).getCallSignatures();
  const parameters = signature.parameters.map((parameter) => ({
    name: parameter.name,
    type: { text: parameter.valueDeclaration.type.getText() },
    optional: checker.isOptionalParameter(parameter.valueDeclaration),
  }));
  const result = { type: typeText(checker, signature.getReturnType()) };
  return { kind: 'method', ...documented(checker, symbol), parameters, return: result };
}

function attribute(name, members) {
  const fieldName = name.replace(/-(.)/g, (_dash, letter) => letter.toUpperCase());
  const { description, type, default: initial } = members.find((member) => member.name === fieldName);
  return { name, fieldName, description, type, default: initial };
}

async function describeElement(program) {
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(ENTRIES.element)),
  );
  const symbolOf = (name) => checker.getAliasedSymbol(exported.find((symbol) => symbol.name === name));
  const propertiesOf = (name) => checker.getDeclaredTypeOfSymbol(symbolOf(name)).getProperties();

  const members = propertiesOf(CLASS)
    .filter((symbol) => isPublic(program, symbol))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Method ? method : field)(checker, symbol));
  const built = await import(pathToFileURL(join(DIST, 'element.js')));
  return {
    kind: 'class',
    ...documented(checker, symbolOf(CLASS)),
    customElement: true,
    tagName: TAG,
    superclass: { name: 'LitElement', package: 'lit' },
    members,
    attributes: [...built[CLASS].observedAttributes, 'state'].map((name) => attribute(name, members)),
    events: propertiesOf('ReplEventMap').map((symbol) => ({
      ...documented(checker, symbol),
      type: typeText(checker, checker.getTypeOfSymbol(symbol)),
    })),
    slots: SLOTS,
    cssParts: CSS_PARTS,
    cssProperties: await cssProperties(),
  };
}

/** Needs the built modules. */
export async function writeManifest(program) {
  const declaration = { name: CLASS, module: 'dist/element.js' };
  const classExport = { kind: 'js', name: CLASS, declaration };
  const modules = [
    { path: 'dist/element.js', declarations: [await describeElement(program)], exports: [classExport] },
    {
      path: 'dist/index.js',
      exports: [classExport, { kind: 'custom-element-definition', name: TAG, declaration }],
    },
  ].map((module) => ({ kind: 'javascript-module', ...module }));
  const manifest = { schemaVersion: '2.1.0', modules };
  writeFileSync(join(DIST, 'custom-elements.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}
