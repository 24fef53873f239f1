import type { KeyBinding } from '../editor/contract.js';
import type { History } from '../history/history.js';
import type { Archive } from '../history/store/archive.js';
import type { PromptScene } from '../output/display.js';

/** A line editor at the far end of a connection, such as a real shell's. It shares the command prompt with the page. */
export interface Remote {
  /** True while it has the line. Input then waits in the inbox. */
  readonly hasLine: boolean;
  /** True while it has the line only to show something, until the user goes on. */
  readonly isShowing: boolean;
  /** True while it takes the keys. */
  readonly isRaw: boolean;
  /** True while the line may be a password that was meant for a program. */
  readonly isPrivate: boolean;
  /** Sees what the terminal sends. True if it has taken that. */
  receive(data: string): boolean;
  /** What to draw for the command prompt. Nothing while the far editor draws it. */
  show(scene: PromptScene | undefined): PromptScene | undefined;
  /** The storage behind its history. */
  readonly archive: Archive;
}

/** What it changes of the settings. The host's `bindings` and `temporaryHistory` override them. */
export interface RemoteSettings {
  /** Stands in for `history`, which gets only what should be stored. */
  readonly history?: History;
  readonly bindings?: Readonly<Record<string, KeyBinding>>;
}

/** What the screen has of its output. A server may send that again to a new connection. */
export interface RemoteTrail {
  /** Marks the end of it. Only a remote can read it. */
  readonly bookmark: string;
  /** True if it has begun with such a replay. */
  readonly isReplay: boolean;
}

/** What a screen that is saved keeps of it. */
export interface RemotePlace {
  readonly bookmark?: string;
  readonly cwd?: string;
}
