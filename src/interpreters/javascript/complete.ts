/** Completes names and properties. It never runs the user's code: no call and no getter. */
import { parseExpressionAt, tokenizer, tokTypes, type AnyNode, type Token } from 'acorn';
import type { Completions } from '../../addon/index.js';
import { CONSTANTS, KEYWORDS } from './keywords.js';
import { PARSER_OPTIONS } from './parse.js';
import { RUNTIME } from './rewrite/runtime.js';
import { CONSTANT_GETTERS, namesOn, type Scope } from './scope.js';

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const WORD_AT_END = /(?<![\p{ID_Continue}$])[\p{ID_Continue}$]*$/u;
const DOTS = [tokTypes.dot, tokTypes.questionDot];
const OPENING = [tokTypes.bracketL, tokTypes.parenL];
const CLOSING = [tokTypes.bracketR, tokTypes.parenR];

export function complete(before: string, scope: Scope): Completions | undefined {
  const word = WORD_AT_END.exec(before)?.[0] ?? '';
  const from = before.length - word.length;
  const tokens = tokensOf(before.slice(0, from));
  if (!tokens) return undefined;
  const dot = tokens.at(-1);
  let names: string[] = [];
  if (dot && DOTS.includes(dot.type)) {
    const receiver = expressionIn(before.slice(startOfOperand(tokens.slice(0, -1)), dot.start));
    if (receiver) names = membersOf(receiver, scope);
  } else if (word) names = [...Object.keys(scope.shadows), ...namesOn(globalThis), ...KEYWORDS, ...CONSTANTS];
  const isWanted = (name: string): boolean =>
    name.startsWith(word) && NAME.test(name) && name !== RUNTIME && (word !== '' || !name.startsWith('__'));
  return { from, items: [...new Set(names.filter(isWanted))].sort() };
}

/** Undefined if the text ends inside a string or a comment, where a name that is added makes no token. */
function tokensOf(code: string): Token[] | undefined {
  try {
    const tokens = [...tokenizer(`${code} x`, PARSER_OPTIONS)];
    return tokens.at(-1)?.start === code.length + 1 ? tokens.slice(0, -1) : undefined;
  } catch {
    return undefined;
  }
}

/** Where the chain of members, indexes and calls that ends with these tokens starts. */
function startOfOperand(tokens: readonly Token[]): number {
  let depth = 0;
  for (const [index, token] of [...tokens.entries()].reverse()) {
    depth += Number(CLOSING.includes(token.type)) - Number(OPENING.includes(token.type));
    const previous = tokens[index - 1];
    if (!previous) break;
    const endsOperand = [tokTypes.name, tokTypes.string, ...CLOSING].includes(previous.type);
    const continues =
      depth > 0 ||
      DOTS.includes(token.type) ||
      DOTS.includes(previous.type) ||
      (OPENING.includes(token.type) && endsOperand);
    if (!continues) return token.start;
  }
  return 0;
}

function expressionIn(code: string): AnyNode | undefined {
  try {
    return parseExpressionAt(code, 0, PARSER_OPTIONS);
  } catch {
    return undefined;
  }
}

function membersOf(node: AnyNode, scope: Scope): string[] {
  try {
    const value = valueOf(node, scope);
    return value === undefined || value === null ? [] : namesOn(value);
  } catch {
    // A proxy is revoked, or one of its traps has thrown.
    return [];
  }
}

/** Undefined if only running code could tell. */
function valueOf(node: AnyNode, scope: Scope): unknown {
  switch (node.type) {
    case 'Identifier':
      return read(node.name in scope.shadows ? scope.shadows : globalThis, node.name);
    case 'ThisExpression':
      return globalThis;
    case 'Literal':
      return node.value;
    case 'ArrayExpression':
      return [];
    case 'ChainExpression':
      return valueOf(node.expression, scope);
    case 'MemberExpression': {
      const { property, computed } = node;
      const key = !computed && property.type === 'Identifier' ? property.name : valueOf(property, scope);
      const isKey = typeof key === 'string' || typeof key === 'number' || typeof key === 'symbol';
      return isKey ? read(valueOf(node.object, scope), key) : undefined;
    }
    default:
      return undefined;
  }
}

function read(value: unknown, key: PropertyKey): unknown {
  if (value === undefined || value === null) return undefined;
  for (let holder: unknown = Object(value); holder; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, key);
    if (!descriptor) continue;
    const getter: unknown = Reflect.get(descriptor, 'get');
    if (typeof getter !== 'function') return descriptor.value;
    // The platform's own getters, such as `navigator`, run no code of the user's.
    const isNative =
      getter.name === `get ${String(key)}` &&
      /\[native code]\s*}$/.test(Function.prototype.toString.call(getter));
    try {
      return isNative || CONSTANT_GETTERS.has(getter) ? Reflect.apply(getter, value, []) : undefined;
    } catch {
      return undefined;
    }
  }
  return undefined;
}
