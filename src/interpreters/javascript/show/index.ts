/** Values and errors as Node's prompt shows them. */
import { formatWithOptions, inspect } from 'node-inspect-extracted';
import { STYLE, withoutEscapes } from '../../../escapes/output.js';
import { plainText } from '../../shared/plain-text.js';
import { widthOf } from '../../shared/width.js';
import { Interruption, InvalidEntry, isInstance } from '../errors.js';
import type { Realm } from '../realm/index.js';
import { isProxy, withoutProxyMarks } from './proxies.js';
import { convertStack } from './stacks.js';

/** A row of a stack, perhaps coloured. */
const FRAME = new RegExp(`\n(?:${STYLE.source})? {4,}at .*`, 'g');
/** Any frame, up to the end of its place. A row of the user's text may start as one does. */
const ANY_FRAME = /^\s+at .*(?:(?::\d+:\d+|<anonymous>)\)?|\)(?=(?: \{|,)?$))/;
/** A frame of the user's code, as V8 writes it. The column is left out, since the code was rewritten. */
const USER_FRAME = /^(\s+at (?!eval ).*\(REPL\d+:\d+)(?::\d+)?\)(.*)$/;

/** The options with which Node's prompt shows a value. */
const RESULT = { showProxy: true };

const tidy = (text: string): string => withoutProxyMarks(withoutOwnFrames(text));

export function show(value: unknown, options: object = {}): string {
  return tidy(inspect(value, { colors: true, ...options }));
}

/** The arguments of `console.log`. */
export function format(values: readonly unknown[]): string {
  const text = formatWithOptions({ colors: true }, ...withAddressesAsText(values));
  return values.every((value) => typeof value === 'string') ? text : tidy(text);
}

/** `%s` gives an address's text. `inspect` does that only for classes that are not the browser's. */
function withAddressesAsText(values: readonly unknown[]): unknown[] {
  const [template] = values;
  const marks = typeof template === 'string' ? template.replaceAll('%%', '').match(/%[sdifjoOc]/g) : null;
  return values.map((value, index) => {
    const isText =
      marks?.[index - 1] === '%s' && (isInstance(value, URL) || isInstance(value, URLSearchParams));
    return isText ? value.toString() : value;
  });
}

/**
 * Gives `print` the value of an entry. A page cannot look into a promise, but it can see whether its callback is
 * called at once.
 */
export function showResult(value: unknown, realm: Realm, print: (text: string) => void): void {
  if (!isPlainPromise(value)) return print(show(value, RESULT));
  let state = (): string => '\x1b[36m<pending>\x1b[39m';
  let isShown = false;
  value.then(
    (result) => void (state = () => show(result, RESULT)),
    (reason: unknown) => {
      // Looking has marked the promise as handled, and a later rejection must still be reported.
      if (isShown) throw reason;
      state = () => `\x1b[36m<rejected>\x1b[39m ${show(reason, RESULT)}`;
    },
  );
  void Promise.resolve().then(() =>
    realm.pristine(() => {
      isShown = true;
      const text = orThrown(state);
      print(text.includes('\n') ? `Promise {\n${text.replace(/^/gm, '  ')}\n}` : `Promise { ${text} }`);
    }),
  );
}

function isPlainPromise(value: unknown): value is Promise<unknown> {
  return isInstance(value, Promise) && !isProxy(value) && Object.getPrototypeOf(value) === Promise.prototype;
}

/** Showing a value may run the user's code, which may throw. */
function orThrown(showing: () => string): string {
  try {
    return showing();
  } catch (error) {
    return `<Inspection threw${isInstance(error, Error) ? ` (${plainText(error.message)})` : ''}>`;
  }
}

export function showThrown(thrown: unknown, entry = ''): string {
  if (isInstance(thrown, Interruption)) return `Uncaught Error: ${thrown.message}`;
  if (isInstance(thrown, InvalidEntry)) {
    return `${pointAt(entry, thrown.offset)}\n\nUncaught SyntaxError: ${plainText(thrown.message)}`;
  }
  // As in Node, an error that is left without frames is shown on one row.
  if (isInstance(thrown, Error)) {
    convertStack(thrown);
    if (typeof thrown.stack === 'string') Reflect.set(thrown, 'stack', withoutOwnFrames(thrown.stack));
  }
  const text = orThrown(() => show(thrown, RESULT));
  return `Uncaught ${isInstance(thrown, Error) ? text.replace(/^\[([^]*)\]$/, '$1') : text}`;
}

function pointAt(text: string, offset: number): string {
  const before = text.slice(0, offset).split('\n').at(-1) ?? '';
  const [after = ''] = text.slice(offset).split('\n', 1);
  return `${plainText(before + after)}\n${' '.repeat(widthOf(plainText(before)))}^`;
}

/** What follows the last frame, such as the brace before an error's properties or the next value, stays. */
function withoutOwnFrames(text: string): string {
  return text.replace(FRAME, (row) => {
    const frame = withoutEscapes(row.slice(1));
    if (USER_FRAME.test(frame)) return `\n${frame.replace(USER_FRAME, '$1)$2')}`;
    return ANY_FRAME.test(frame) ? frame.replace(ANY_FRAME, '') : row;
  });
}
