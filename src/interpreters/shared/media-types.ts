/** Older hosts do not know `.wasm` or `.mjs`, and a browser compiles neither without its media type. */
import { intercept } from './intercept.js';

/** Makes this worker compile WebAssembly of any media type. A runtime calls the compiler itself. */
export function acceptAnyWasm(): void {
  intercept(WebAssembly, 'instantiateStreaming', {
    apply: (native, _self, [source, imports]: [Response | Promise<Response>, unknown]) =>
      native(Promise.resolve(source).then(asWasm), imports),
  });
}

/** The browser keeps compiled code only for a response that is untouched. */
function asWasm(response: Response): Response {
  const headers = { 'content-type': 'application/wasm' };
  const isUsable = !response.ok || response.headers.get('content-type') === headers['content-type'];
  return isUsable ? response : new Response(response.body, { headers });
}

/** Imports a module that imports no other file. */
export async function importResponse(response: Response): Promise<unknown> {
  const url = URL.createObjectURL(new Blob([await response.blob()], { type: 'text/javascript' }));
  return import(/* @vite-ignore */ /* webpackIgnore: true */ url).finally(() => URL.revokeObjectURL(url));
}
