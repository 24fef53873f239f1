/** Isolation is not enough: WebKitGTK reports it, and has no shared memory. */
export const CAN_SHARE_MEMORY: boolean = 'SharedArrayBuffer' in globalThis && globalThis.crossOriginIsolated;
