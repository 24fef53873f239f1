/** Makes the worker's requests take a relative URL as relative to the page, and not to the worker's script. */
export function resolveUrlsAgainst(baseURL: string): void {
  const resolved = (args: unknown[], index: number): unknown[] =>
    args.map((url, at) => (at === index && typeof url === 'string' ? new URL(url, baseURL).href : url));
  const withUrlAt = <Target extends object>(target: Target, index: number): Target =>
    new Proxy<Target & CallableFunction>(target as Target & CallableFunction, {
      apply: (call, self, args): unknown => Reflect.apply(call, self, resolved(args, index)),
      construct: (type, args, subclass) => Reflect.construct(type, resolved(args, index), subclass) as object,
    });

  globalThis.fetch = withUrlAt(fetch, 0);
  globalThis.Request = withUrlAt(Request, 0);
  globalThis.WebSocket = withUrlAt(WebSocket, 0);
  XMLHttpRequest.prototype.open = withUrlAt(XMLHttpRequest.prototype.open, 1);
}
