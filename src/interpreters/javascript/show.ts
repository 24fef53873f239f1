/** Values and errors as Node's prompt shows them. */
import { formatWithOptions, inspect } from 'node-inspect-extracted';
import { plainText } from '../shared/plain-text.js';
import { widthOf } from '../shared/width.js';
import { Interruption, InvalidEntry } from './evaluator.js';
import { convertStack } from './stacks.js';

/** A row of a stack, perhaps coloured. */
const FRAME = /\n(?:\x1b\[\d+m)? {4,}at .*/g;
/** A frame of the user's code, as V8 writes it. The column is left out, since the code was rewritten. */
const USER_FRAME = /^(\s+at (?!eval ).*\(REPL\d+:\d+)(?::\d+)?\)(.*)$/;

export function show(value: unknown, options: object = {}): string {
  return withoutOwnFrames(inspect(value, { colors: true, ...options }));
}

/** The arguments of `console.log`. */
export function format(values: readonly unknown[]): string {
  const text = formatWithOptions({ colors: true }, ...values);
  return values.every((value) => typeof value === 'string') ? text : withoutOwnFrames(text);
}

/** The value of an entry. A page cannot look into a promise, but it can see whether one settles at once. */
export async function showResult(value: unknown): Promise<string> {
  if (!(value instanceof Promise) || Object.getPrototypeOf(value) !== Promise.prototype) return show(value);
  const pending = Symbol();
  let state: string;
  try {
    const outcome: unknown = await Promise.race([value, Promise.resolve(pending)]);
    state = outcome === pending ? '\x1b[36m<pending>\x1b[39m' : show(outcome);
    // Looking has marked the promise as handled, and a later rejection must still be reported.
    if (outcome === pending) void value.then();
  } catch (reason) {
    state = `\x1b[36m<rejected>\x1b[39m ${show(reason)}`;
  }
  return state.includes('\n') ? `Promise {\n${state.replace(/^/gm, '  ')}\n}` : `Promise { ${state} }`;
}

export function showThrown(thrown: unknown, entry = ''): string {
  if (thrown instanceof Interruption) return `Uncaught Error: ${thrown.message}`;
  if (thrown instanceof InvalidEntry) {
    return `${pointAt(entry, thrown.offset)}\n\nUncaught SyntaxError: ${plainText(thrown.message)}`;
  }
  // As in Node, an error that is left without frames is shown on one row.
  if (thrown instanceof Error) {
    convertStack(thrown);
    if (typeof thrown.stack === 'string') Reflect.set(thrown, 'stack', withoutOwnFrames(thrown.stack));
  }
  const text = show(thrown);
  return `Uncaught ${thrown instanceof Error ? text.replace(/^\[([^]*)\]$/, '$1') : text}`;
}

function pointAt(text: string, offset: number): string {
  const before = text.slice(0, offset).split('\n').at(-1) ?? '';
  const [after = ''] = text.slice(offset).split('\n', 1);
  return `${plainText(before + after)}\n${' '.repeat(widthOf(plainText(before)))}^`;
}

/** What follows the last frame, such as the brace before an error's properties, stays. */
function withoutOwnFrames(text: string): string {
  return text.replace(FRAME, (row) => {
    const frame = row.slice(1).replace(/\x1b\[\d+m/g, '');
    if (USER_FRAME.test(frame)) return `\n${frame.replace(USER_FRAME, '$1)$2')}`;
    return /(?: \{|,)$/.exec(frame)?.[0] ?? '';
  });
}
