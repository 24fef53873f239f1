import type { PyCallable } from 'pyodide/ffi';
import type { Completions } from '../../addon/index.js';
import { INTERRUPTED_CODE, toError } from '../../common/errors.js';
import { resolveAgainst } from '../shared/requests.js';
import type { WorkerHost, WorkerLanguage } from '../worker/index.js';
import { stackLimiter } from './internals.js';
import { load, PACKAGE } from './load.js';
import { Packages } from './packages.js';
import { SCOPE_REQUEST } from './scope-request.js';
import { Terminal } from './terminal.js';
import { addFiles, type WorkingFile } from './working-folder.js';

/** The options as the worker gets them, with absolute URLs. */
export interface PythonSetup {
  readonly baseURL: string;
  readonly indexURL: string;
  readonly packages: readonly string[];
  readonly files: readonly WorkingFile[];
  readonly startup: string;
}

/** A line that was typed during the start arrives within this time, and so does not wait for the snapshot's copies. */
const SAVE_DELAY_MS = 50;

/** What repl/__init__.py exports. */
interface Repl {
  readonly run: PyCallable;
  readonly start: PyCallable;
  readonly enter_scope: PyCallable;
  readonly load_requirements: () => Promise<void>;
  readonly interrupt: (signal: number) => void;
  readonly is_complete: (text: string) => boolean;
  readonly is_defined: (name: string) => boolean;
  /** Answers in JSON, with the `word` to replace and not its offset, since Python counts characters differently. */
  readonly complete: (before: string) => string;
}

export async function startPython(host: WorkerHost, setup: PythonSetup): Promise<WorkerLanguage> {
  const { pyodide, saveSnapshot } = await load(setup.indexURL);
  // After a crash, each use of `pyodide` throws.
  const { PythonError } = pyodide.ffi;
  resolveAgainst(() => setup.baseURL);
  const terminal = new Terminal(host);
  const packages = new Packages(pyodide, host.progress);
  terminal.connect(pyodide);
  pyodide.registerJsModule('_terminal', { terminal, packages });
  // Pyodide types whatever comes from Python as `any`.
  const repl = pyodide.pyimport(PACKAGE) as Repl;

  const limitStack = stackLimiter(pyodide);
  // Running code keeps reading and clearing the first element of this buffer, so any object with one will do.
  const signals = Object.defineProperty({}, 0, {
    get() {
      limitStack();
      return terminal.takeSignal();
    },
    set: () => undefined,
  });
  pyodide.setInterruptBuffer(signals as Int32Array);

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

  await addFiles(pyodide, setup.files);
  if (setup.packages.length > 0) {
    const problem = await packages.load(setup.packages);
    packages.hideProgress();
    if (problem) throw new Error(problem);
    if (setup.packages.some((name) => name.endsWith('.whl'))) await repl.load_requirements();
  }
  const failure = await call(repl.start, setup.startup);
  if (typeof failure === 'string') throw new Error(`its start-up code failed:\n${failure}`);
  if (saveSnapshot) setTimeout(() => void saveSnapshot(), SAVE_DELAY_MS);

  return {
    async backend(line, io) {
      if (line.startsWith(SCOPE_REQUEST)) {
        const request = line.slice(SCOPE_REQUEST.length);
        const peers = await terminal.during(io, repl.interrupt, () => call(repl.enter_scope, request));
        if (typeof peers === 'string') await host.call('setPeers', JSON.parse(peers));
        return;
      }
      io.exitCode = Number(await terminal.during(io, repl.interrupt, () => call(repl.run, line)));
      const stdout = terminal.streams.stdoutAlone();
      if (stdout !== undefined) await host.call('setStdout', stdout);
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
