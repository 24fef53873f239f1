import type { DisplayBundle } from '../common/bundle.js';
import type { SESSION } from '../common/internals.js';
import type { Pace } from '../common/pace.js';
import type { Chunk, Program, TerminalSize } from '../runner/types.js';
import type { Session } from './session.js';
import type { ReplOptions } from './settings.js';

/** A backend with the settings that belong to it, and a life cycle. `use` calls it to load it. */
export interface Interpreter {
  (host: InterpreterHost): ReplOptions | Promise<ReplOptions>;
  /** Settings that apply before it has loaded, such as the prompt. Those that it answers with override them. */
  readonly initial?: ReplOptions;
}

/** The terminal, as an interpreter sees it. Once `signal` has aborted, its functions do nothing. */
export interface InterpreterHost extends TerminalSize {
  /** Aborted when the interpreter is replaced, its load fails, or the terminal is disposed of. */
  readonly signal: AbortSignal;
  /** Writes at any time, above the prompt if one shows. Resolves once it is in the terminal's buffer. */
  readonly write: (data: Chunk) => Promise<void>;
  /** Shows a picture or a table at any time, as `write` does text. */
  readonly display: (bundle: DisplayBundle) => Promise<void>;
  /** Shows a row of progress, with a bar if there is a fraction from 0 to 1. `null` or the end of loading removes it. */
  readonly progress: (text: string | null, fraction?: number) => void;
  /** The terminal's `attach`. It works while the interpreter loads, and `signal` ends the program. */
  readonly attach: (program: Program, options?: AttachOptions) => Promise<void>;
  /** @internal */
  readonly [SESSION]: () => Session | undefined;
}

export interface UseOptions {
  /** Loads at the first focus or line, and not at once. */
  lazy?: boolean;
}

export interface AttachOptions {
  /** Lines from `run` fail with this error until the program has ended. Default: they wait for it. */
  refusal?: string;
}

export interface RunOptions {
  /** With `false`, the line gets no history expansion. Default: `true`. */
  expand?: boolean;
  /** With `false`, the line is not added to the history. Default: `true`. */
  record?: boolean;
  /** Gives the terminal the focus. The element also scrolls into view. Default: `false`. */
  focus?: boolean;
  /** Shows the line key by key before it runs, unless the user prefers reduced motion. Default: 0. */
  pace?: Pace;
  /** Withdraws a line that waits, and is Ctrl+C to one that runs. */
  signal?: AbortSignal;
}
