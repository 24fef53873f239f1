/** Turns an `import` statement into a call. */
import type { Identifier, ImportDeclaration, Literal } from 'acorn';
import { RUNTIME, type ImportedNames } from './runtime.js';

const nameOf = (node: Identifier | Literal): string =>
  node.type === 'Identifier' ? node.name : String(node.value);

export function importedNames({ specifiers }: ImportDeclaration): ImportedNames {
  return specifiers.map((specifier) => {
    const { name } = specifier.local;
    if (specifier.type === 'ImportSpecifier') return [name, nameOf(specifier.imported)];
    return [name, specifier.type === 'ImportDefaultSpecifier' ? 'default' : null];
  });
}

/** A statement that loads the module and binds its names. */
export function importCall(declaration: ImportDeclaration): string {
  const specifier = JSON.stringify(declaration.source.value);
  const attributes = declaration.attributes.map(({ key, value }) => [nameOf(key), value.value] as const);
  const options = attributes.length > 0 ? JSON.stringify({ with: Object.fromEntries(attributes) }) : '';
  const names = JSON.stringify(importedNames(declaration));
  return `${RUNTIME}.bind(await ${RUNTIME}.import(${specifier}, ${options}), ${specifier}, ${names});`;
}
