/** Turns top-level declarations into assignments, so that they outlast the entry. */
import type { AnyNode, ClassDeclaration, Expression, Identifier, Pattern, VariableDeclaration } from 'acorn';
import type { Edits } from './edits.js';
import { RUNTIME } from './runtime.js';

/** A name in a declaration. */
interface Binding {
  readonly id: Identifier;
  /** Its initialiser or its default. */
  readonly value?: Expression | null;
  /** True for the `a` of `{ a }`. */
  readonly isShorthand?: boolean;
}

export function namesIn(declaration: VariableDeclaration | ClassDeclaration): string[] {
  if (declaration.type === 'ClassDeclaration') return [declaration.id.name];
  return bindingsIn(declaration).map(({ id }) => id.name);
}

/** `let a = 1, b` becomes `void (__repl.let.a = 1, __repl.let.b = void 0);`. */
export function rewriteLexical(declaration: VariableDeclaration | ClassDeclaration, edits: Edits): void {
  if (declaration.type === 'ClassDeclaration') {
    return edits.wrap(declaration, `void (${RUNTIME}.let.${declaration.id.name} = `, ');');
  }
  for (const { id, value, isShorthand } of bindingsIn(declaration)) {
    // A function takes its name from a variable or a key, but not from a property that it is assigned to.
    if (value && /Function|Class/.test(value.type)) edits.wrap(value, `{ ${id.name}: `, ` }.${id.name}`);
    edits.wrap(id, `${isShorthand ? `${id.name}: ` : ''}${RUNTIME}.${declaration.kind}.`);
  }
  for (const declarator of declaration.declarations) {
    if (!declarator.init) edits.wrap(declarator, '', ' = void 0');
  }
  toExpression(declaration, edits);
  edits.wrap(declaration, '', ';');
}

/** For an entry that is wrapped in a function, where `var` would be local. */
export function rewriteVar(
  declaration: VariableDeclaration,
  parent: AnyNode | undefined,
  edits: Edits,
): void {
  const { start, end, declarations } = declaration;
  if (parent && 'left' in parent && parent.left === declaration) {
    return edits.replace({ start, end: start + 'var'.length }, '');
  }
  toExpression(declaration, edits);
  // The next row might otherwise continue the expression.
  const isLoopHead = parent?.type === 'ForStatement' && parent.init === declaration;
  if (!isLoopHead && end === declarations.at(-1)?.end) edits.wrap(declaration, '', ';');
}

function toExpression({ start, end, kind, declarations }: VariableDeclaration, edits: Edits): void {
  edits.replace({ start, end: start + kind.length }, '');
  edits.wrap({ start, end: declarations.at(-1)?.end ?? end }, 'void (', ')');
}

function bindingsIn({ declarations }: VariableDeclaration): Binding[] {
  return declarations.flatMap(({ id, init }) => bindingsOf(id, init));
}

function bindingsOf(pattern: Pattern | null, value?: Expression | null, isShorthand?: boolean): Binding[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [{ id: pattern, value, isShorthand }];
    case 'ObjectPattern':
      return pattern.properties.flatMap((one) =>
        one.type === 'Property' ? bindingsOf(one.value, null, one.shorthand) : bindingsOf(one),
      );
    case 'ArrayPattern':
      return pattern.elements.flatMap((element) => bindingsOf(element));
    case 'AssignmentPattern':
      return bindingsOf(pattern.left, pattern.right, isShorthand);
    case 'RestElement':
      return bindingsOf(pattern.argument);
    default:
      return [];
  }
}
