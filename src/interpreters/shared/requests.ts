/** In a worker, an address is relative to the worker's script. The user means it relative to the page. */
import { apply, construct, intercept } from './intercept.js';

// The user's code may replace the globals.
const { Request, URL } = globalThis;

/** Makes the functions that take an address resolve it against the base URL, which may come later. */
export function resolveAgainst(baseUrl: () => string): void {
  /** An address that is not valid is left for the function to refuse. */
  function resolving(args: unknown[], index = 0): unknown[] {
    const address = args[index];
    // Like the functions themselves, `URL` takes any value as a string.
    const text = address as string;
    if (index < args.length && !(address instanceof Request) && URL.canParse(text, baseUrl())) {
      args[index] = new URL(text, baseUrl()).href;
    }
    return args;
  }

  const functions = [
    [globalThis, 'fetch', 0],
    [Response, 'redirect', 0],
    [XMLHttpRequest.prototype, 'open', 1],
  ] as const;
  for (const [holder, name, index] of functions) {
    intercept(holder, name, { apply: (native, self, args) => apply(native, self, resolving(args, index)) });
  }
  for (const name of ['Request', 'WebSocket', 'EventSource', 'Worker']) {
    intercept(globalThis, name, {
      construct: (native, args, type) => construct(native, resolving(args), type),
    });
  }
}
