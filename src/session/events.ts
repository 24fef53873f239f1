import type { RunResult, TerminalSize } from '../runner/types.js';
import type { Command } from './command.js';
import type { ReplSettings } from './settings.js';

/** `running` from when a line is entered until its command has ended. */
export type ReplState = 'reading' | 'running';

/** A command line, the answer to a `readLine`, or the keys of a program in raw mode. */
export type InputKind = 'line' | 'answer' | 'keys';

/** Of a real shell's transport. It is `open` once the far end can be used. */
export type ConnectionState = 'connecting' | 'open' | 'closed';

/** A place in a file. `path` is as it was printed if no folder is known. Lines and columns count from 1. */
export interface FileLocation {
  readonly path: string;
  readonly line?: number;
  readonly column?: number;
}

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
  /** The current folder has changed. */
  'ht-cwd': CustomEvent<{ readonly cwd: string | null }>;
  /** The connection to a real shell has changed its state. */
  'ht-connection': CustomEvent<{ readonly connection: ConnectionState | null }>;
  /** With `fileLinks`: the user wants to open a file that the output names. */
  'ht-open': CustomEvent<FileLocation>;
  /** A failure that is not the user's. The terminal goes on. */
  'ht-error': CustomEvent<{ readonly error: Error; readonly source: ErrorSource }>;
}

/** What a session tells its extensions and its owner, with the arguments of each. */
export interface SessionEvents {
  /** The phase, or what the prompt shows, may have changed. */
  update: [];
  /** It has got its terminal, and has written nothing yet. */
  open: [];
  /** The host has called `clear`. */
  clear: [];
  setting: [name: keyof ReplSettings];
  /** The terminal has got the focus. */
  focus: [];
  /** The command's line is expanded, and about to be confirmed. */
  line: [command: Command];
  /** The command has got its marker, or has ended. */
  command: [command: Command];
  /** Ctrl+C has ended the command prompt, with this text. */
  cancel: [text: string];
  /** A line that was begun unseen is entered or cancelled. It may be a password that came too late for its program. */
  unseen: [text: string];
  /** The history now holds the lines of another key or store. */
  switch: [];
}

export type Dispatch = <Type extends keyof ReplEventMap>(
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
