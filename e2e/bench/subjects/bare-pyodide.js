const url = '/pyodide/pyodide.mjs';
const { loadPyodide } = await import(/* @vite-ignore */ url);
self.postMessage((await loadPyodide()).runPython('6 * 7'));
