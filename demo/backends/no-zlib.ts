/** Stands in for `node:zlib`, which just-bash imports for gzip even in its browser build. */

function unavailable(): never {
  throw new Error('gzip is not available in a browser');
}

export const constants = {};
export { unavailable as gunzipSync, unavailable as gzipSync };
