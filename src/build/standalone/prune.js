/**
 * xterm.js ships with much of VS Code's base library that it never calls. A bundler must keep it,
 * since namespaces and static fields look like side effects, and any method might be called.
 */
import { edited, isAssigned, isVariable, memberName, nodesOf, stringIn } from './syntax.js';

/** `object.name = value` becomes `value`, which the minifier drops if it has no effect. */
function withoutTarget(member, code) {
  return {
    start: member.start,
    end: code.indexOf('=', member.end) + 1,
    text: startsStatement(member) ? '0,' : '',
  };
}

/** There, a bare `function` or `{` would read as something else. */
function startsStatement(node) {
  return (
    node.parent.start === node.start &&
    (node.parent.type === 'ExpressionStatement' || startsStatement(node.parent))
  );
}

/** Methods and assignments whose name nothing reads, on any object. */
function unreadMembers(nodes, code, publicNames) {
  const reads = nodes.filter((node) =>
    node.property ? !isAssigned(node) : node.parent?.type === 'ObjectPattern',
  );
  const live = new Set([...publicNames, ...reads.map(memberName), ...nodes.map(stringIn)]);
  return nodes
    .filter((node) => memberName(node) && !live.has(memberName(node)))
    .flatMap((node) =>
      node.property ? withoutTarget(node, code) : node.type === 'MethodDefinition' ? node : [],
    );
}

/** The variable of a compiled TypeScript namespace: `((inner) => { … })(outer ||= {})`. */
function namespaceOf(node) {
  const argument = node.callee?.params && node.arguments[0];
  return argument?.operator === '||=' ? argument.left : undefined;
}

/** Members that nothing reads from their namespace, though other objects have ones of that name. */
function unreadNamespaceMembers(nodes, code) {
  const variables = nodes.filter(isVariable);
  return nodes.filter(namespaceOf).flatMap((call) => {
    const [outer, { params, body }] = [namespaceOf(call), call.callee];
    const inside = variables.filter(
      ({ name, start }) => name === params[0].name && start > body.start && start < body.end,
    );
    const outside = variables.filter(
      (use) => use.name === outer.name && use !== outer && use.parent.id !== use,
    );
    const uses = [...inside, ...outside];
    if (!uses.every((use) => use.parent.object === use && memberName(use.parent))) return [];
    const read = new Set(uses.filter((use) => !isAssigned(use.parent)).map((use) => memberName(use.parent)));
    return inside
      .filter((use) => !read.has(memberName(use.parent)))
      .map((use) => withoutTarget(use.parent, code));
  });
}

/** The variable that a top-level statement serves only to set up. */
function subjectOf(node) {
  switch (node.type) {
    case 'FunctionDeclaration':
      return node.id.name;
    case 'VariableDeclarator':
      return /^(Class|New|Object|Identifier)/.test(node.init?.type ?? 'Identifier')
        ? node.id.name
        : undefined;
    case 'AssignmentExpression':
      return node.left.object?.name;
    case 'CallExpression': {
      // A decorator is compiled to `decorate([decorators], Class, 'member', kind)`.
      const [decorators, target] = node.arguments;
      return decorators?.elements && node.arguments.length === 4 ? target.name : namespaceOf(node)?.name;
    }
  }
}

function partsOf(statement) {
  if (statement.type !== 'ExpressionStatement') return statement.declarations ?? statement;
  return statement.expression.type === 'SequenceExpression'
    ? statement.expression.expressions
    : statement.expression;
}

/** The set-up of top-level variables that nothing else reaches. */
function unreachedSetUp(nodes) {
  const parts = nodes[0].body.flatMap(partsOf);
  const declared = new Set(parts.map((part) => part.id?.name));
  const unreached = new Map(parts.map((part) => [part, []]));
  let mentions;
  for (const node of nodes) {
    mentions = unreached.get(node) ?? mentions;
    if (isVariable(node)) mentions.push(node.name);
  }

  const reached = new Set([undefined]);
  const isReached = ([part]) => reached.has(subjectOf(part)) || !declared.has(subjectOf(part));
  for (let found; (found = [...unreached].filter(isReached)).length > 0;) {
    for (const [part, names] of found) {
      unreached.delete(part);
      for (const name of names) reached.add(name);
    }
  }
  // What is left of each must still fit the list that it stands in.
  return [...unreached.keys()].map(({ id, body, start, end }) => ({
    start,
    end,
    text: body ? '' : (id?.name ?? '0'),
  }));
}

export function pruneXterm(publicNames) {
  return {
    name: 'prune-xterm',
    transform(code, id) {
      if (!id.endsWith('/xterm.mjs')) return null;
      // Each cut may leave more that is unused.
      for (let before; before !== code;) {
        before = code;
        for (const find of [unreadNamespaceMembers, unreadMembers, unreachedSetUp]) {
          code = edited(code, find(nodesOf(code), code, publicNames));
        }
      }
      return code;
    },
  };
}
