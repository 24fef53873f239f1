import type { Terminal } from '@xterm/xterm';
import { Terminal as XTerm } from '@xterm/xterm/lib/xterm.mjs';
import type { ReactiveController } from 'lit';
import { Condition } from '../../common/async.js';
import { releaseWindow } from '../../output/xterm-internals.js';
import { DISPOSED } from '../../session/session.js';
import type { Context, Controller } from '../controller.js';
import type { ShadowDom } from '../shadow-dom.js';

/** A terminal starts this far from the viewport, so that it is there when it scrolls in. */
const START_MARGIN = '200px';
const OPTIONS = { allowProposedApi: true, altClickMovesCursor: false, scrollback: 5000 };

/**
 * The element is a cheap placeholder until it is seen or used. Then it gets a terminal, which survives
 * moves and removals until `dispose`. This tells the other controllers of each step.
 */
export class LifecycleController implements ReactiveController {
  /** True once the terminal has replaced the placeholder. */
  isOpen = false;
  isDisposed = false;
  readonly #host: Context['host'];
  readonly #dom: ShadowDom;
  readonly #controllers: readonly Controller[];
  readonly #openedOrDisposed = new Condition();
  #terminal: Terminal | undefined;
  #viewportObserver: IntersectionObserver | undefined;
  #startsWhenConnected = false;

  /** The controllers are set up in their order, and torn down in reverse. */
  constructor({ host, dom }: Context, controllers: readonly Controller[]) {
    this.#host = host;
    this.#dom = dom;
    this.#controllers = controllers;
    for (const controller of [...controllers, this]) host.addController(controller);
    // The placeholder has the focus. Keys may follow at once, so the terminal cannot wait.
    host.addEventListener('focusin', () => !this.isDisposed && this.start());
  }

  hostConnected(): void {
    const host = this.#host;
    if (this.isDisposed) return;
    if (this.#terminal) return this.#attach(this.#terminal);

    this.#viewportObserver = new this.#dom.window.IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && this.start(),
      { rootMargin: START_MARGIN },
    );
    this.#viewportObserver.observe(host);
    // Deferred, so that the script which added the element can still give it its settings.
    queueMicrotask(() => {
      if (!host.isConnected || this.isDisposed) return;
      this.#dom.update();
      if (this.#startsWhenConnected) this.start();
      if (host.hasAttribute('autofocus')) this.focus();
    });
  }

  hostDisconnected(): void {
    this.#viewportObserver?.disconnect();
    // Deferred, because a move removes the element and inserts it again at once.
    queueMicrotask(() => {
      if (!this.#host.isConnected && !this.isDisposed) this.#detach();
    });
  }

  /** Returns the terminal, and makes it if there is none yet. */
  start(): Terminal {
    if (this.#terminal) return this.#terminal;
    if (this.isDisposed) throw new Error(DISPOSED);
    this.#viewportObserver?.disconnect();
    const { cols, rows } = this.#host;
    const terminal = (this.#terminal = new XTerm({ ...OPTIONS, cols: cols ?? 80, rows: rows ?? 24 }));
    this.#setUp((controller) => controller.terminalCreated?.(terminal));
    if (this.#host.isConnected) this.#attach(terminal);
    return terminal;
  }

  /** Starts the terminal without waiting for it to be seen. Resolves once it is open or disposed of. */
  open(): Promise<void> {
    this.#startsWhenConnected = true;
    if (this.#host.isConnected && !this.isDisposed) this.start();
    return this.isOpen || this.isDisposed ? Promise.resolve() : this.#openedOrDisposed.wait();
  }

  focus(options?: FocusOptions): void {
    if (this.isDisposed || !this.#host.isConnected) return;
    this.start().focus();
    if (!options?.preventScroll) this.#host.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.#viewportObserver?.disconnect();
    this.#detach();
    for (const controller of this.#controllers.toReversed()) controller.hostDisposed?.();
    this.#terminal?.dispose();
    this.#openedOrDisposed.notify();
  }

  /** A controller can fire an event whose listener disposes of the element, which ends the step. */
  #setUp(step: (controller: Controller) => void): void {
    for (const controller of this.#controllers) if (!this.isDisposed) step(controller);
  }

  #attach(terminal: Terminal): void {
    if (this.isDisposed) return;
    const hadFocus = this.#dom.root.activeElement !== null;
    const isFirst = !this.isOpen;
    this.isOpen = true;
    this.#dom.update();
    terminal.open(this.#dom.get('.screen'));
    this.#setUp((controller) => controller.terminalAttached?.(terminal, isFirst));
    if (hadFocus) terminal.focus();
    this.#openedOrDisposed.notify();
  }

  #detach(): void {
    const terminal = this.#terminal;
    if (!terminal || !this.isOpen) return;
    for (const controller of this.#controllers.toReversed()) controller.terminalDetached?.(terminal);
    releaseWindow(terminal, this.#dom.window);
  }
}
