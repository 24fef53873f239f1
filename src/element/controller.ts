import type { Terminal } from '@xterm/xterm';
import type { LitElement, ReactiveController } from 'lit';
import type { Extension } from '../session/extension.js';
import type { Session } from '../session/session.js';
import type { Persistence } from '../storage/persistence.js';
import type { Settings } from './settings.js';
import type { ShadowDom } from './shadow-dom.js';

/** What each controller is given. */
export interface Context {
  readonly host: LitElement & Readonly<Settings>;
  readonly dom: ShadowDom;
  readonly session: Session;
  readonly persistence: Persistence;
}

/**
 * One concern of the element. The terminal is made late and outlives moves, so besides Lit's callbacks
 * a controller has these.
 */
export interface Controller extends ReactiveController {
  /** The terminal was made. The element may not be in a page yet. */
  terminalCreated?(terminal: Terminal): void;
  /** The terminal is in a page: for the first time, or again after a move or a removal. */
  terminalAttached?(terminal: Terminal, isFirst: boolean): void;
  /** The element has left the page. Let go of everything there, so that it can be garbage-collected. */
  terminalDetached?(terminal: Terminal): void;
  /** The element was disposed of, whether or not it had a terminal. */
  hostDisposed?(): void;
  /** Sees a `keydown` before the terminal does. True if it has acted on it. */
  shortcut?(event: KeyboardEvent): boolean;
  /** What it shows inside the frame, below the screen. */
  renderInFrame?(): unknown;
  /** What it shows over the frame. That does not scroll sideways with it. */
  renderOverFrame?(): unknown;
}

/** The base of a class that is a `Controller`. */
export class WithContext {
  protected readonly host: Context['host'];
  protected readonly dom: ShadowDom;
  protected readonly session: Session;
  protected readonly persistence: Persistence;

  constructor(context: Context) {
    ({ host: this.host, dom: this.dom, session: this.session, persistence: this.persistence } = context);
  }
}

/** An extension that needs the element. */
export interface ElementExtension extends Extension {
  readonly controller?: (context: Context) => Controller;
  /** CSS for the shadow root. */
  readonly styles?: string;
}
