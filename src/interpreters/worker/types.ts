import type { CommandIO, Completions, InterpreterHost, ReplOptions } from '../../addon/index.js';
import type { MaybeAsync } from '../../common/async.js';

export interface InWorkerOptions {
  /** What messages call the language. */
  name: string;
  /** Makes a worker whose script calls `serve`. It is called again for each restart. */
  worker: () => Worker;
  /** Settings that live in the page, such as `prompt` and `highlight`. They apply before the worker has started. */
  settings?: ReplOptions;
  /** Copied to each worker, as the second argument of the function given to `serve`. */
  options?: unknown;
  /** Functions of the page that the worker can run with `host.call`. */
  expose?: Readonly<Record<string, (...args: never[]) => unknown>>;
  /** What the user is told after a restart. Default: that it has lost its state. */
  restartMessage?: string;
}

/** The terminal, as a language in a worker sees it at any time. */
export interface WorkerHost extends Pick<InterpreterHost, 'progress'> {
  /** Writes as the running command, or else above the prompt. It blocks or waits while the screen is behind. */
  readonly write: CommandIO['write'];
  /** Shows a picture or a table, where `write` would write. */
  readonly display: CommandIO['display'];
  /** For busy code, which gets no events: true once for each Ctrl+C. It is cheap enough to call in a loop. */
  readonly takeInterrupt: () => boolean;
  /** Runs one of the page's `expose` functions. The arguments and the result are copied. */
  readonly call: (name: string, ...args: unknown[]) => Promise<unknown>;
  /** Has this worker replaced by a new one. The running command fails with the reason. */
  readonly restart: (reason: string) => void;
  /** For code that may never yield: has the page call `restart` after that time, unless the result is called first. */
  readonly restartAfter: (milliseconds: number, reason: string) => () => void;
}

export interface QuestionOptions {
  mask?: boolean | string;
  singleLine?: boolean;
}

/** A running command's terminal, as in the page. `cols` and `rows` are those at its start. */
export interface WorkerIO extends Omit<CommandIO, 'history' | 'raw' | 'unread' | 'readLine'> {
  readonly readLine: (prompt?: string, options?: QuestionOptions) => Promise<string | null>;
  /** Like `readLine`, but blocks. Undefined unless the page is cross-origin isolated. */
  readonly readLineSync: ((prompt?: string, options?: QuestionOptions) => string | null) | undefined;
}

/** The settings that run in the worker. Each means what it does in the page. */
export interface WorkerLanguage {
  backend(line: string, io: WorkerIO): MaybeAsync<string | Uint8Array | void>;
  complete?(text: string, cursor: number): MaybeAsync<Completions | null | undefined>;
  isComplete?(text: string): MaybeAsync<boolean>;
  isDefined?(name: string): MaybeAsync<boolean>;
  /** Asked at the start, and after each command. */
  prompt?(): MaybeAsync<string>;
}
