/**
 * Turns an entry into code for `eval` whose declarations last and can be repeated, which may `await`, and whose
 * loops can be interrupted. Rows keep their numbers.
 */
import type { AnyNode, Pattern, Program, VariableDeclaration } from 'acorn';
import { fullAncestor } from 'acorn-walk';
import type { Parsed } from './parse.js';

/** The global through which rewritten code reaches the `Runtime` of evaluator.ts. */
export const RUNTIME = '__repl';

export interface Rewritten {
  readonly code: string;
  /** What the entry declares with `let`, `const` or `class`. Its code only assigns to them. */
  readonly lexical: readonly string[];
  /** What it declares with `var` or `function`. */
  readonly hoisted: readonly string[];
  /** True if the code gives a promise of `{ value }`, or of nothing. */
  readonly isAsync: boolean;
}

/** Replaces `length` units at `at`. Of edits at one offset, the lower `order` comes first. */
interface Edit {
  readonly at: number;
  readonly order: number;
  readonly text: string;
  readonly length?: number;
}

const LOOPS = /^(?:While|DoWhile|For|ForIn|ForOf)Statement$/;
const OWN_SCOPE = /Function|^StaticBlock$|^PropertyDefinition$/;

/** `entry` is a number by which the entry's own loops can be stopped later. */
export function rewrite({ source, program }: Parsed, entry: number): Rewritten {
  const edits = new Edits();
  const vars: { declaration: VariableDeclaration; parent: AnyNode | undefined }[] = [];
  const awaits: AnyNode[] = [];

  fullAncestor(program, (node, _state, ancestors) => {
    const isTopLevel = !ancestors.some(({ type }) => OWN_SCOPE.test(type));
    if (LOOPS.test(node.type) && 'body' in node && !Array.isArray(node.body)) {
      edits.wrap(node.body, `{${RUNTIME}.tick(${isTopLevel ? entry : ''});`, '}', ancestors.length);
    }
    if (!isTopLevel) return;
    if (node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await)) awaits.push(node);
    if (node.type === 'VariableDeclaration' && node.kind === 'var') {
      vars.push({ declaration: node, parent: ancestors.at(-2) });
    }
  });

  const lexical = program.body.flatMap((statement) => rewriteLexical(statement, edits));
  const functions = program.body.flatMap((node) => (node.type === 'FunctionDeclaration' ? node.id.name : []));
  const hoisted = [...functions, ...vars.flatMap(({ declaration }) => namesIn(declaration))];
  const isStrict = program.body.some((node) => 'directive' in node && node.directive === 'use strict');
  // In other code, `eval` makes `var` and functions global by itself.
  if (awaits.length === 0 && !isStrict)
    return { code: edits.apply(source), lexical, hoisted, isAsync: false };

  for (const { declaration, parent } of vars) rewriteVar(declaration, parent, edits);
  returnLastValue({ source, program }, edits);
  const start =
    (isStrict ? "'use strict';" : '') + functions.map((name) => `this.${name} = ${name};`).join('');
  return { code: `(async () => {${start}${edits.apply(source)}\n})()`, lexical, hoisted, isAsync: true };
}

class Edits {
  readonly #edits: Edit[] = [];

  /** A wrapping of lower `depth` lies outside one of higher. */
  wrap({ start, end }: { start: number; end: number }, before: string, after: string, depth: number): void {
    this.#edits.push({ at: start, order: depth, text: before }, { at: end, order: -depth, text: after });
  }

  replace(at: number, length: number, text: string): void {
    this.#edits.push({ at, length, text, order: Infinity });
  }

  apply(source: string): string {
    let result = '';
    let done = 0;
    for (const { at, text, length = 0 } of this.#edits.sort((a, b) => a.at - b.at || a.order - b.order)) {
      result += source.slice(done, at) + text;
      done = at + length;
    }
    return result + source.slice(done);
  }
}

/** Deeper than any statement. */
const INNERMOST = 1e6;

/** Returns the names that the statement declares. */
function rewriteLexical(statement: Program['body'][number], edits: Edits): string[] {
  if (statement.type === 'ClassDeclaration') {
    edits.wrap(statement, `void (${statement.id.name} = `, ');', 1);
    return [statement.id.name];
  }
  if (statement.type !== 'VariableDeclaration' || !['let', 'const'].includes(statement.kind)) return [];
  const names = namesIn(statement);
  toAssignments(statement, edits);
  const seal = statement.kind === 'const' ? `${RUNTIME}.seal(${JSON.stringify(names)});` : '';
  edits.wrap(statement, '', `;${seal}`, 1);
  return names;
}

function rewriteVar(declaration: VariableDeclaration, parent: AnyNode | undefined, edits: Edits): void {
  if (parent && 'left' in parent && parent.left === declaration)
    return edits.replace(declaration.start, 3, '');
  toAssignments(declaration, edits);
  // The next row might otherwise continue the expression.
  const isLoopHead = parent?.type === 'ForStatement' && parent.init === declaration;
  if (!isLoopHead && declaration.end === declaration.declarations.at(-1)?.end) {
    edits.wrap(declaration, '', ';', INNERMOST - 1);
  }
}

/** `let a = 1, b` becomes `void (a = 1, b = void 0)`. */
function toAssignments({ start, kind, declarations }: VariableDeclaration, edits: Edits): void {
  edits.replace(start, kind.length, 'void (');
  for (const declarator of declarations) {
    if (!declarator.init && kind !== 'var') edits.wrap(declarator, '', ' = void 0', INNERMOST + 1);
  }
  const end = declarations.at(-1)?.end ?? start;
  edits.wrap({ start: end, end }, '', ')', INNERMOST);
}

/** The value is boxed, so that a promise is shown and not awaited. */
function returnLastValue({ source, program }: Parsed, edits: Edits): void {
  const last = program.body.findLast(({ type }) => type !== 'EmptyStatement');
  if (last?.type !== 'ExpressionStatement') return;
  const end = source[last.end - 1] === ';' ? last.end - 1 : last.end;
  edits.wrap({ start: last.start, end }, ';return { value: (', ') }', 1);
}

function namesIn({ declarations }: VariableDeclaration): string[] {
  return declarations.flatMap(({ id }) => namesOf(id));
}

function namesOf(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap((one) => namesOf(one.type === 'Property' ? one.value : one));
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesOf);
    case 'AssignmentPattern':
      return namesOf(pattern.left);
    case 'RestElement':
      return namesOf(pattern.argument);
    default:
      return [];
  }
}
