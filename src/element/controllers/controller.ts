import type { Terminal } from '@xterm/xterm';
import type { LitElement, ReactiveController } from 'lit';
import type { Settings } from '../settings.js';

export type Host = LitElement & Readonly<Settings>;

/**
 * One concern of the element. The terminal is made late and outlives moves, so besides Lit's callbacks
 * a controller has these, which `LifecycleController` calls.
 */
export interface TerminalController extends ReactiveController {
  /** The terminal was made. The element may not be in a page yet. */
  terminalCreated?(terminal: Terminal): void;
  /** The terminal is in a page: for the first time, or again after a move or a removal. */
  terminalAttached?(terminal: Terminal): void;
  /** The element has left the page. Let go of everything there, so that it can be garbage-collected. */
  terminalDetached?(terminal: Terminal): void;
  /** The element was disposed of, whether or not it had a terminal. */
  hostDisposed?(): void;
}
