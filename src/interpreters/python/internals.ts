/** Every use of what Pyodide marks as private. */
import type { PyodideAPI } from 'pyodide';
import type { Runtime } from './files.js';

/**
 * Python measures recursion through C on the stack in WebAssembly's memory, which has 10 MB. But each call also
 * takes room on the browser's own stack, which is full much sooner, and whose overflow ends Pyodide. Code that can be
 * suspended has a stack of its own, about twice the size of a worker's.
 */
const STACK_BYTES = 'Suspending' in WebAssembly ? 256_000 : 128_000;
/** Python raises `RecursionError` this far from the stack's end, and aborts if it gets much closer. */
const MARGIN_BYTES = 16_384;

/** C functions, whose pointers are numbers. */
interface Exports {
  _emscripten_stack_get_base(): number;
  _emscripten_stack_get_current(): number;
  _emscripten_stack_get_end(): number;
  _PyThreadState_GetUnchecked(): number;
  _PyUnstable_ThreadState_SetStackProtection(thread: number, start: number, size: number): number;
}

/** Starts Python in the ordinary way, and copies its memory once `prepare` has run. */
export async function loadWithSnapshot(
  runtime: Runtime,
  prepare: (pyodide: PyodideAPI) => void,
): Promise<{ pyodide: PyodideAPI; snapshot: Uint8Array<ArrayBuffer> | undefined }> {
  const pyodide = await runtime.load({ _makeSnapshot: true });
  prepare(pyodide);
  const snapshot = takeSnapshot(pyodide);
  // For the snapshot's sake, `js` gave out proxies, which the browser's functions do not take for their own objects.
  pyodide.registerJsModule('js', globalThis);
  return { pyodide, snapshot };
}

export function loadFromSnapshot(runtime: Runtime, snapshot: Uint8Array): Promise<PyodideAPI> {
  return runtime.load({ _loadSnapshot: snapshot });
}

function takeSnapshot(pyodide: PyodideAPI): Uint8Array<ArrayBuffer> | undefined {
  try {
    // It is a copy, in a buffer of its own.
    return pyodide.makeMemorySnapshot() as Uint8Array<ArrayBuffer>;
  } catch {
    return undefined;
  }
}

/** Returns a function for running code to keep calling. It makes recursion raise before the browser's stack is full. */
export function stackLimiter(pyodide: PyodideAPI): () => void {
  // The types leave this property out.
  const { _module: c } = pyodide as PyodideAPI & { _module: Exports };
  const base = c._emscripten_stack_get_base();
  const whole = base - c._emscripten_stack_get_end();
  return () => {
    const used = base - c._emscripten_stack_get_current();
    // The compiler, and a package's C code, may need much of this stack and little of the browser's.
    const size = used < STACK_BYTES / 2 ? whole : Math.max(STACK_BYTES, used + MARGIN_BYTES);
    const thread = c._PyThreadState_GetUnchecked();
    if (thread) c._PyUnstable_ThreadState_SetStackProtection(thread, base - size, size);
  };
}
