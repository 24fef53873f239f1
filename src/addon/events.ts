import type { RunResult, TerminalSize } from '../runner/types.js';

/** `running` from when a line is entered until its command has ended. */
export type ReplState = 'reading' | 'running';

/** A command line, the answer to a `readLine`, or the keys of a program in raw mode. */
export type InputKind = 'line' | 'answer' | 'keys';

/** Where the error of an `ht-error` came from. `callback` is a hook, completer or other function of the host. */
export type ErrorSource = 'backend' | 'callback' | 'settings' | 'storage';

export interface ReplEventMap {
  /** After expansion, before recording. Cancel it, and the line is neither recorded nor run. */
  'ht-line': CustomEvent<{ readonly line: string; readonly typed: string }>;
  /** An entered line is finished, whether it ran or not, and its output is on the screen. The next line starts after this. */
  'ht-done': CustomEvent<RunResult>;
  /** Ctrl+D on an empty line. A new prompt follows. */
  'ht-eof': CustomEvent<null>;
  /** The terminal has another number of columns or rows. */
  'ht-resize': CustomEvent<TerminalSize>;
  /** A failure that is not the user's. The terminal goes on. */
  'ht-error': CustomEvent<{ readonly error: Error; readonly source: ErrorSource }>;
}

export type Emit = <Type extends keyof ReplEventMap>(
  type: Type,
  detail: ReplEventMap[Type]['detail'],
) => boolean;

/** Gives listeners of the `ht-` events their types. */
export interface Listening {
  addEventListener<Type extends keyof ReplEventMap>(
    type: Type,
    listener: (event: ReplEventMap[Type]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof ReplEventMap>(
    type: Type,
    listener: (event: ReplEventMap[Type]) => void,
    options?: boolean | EventListenerOptions,
  ): void;
}
