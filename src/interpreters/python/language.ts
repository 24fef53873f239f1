import type { PyodideAPI } from 'pyodide';
import type { PyCallable } from 'pyodide/ffi';
import type { Completions } from '../../addon/index.js';
import { toError } from '../../common/errors.js';
import { INTERRUPTED_CODE } from '../../common/exit-codes.js';
import { CAN_SHARE_MEMORY } from '../shared/memory.js';
import type { WorkerHost, WorkerIO, WorkerLanguage } from '../worker/index.js';
import { load, type PythonSetup } from './load.js';

const SOURCES = import.meta.glob<string>('./repl/*.py', { query: '?raw', import: 'default', eager: true });
const PACKAGE = '_terminal_repl';
const SIGINT = 2;

/** What repl/__init__.py exports. */
interface Repl {
  readonly run: PyCallable;
  readonly start: PyCallable;
  readonly interrupt: () => void;
  readonly is_complete: (text: string) => boolean;
  readonly is_defined: (name: string) => boolean;
  /** Answers in JSON, with the `word` to replace and not its offset, since Python counts characters differently. */
  readonly complete: (before: string) => string;
}

export async function startPython(host: WorkerHost, setup: PythonSetup): Promise<WorkerLanguage> {
  const pyodide = await load(host, setup);
  // After a crash, each use of `pyodide` throws.
  const { PythonError } = pyodide.ffi;
  let command: WorkerIO | undefined;
  let isAsking = false;

  const output = {
    isatty: true,
    write(bytes: Uint8Array): number {
      void host.write(bytes);
      return bytes.length;
    },
  };
  pyodide.setStdout(output);
  pyodide.setStderr(output);
  pyodide.setStdin({ error: true });
  // Python reads and clears the first element of this buffer, so any object with such a property will do.
  const buffer = Object.defineProperty({}, 0, {
    get: () => (host.takeInterrupt() ? SIGINT : 0),
    set: () => undefined,
  });
  pyodide.setInterruptBuffer(buffer as Int32Array);

  const repl = install(pyodide, {
    take_interrupt: host.takeInterrupt,
    columns: () => command?.cols ?? 80,
    rows: () => command?.rows ?? 24,
    can_block: CAN_SHARE_MEMORY,
    /** A line, `undefined` at the end of input, or `false` after Ctrl+C. A promise of one, if it cannot block. */
    ask(prompt: string, mask: string | undefined): unknown {
      const answerOf = (line: string | null): string | undefined => line ?? undefined;
      try {
        if (command?.readLineSync) return answerOf(command.readLineSync(prompt, { mask }));
      } catch {
        return false;
      }
      if (!command) return CAN_SHARE_MEMORY ? undefined : Promise.resolve(undefined);
      isAsking = true;
      return command
        .readLine(prompt, { mask })
        .then(answerOf, () => false)
        .finally(() => (isAsking = false));
    },
  });

  /** Where the browser can suspend WebAssembly, Python can wait for a promise in plain code. */
  async function call(entry: PyCallable, source: string): Promise<unknown> {
    try {
      return await ('Suspending' in WebAssembly ? entry.callPromising(source) : entry(source));
    } catch (error) {
      // Ctrl+C can also come while an error is being reported.
      if (error instanceof PythonError && error.type === 'KeyboardInterrupt') return INTERRUPTED_CODE;
      if (!(error instanceof PythonError)) host.restart(toError(error).message);
      throw error;
    }
  }

  // What escapes from a background task was reported by Python, or has broken it.
  for (const type of ['error', 'unhandledrejection'] as const) {
    addEventListener(type, (event) => {
      const error: unknown = 'reason' in event ? event.reason : event.error;
      event.preventDefault();
      if (Reflect.get(Object(error), 'pyodide_fatal_error')) host.restart(toError(error).message);
      else if (!(error instanceof PythonError && error.type === 'KeyboardInterrupt')) {
        void host.write(`${toError(error).message}\n`);
      }
    });
  }

  const failure = await call(repl.start, setup.startup);
  if (typeof failure === 'string') throw new Error(`its start-up code failed:\n${failure}`);

  // Busy code takes the interrupt itself, before this microtask can run.
  const interrupt = (): void => queueMicrotask(() => !isAsking && host.takeInterrupt() && repl.interrupt());

  return {
    async backend(line, io) {
      command = io;
      io.trap(interrupt);
      io.signal.addEventListener('abort', interrupt);
      try {
        io.exitCode = Number(await call(repl.run, line));
      } finally {
        if (command === io) command = undefined;
      }
    },
    isComplete: (text) => repl.is_complete(text),
    isDefined: (name) => repl.is_defined(name),
    complete(text, cursor) {
      // See `Repl.complete`.
      const { word, items } = JSON.parse(repl.complete(text.slice(0, cursor))) as Pick<
        Completions,
        'items'
      > & { word: string };
      return { from: cursor - word.length, items };
    },
  };
}

function install(pyodide: PyodideAPI, terminal: object): Repl {
  // Its type comes from a package that is not installed.
  const files = pyodide.FS as { mkdirTree(path: string): void; writeFile(path: string, text: string): void };
  const folder = `${String(pyodide.runPython("__import__('site').getsitepackages()[0]"))}/${PACKAGE}`;
  files.mkdirTree(folder);
  for (const [path, source] of Object.entries(SOURCES))
    files.writeFile(path.replace('./repl', folder), source);
  pyodide.registerJsModule('_terminal', terminal);
  // Pyodide types whatever comes from Python as `any`.
  return pyodide.pyimport(PACKAGE) as Repl;
}
