/** Changes what the worker's own functions do. */

// The user's code may replace the globals.
export const { apply } = Reflect;
export const construct: (type: Constructor, args: unknown[], newTarget?: Constructor) => object =
  Reflect.construct;
const NativeProxy = Proxy;

type Constructor = CallableFunction | NewableFunction;

export type Native = (...args: unknown[]) => unknown;

/** Puts traps on a function, which keeps its name and its properties. Does nothing if the browser lacks it. */
export function intercept(holder: object, key: PropertyKey, traps: ProxyHandler<Native>): void {
  const native: unknown = Reflect.get(holder, key);
  if (typeof native !== 'function') return;
  // What the user adds to `Object.prototype` must not count as a trap.
  Reflect.setPrototypeOf(traps, null);
  const replacement = new NativeProxy(native, traps);
  Reflect.set(holder, key, replacement);
  const prototype: unknown = Reflect.get(native, 'prototype');
  if (prototype instanceof Object && prototype.constructor === native) prototype.constructor = replacement;
}
