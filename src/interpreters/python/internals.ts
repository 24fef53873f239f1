/** Every use of what Pyodide marks as private. */
import type { PyodideAPI } from 'pyodide';
import type { Runtime } from './files.js';

/**
 * Python measures recursion through C on the stack in WebAssembly's memory, which has 10 MB. But each call also
 * takes room on the browser's own stack, which is full much sooner, and whose overflow ends Pyodide.
 */
const STACK_BYTES = 280_000;

/** C functions, whose pointers are numbers. */
interface Exports {
  _emscripten_stack_get_base(): number;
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

/** Returns a function that makes the running code raise `RecursionError` before the browser's stack is full. */
export function stackLimiter(pyodide: PyodideAPI): () => void {
  // The types leave this property out.
  const { _module: c } = pyodide as PyodideAPI & { _module: Exports };
  const start = c._emscripten_stack_get_base() - STACK_BYTES;
  return () => {
    const thread = c._PyThreadState_GetUnchecked();
    if (thread) c._PyUnstable_ThreadState_SetStackProtection(thread, start, STACK_BYTES);
  };
}
