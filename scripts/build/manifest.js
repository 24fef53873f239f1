/**
 * The custom-elements manifest, from the doc comments. It asks the type checker, because the settings
 * become properties only when the class loads, where an analyser of syntax does not see them.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { DIST, ENTRIES } from './entries.js';
import { CSS_PARTS, cssProperties, EXAMPLE, SLOTS } from './styling.js';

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

/** The symbol of a name that an entry of the package exports. */
function exported(program, entry, name) {
  const checker = program.getTypeChecker();
  const all = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRIES[entry])));
  return checker.getAliasedSymbol(all.find((symbol) => symbol.name === name));
}

function describeClass(program, entry, name, tagName) {
  const checker = program.getTypeChecker();
  const symbol = exported(program, entry, name);
  const members = checker
    .getDeclaredTypeOfSymbol(symbol)
    .getProperties()
    .filter((member) => isPublic(program, member))
    .map((member) => (member.flags & ts.SymbolFlags.Method ? method : field)(checker, member));
  return { kind: 'class', ...documented(checker, symbol), customElement: true, tagName, members };
}

async function describeTerminal(program) {
  const checker = program.getTypeChecker();
  const described = describeClass(program, 'element', 'HistoryTerminal', 'history-terminal');
  const events = checker
    .getDeclaredTypeOfSymbol(exported(program, 'element', 'ReplEventMap'))
    .getProperties();
  const { HistoryTerminal } = await import(pathToFileURL(join(DIST, 'element.js')));
  return {
    ...described,
    superclass: { name: 'LitElement', package: 'lit' },
    attributes: [...HistoryTerminal.observedAttributes, 'state'].map((name) =>
      attribute(name, described.members),
    ),
    events: events.map((symbol) => ({
      ...documented(checker, symbol),
      type: typeText(checker, checker.getTypeOfSymbol(symbol)),
    })),
    slots: SLOTS,
    cssParts: CSS_PARTS,
    cssProperties: await cssProperties(),
  };
}

/** The export of an element's class from a module, and the definition of its tag. */
function exportsOf({ name, tagName }, module) {
  const declaration = { name, module };
  return [
    { kind: 'js', name, declaration },
    { kind: 'custom-element-definition', name: tagName, declaration },
  ];
}

/** Needs the built modules. */
export async function writeManifest(program) {
  const terminal = await describeTerminal(program);
  const example = { ...describeClass(program, 'example', 'HistoryExample', 'history-example'), ...EXAMPLE };
  const [terminalClass, terminalTag] = exportsOf(terminal, 'dist/element.js');
  const modules = [
    { path: 'dist/element.js', declarations: [terminal], exports: [terminalClass] },
    { path: 'dist/index.js', exports: [terminalClass, terminalTag] },
    { path: 'dist/example.js', declarations: [example], exports: exportsOf(example, 'dist/example.js') },
  ].map((module) => ({ kind: 'javascript-module', ...module }));
  const manifest = { schemaVersion: '2.1.0', modules };
  writeFileSync(join(DIST, 'custom-elements.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}
