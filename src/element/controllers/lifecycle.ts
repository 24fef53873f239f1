import type { LitElement } from 'lit';
import type { ReplAddon } from '../../addon/addon.js';
import { greetingOf } from '../greeting.js';
import type { Persistence } from '../../storage/persistence.js';
import type { ElementSettings } from '../settings.js';
import { adoptStyles } from '../theme/styles.js';
import { followColorScheme } from '../theme/theme.js';
import { UnsentLine } from './draft.js';
import { View } from '../view.js';

/** A terminal starts this far from the viewport, so that it is there when it scrolls in. */
const START_MARGIN = '200px';
/** About the height of a row, in em, for a terminal that has not measured its font yet. */
const ROW_HEIGHT = 1.35;

type Host = LitElement & Readonly<ElementSettings>;

/**
 * The life of an element: a cheap placeholder until it is seen or used, then a terminal that
 * survives moves, and holds on to nothing in the page while it is out of it.
 */
export class Presence {
  /** True once the terminal is in the placeholder's stead. */
  isOpen = false;
  isDisposed = false;
  readonly #host: Host;
  readonly #addon: ReplAddon;
  readonly #persistence: Persistence;
  readonly #renderNow: () => void;
  readonly #unsentLine: UnsentLine;
  #view: View | undefined;
  #waitingForView: IntersectionObserver | undefined;
  #ready: Promise<void> | undefined;
  #becomeReady: (() => void) | undefined;
  #isWanted = false;

  constructor(host: Host, addon: ReplAddon, persistence: Persistence, renderNow: () => void) {
    this.#host = host;
    this.#addon = addon;
    this.#persistence = persistence;
    this.#renderNow = renderNow;
    this.#unsentLine = new UnsentLine(host, addon);
    host.addEventListener('focusin', () => this.#takeFocus());
  }

  connect(): void {
    const host = this.#host;
    adoptStyles(this.#root());
    if (this.isDisposed) return;
    this.#persistence.followPresence();
    if (this.#view) return this.#open(this.#view);

    this.#waitingForView = new (host.ownerDocument.defaultView ?? window).IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && this.start(),
      { rootMargin: START_MARGIN },
    );
    this.#waitingForView.observe(host);
    // Later, so that the script which added the element can still give it its settings.
    queueMicrotask(() => {
      if (!host.isConnected || this.isDisposed) return;
      this.#restyle();
      if (this.#isWanted) this.start();
      if (host.hasAttribute('autofocus')) this.focus();
    });
    if (this.#persistence.hasEarlyChanges) this.wakeStorage();
  }

  disconnect(): void {
    this.#waitingForView?.disconnect();
    this.#persistence.followPresence();
    // A move takes the element out and puts it back at once, and need not disturb anything.
    queueMicrotask(() => {
      if (this.#host.isConnected || this.isDisposed) return;
      if (this.isOpen) this.#view?.detach();
      this.#unsentLine.detach();
    });
  }

  start(): View {
    if (this.#view) return this.#view;
    if (this.isDisposed) throw new Error('the terminal was disposed');
    const host = this.#host;
    this.#waitingForView?.disconnect();
    this.#persistence.start();
    const view = (this.#view = new View({ root: this.#root(), addon: this.#addon, settings: host }));
    if (host.isConnected) this.#open(view);
    else view.load();
    const greeting = greetingOf(host);
    if (greeting) this.#addon.repl.writeText(`${greeting}\n`);
    return view;
  }

  ready(): Promise<void> {
    this.#ready ??= new Promise<void>((resolve) => {
      if (this.isOpen || this.isDisposed) resolve();
      this.#becomeReady = resolve;
    }).then(() => (this.isDisposed ? undefined : this.#addon.repl.context.display.settled()));
    this.#isWanted = true;
    if (this.#host.isConnected && !this.isDisposed) this.start();
    return this.#ready;
  }

  /** Stores what was done to the history of a terminal that has not started. */
  wakeStorage(): void {
    queueMicrotask(() => {
      if (this.#host.isConnected && !this.isDisposed) this.#persistence.start();
    });
  }

  focus(options?: FocusOptions): void {
    if (this.isDisposed || !this.#host.isConnected) return;
    this.start().terminal.focus();
    if (!options?.preventScroll) this.#host.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  /** One of the element's own settings has changed. */
  update(name: keyof ElementSettings): void {
    if (!this.#host.hasUpdated) return;
    this.#renderNow();
    if (name === 'screenReaderMode' && this.#view) this.#view.terminal.options.screenReaderMode = false;
    this.#restyle();
    this.#view?.refresh();
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.#waitingForView?.disconnect();
    this.#unsentLine.detach();
    this.#addon.dispose();
    this.#persistence.stop();
    this.#persistence.followPresence();
    this.#view?.dispose();
    this.#becomeReady?.();
  }

  #open(view: View): void {
    const hadFocus = this.#root().activeElement !== null;
    this.isOpen = true;
    this.#renderNow();
    this.#restyle();
    view.attach();
    if (hadFocus) view.terminal.focus();
    this.#unsentLine.attach();
    this.#becomeReady?.();
  }

  /** The placeholder has the focus. Keys may follow at once, so the terminal cannot wait. */
  #takeFocus(): void {
    if (!this.isOpen && !this.isDisposed) this.start();
  }

  #restyle(): void {
    const root = this.#root();
    const [frame, shade] = root.querySelectorAll<HTMLElement>('.frame, .shade');
    if (frame && shade && this.#host.isConnected) followColorScheme(this.#host, frame, shade);
    const { rows } = this.#host;
    root
      .querySelector<HTMLElement>('.placeholder')
      ?.style.setProperty('height', rows ? `${rows * ROW_HEIGHT}em` : '');
  }

  #root(): ShadowRoot {
    const host = this.#host;
    if (!host.hasUpdated) {
      this.#renderNow();
      // At the end too: until then, what inherits from an element in transition has the old value.
      for (const type of ['transitionrun', 'transitionend']) {
        host.renderRoot.addEventListener(type, () => {
          this.#restyle();
          this.#view?.refreshSoon();
        });
      }
    }
    // The element keeps Lit's default, an open shadow root.
    return host.renderRoot as ShadowRoot;
  }
}
