/**
 * Turns an entry into code for `eval` whose declarations last and can be repeated, which may `await` and `import`,
 * and which can be interrupted. Rows keep their numbers.
 */
import type { AnyNode, ClassDeclaration, Program, VariableDeclaration } from 'acorn';
import { fullAncestor } from 'acorn-walk';
import type { Parsed } from '../parse.js';
import { addCheck } from './checks.js';
import { namesIn, rewriteLexical, rewriteVar } from './declarations.js';
import { Edits } from './edits.js';
import { importCall, importedNames } from './imports.js';
import { marked, RUNTIME } from './runtime.js';

export interface Rewritten {
  readonly code: string;
  /** What the entry declares with `let`, `const`, `class` or `import`. */
  readonly lexical: readonly string[];
  /** What it declares with `var` or `function`. */
  readonly hoisted: readonly string[];
  /** True if the code gives a promise of `{ value }`, or of nothing. */
  readonly isAsync: boolean;
}

interface Visit {
  readonly node: AnyNode;
  readonly parent: AnyNode | undefined;
  readonly isTopLevel: boolean;
}

const OWN_SCOPE = /Function|^StaticBlock$|^PropertyDefinition$/;

const isVar = (node: AnyNode): node is VariableDeclaration =>
  node.type === 'VariableDeclaration' && node.kind === 'var';

const isLexical = (node: AnyNode): node is VariableDeclaration | ClassDeclaration =>
  node.type === 'ClassDeclaration' ||
  (node.type === 'VariableDeclaration' && (node.kind === 'let' || node.kind === 'const'));

const awaits = (node: AnyNode): boolean =>
  node.type === 'AwaitExpression' ||
  (node.type === 'ForOfStatement' && node.await) ||
  (node.type === 'VariableDeclaration' && node.kind === 'await using');

/** `entry` is a number by which the entry's own loops can be stopped later. */
export function rewrite({ source, program }: Parsed, entry: number): Rewritten {
  const visits = innermostFirst(program);
  const topLevel = visits.filter(({ isTopLevel }) => isTopLevel).map(({ node }) => node);
  const declarations = program.body.filter(isLexical);
  const imports = program.body.filter((node) => node.type === 'ImportDeclaration');
  const functions = program.body.flatMap((node) => (node.type === 'FunctionDeclaration' ? node.id.name : []));
  const isStrict = program.body.some((node) => 'directive' in node && node.directive === 'use strict');
  // In other code, `eval` makes `var` and functions global by itself.
  const isAsync = isStrict || imports.length > 0 || topLevel.some(awaits);

  const edits = new Edits();
  for (const { node, parent, isTopLevel } of visits) {
    addCheck(node, edits, isAsync && isTopLevel ? entry : undefined);
    if (node.type === 'ImportExpression') edits.wrap(node, marked(`${RUNTIME}.`));
    if (isAsync && isTopLevel && isVar(node)) rewriteVar(node, parent, edits);
  }
  for (const declaration of declarations) rewriteLexical(declaration, edits);
  for (const node of imports)
    edits.replace(node, `;${source.slice(node.start, node.end).replace(/.+/g, '')}`);

  const imported = imports.flatMap(importedNames).map(([local]) => local);
  const lexical = [...declarations.flatMap(namesIn), ...imported];
  const hoisted = [...functions, ...topLevel.filter(isVar).flatMap(namesIn)];
  if (!isAsync) return { code: edits.apply(source), lexical, hoisted, isAsync };

  returnLastValue({ source, program }, edits);
  const start = [
    isStrict ? "'use strict';" : '',
    ...functions.map((name) => `this.${name} = ${name};`),
    ...imports.map(importCall),
  ];
  return { code: `(async () => {${start.join('')}${edits.apply(source)}\n})()`, lexical, hoisted, isAsync };
}

function innermostFirst(program: Program): Visit[] {
  const visits: Visit[] = [];
  fullAncestor(program, (node, _state, ancestors) => {
    const isTopLevel = !ancestors.some(({ type }) => OWN_SCOPE.test(type));
    visits.push({ node, parent: ancestors.at(-2), isTopLevel });
  });
  return visits;
}

/** The value is boxed, so that a promise is shown and not awaited. */
function returnLastValue({ source, program }: Parsed, edits: Edits): void {
  const last = program.body.findLast(({ type }) => type !== 'EmptyStatement');
  if (last?.type !== 'ExpressionStatement') return;
  const end = source[last.end - 1] === ';' ? last.end - 1 : last.end;
  edits.wrap({ start: last.start, end }, ';return { __proto__: null, value: (', ') }');
}
