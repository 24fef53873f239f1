/** Reading and cutting JavaScript. */
import { parseAst } from 'vite';

/** Every node of a module in source order, each with its `parent`. The first is the program. */
export function nodesOf(code) {
  const nodes = [];
  const visit = (value, parent) => {
    if (typeof value !== 'object' || value === null) return;
    const children = Object.values(value);
    if (value.type) nodes.push(Object.assign(value, { parent }));
    for (const child of children) visit(child, value.type ? value : parent);
  };
  visit(parseAst(code));
  return nodes;
}

/** The `name` of `object.name`, of a method `name() {}` or of `{ name: value }`. */
export function memberName(node) {
  const key = node.property ?? node.key;
  return !node.computed && key?.type === 'Identifier' ? key.name : undefined;
}

export function isVariable(node) {
  const { type, parent } = node;
  return type === 'Identifier' && !(memberName(parent) && (parent.property ?? parent.key) === node);
}

export function isAssigned(node) {
  return node.parent.operator === '=' && node.parent.left === node;
}

/** A member that a string names may be reached through `object[string]`. */
export function stringIn(node) {
  return node.type === 'TemplateElement'
    ? node.value.cooked
    : node.type === 'Literal'
      ? node.value
      : undefined;
}

/** Applies `{ start, end, text }` edits. One within another is passed over. */
export function edited(code, edits) {
  let [result, done] = ['', 0];
  for (const { start, end, text = '' } of edits.toSorted((a, b) => a.start - b.start)) {
    if (start >= done) [result, done] = [result + code.slice(done, start) + text, end];
  }
  return result + code.slice(done);
}
