/** The functions that take a URL: their owner, their name, and which argument it is. */
const TAKERS = [
  [globalThis, 'fetch', 0],
  [globalThis, 'Request', 0],
  [globalThis, 'WebSocket', 0],
  [XMLHttpRequest.prototype, 'open', 1],
] as const;

/** Makes the worker's requests take a relative URL as relative to the page, and not to the worker's script. */
export function resolveUrlsAgainst(baseURL: string): void {
  for (const [owner, name, index] of TAKERS) {
    const resolved = (args: unknown[]): unknown[] =>
      args.map((url, at) => (at === index && typeof url === 'string' ? new URL(url, baseURL).href : url));
    // The table names only functions and classes.
    const original = Reflect.get(owner, name) as (...args: unknown[]) => object;
    const resolving = new Proxy(original, {
      apply: (call, self, args) => Reflect.apply(call, self, resolved(args)),
      construct: (type, args, subclass): object =>
        Reflect.construct(type, resolved(args), subclass) as object,
    });
    Reflect.set(owner, name, resolving);
  }
}
