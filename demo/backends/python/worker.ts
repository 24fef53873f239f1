import { loadPyodide, type PyodideAPI } from 'pyodide';
import type { PyCallable, PySequence } from 'pyodide/ffi';
import { serve } from '../worker/serve.js';
import source from './repl.py?raw';

/** A Python dictionary. `pyodide/ffi` declares a copy of the class, which `runPython` is not typed for. */
type Namespace = InstanceType<PyodideAPI['ffi']['PyDict']>;

/** Where vite.config.ts puts Pyodide's files, which it fetches by name. */
const INDEX_URL = new URL('../pyodide/', location.href).href;

serve(async ({ interrupt, write, ask }) => {
  const pyodide = await loadPyodide({ indexURL: INDEX_URL });
  const decoder = new TextDecoder();
  const output = {
    isatty: true,
    write(bytes: Uint8Array): number {
      write(decoder.decode(bytes, { stream: true }));
      return bytes.length;
    },
  };
  pyodide.setStdout(output);
  pyodide.setStderr(output);
  pyodide.setStdin({ stdin: () => null });
  if (interrupt) pyodide.setInterruptBuffer(interrupt);

  function askUnlessInterrupted(prompt: string): ReturnType<typeof ask> {
    const answer = ask(prompt);
    // Ctrl+C also ends the question, and must not pass for the end of input.
    pyodide.checkInterrupt();
    return answer;
  }

  // Pyodide types whatever comes from Python as `any`. The casts say what repl.py gives.
  const globals = pyodide.toPy({ ask: askUnlessInterrupted, can_block: crossOriginIsolated }) as Namespace;
  pyodide.runPython(source, { globals, filename: 'repl.py' });
  const run = globals.get('run') as PyCallable;
  const isComplete = globals.get('is_complete') as (text: string) => boolean;
  const complete = globals.get('complete') as (word: string) => PySequence;

  // Without shared memory, input() can wait only where WebAssembly can be suspended.
  const suspends = !crossOriginIsolated && 'Suspending' in WebAssembly;
  return {
    async run(text) {
      try {
        return Number(suspends ? await run.callPromising(text) : run(text));
      } catch (error) {
        // Ctrl+C can also come while repl.py is reporting an error.
        if (error instanceof pyodide.ffi.PythonError && error.type === 'KeyboardInterrupt') return 130;
        throw error;
      }
    },
    isComplete,
    complete(word) {
      const matches = complete(word);
      const words = matches.map(String);
      matches.destroy();
      return words;
    },
  };
});
