import type { DisplayBundle } from '../common/bundle.js';
import type { History } from '../history/history.js';
import type { ReadLineOptions } from '../prompt/types.js';

export type Chunk = string | Uint8Array;

/** What a backend answers with. Bytes are UTF-8. Escape sequences reach the terminal. */
export type Output = void | Chunk | AsyncIterable<Chunk> | ReadableStream<Chunk>;

/** Runs one line. If it throws, the message is shown and the prompt returns. */
export type Backend = (line: string, io: CommandIO) => Output | Promise<Output>;

/** Has the terminal until it resolves. See `attach`. */
export type Program = (io: CommandIO) => Output | Promise<Output>;

export interface TerminalSize {
  readonly cols: number;
  readonly rows: number;
}

/** The listeners of a full-screen program. */
export interface RawHandlers {
  /** Keys, pastes, mouse reports and replies to queries, as a terminal sends them. Ctrl+C is `\x03`. */
  onData?: (data: string) => void;
  onResize?: (size: TerminalSize) => void;
}

/** A running command's terminal. Once the command has ended, its writes are dropped. */
export interface CommandIO extends TerminalSize {
  /** Aborted by Ctrl+C and `interrupt()`, unless they are trapped, and by `dispose()`. */
  readonly signal: AbortSignal;
  readonly history: History;
  /** Default: 0, or 1 if the backend throws. An interrupted command gets 130. */
  exitCode: number;
  /** Resolves when more may be written. */
  readonly write: (data: Chunk) => Promise<void>;
  /** Shows a picture or a table, on rows of its own. Resolves when more may be written. */
  readonly display: (bundle: DisplayBundle) => Promise<void>;
  /** Asks for a line. `null` at end of input; Ctrl+C rejects it and interrupts the command. */
  readonly readLine: (prompt?: string, options?: ReadLineOptions) => Promise<string | null>;
  /**
   * The command's first Ctrl+C calls the handler and ends nothing but an open `readLine`, so it can go on
   * writing. The second interrupts as usual.
   */
  readonly trap: (handler: () => void) => void;
  /** Until the command ends, keys go to `onData` unedited, and `\n` is written as it is. */
  readonly raw: (handlers?: RawHandlers) => void;
  /** Gives back keys that `onData` got and the command did not use. The next prompt takes them as if typed now. */
  readonly unread: (keys: string) => void;
}

/** How a line ended. */
export interface RunResult {
  /** The line after expansion. */
  readonly line: string;
  /** What the backend or built-in wrote, as plain text with `\n`. */
  readonly output: string;
  readonly exitCode: number;
  /** How long it took, in whole milliseconds. */
  readonly duration: number;
  /** The folder that it started in, if one was known. */
  readonly cwd?: string;
  /** The message of a failure. */
  readonly error?: string;
}
