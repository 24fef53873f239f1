import { FitAddon } from '@xterm/addon-fit/lib/addon-fit.mjs';
import { UnicodeGraphemesAddon } from '@xterm/addon-unicode-graphemes/lib/addon-unicode-graphemes.mjs';
import type { Terminal } from '@xterm/xterm';
import { Terminal as XTerm } from '@xterm/xterm/lib/xterm.mjs';
import type { ReplAddon } from '../addon/addon.js';
import { releaseWindow } from '../output/xterm-internals.js';
import { StyleRepair } from './theme/csp.js';
import { listenToKeys } from './input/keyboard.js';
import { linksAddon, listenToClicks, listenToSwipes, openLink } from './input/pointer.js';
import type { ElementSettings } from './settings.js';
import { listenToText } from './input/text-input.js';
import { Theme } from './theme/theme.js';

const SCROLLBACK = 5000;

export interface ViewOwner {
  readonly root: ShadowRoot;
  readonly addon: ReplAddon;
  readonly settings: Readonly<ElementSettings>;
}

/** The xterm.js terminal of an element: its size, its looks and its browser events. */
export class View {
  readonly terminal: Terminal = new XTerm({
    allowProposedApi: true,
    altClickMovesCursor: false,
    scrollback: SCROLLBACK,
    linkHandler: { activate: openLink },
  });
  readonly #owner: ViewOwner;
  readonly #frame: HTMLElement;
  readonly #fit = new FitAddon();
  readonly #theme: Theme;
  readonly #styleRepair: StyleRepair;
  #observer: ResizeObserver | undefined;
  #isRefreshDue = false;
  #fontWidth = 0;

  constructor(owner: ViewOwner) {
    const { terminal } = this;
    this.#owner = owner;
    this.#frame = this.#part('.frame');
    this.#theme = new Theme(terminal, this.#frame);
    this.#styleRepair = new StyleRepair(terminal, owner.root);
    for (const addon of [this.#fit, new UnicodeGraphemesAddon(), linksAddon()]) terminal.loadAddon(addon);
    terminal.onBell(() => this.#flash());
    this.#resize();
  }

  /** The element is in a page. */
  attach(): void {
    const { terminal } = this;
    const isFirst = !terminal.element;
    this.#theme.apply();
    terminal.open(this.#part('.screen'));
    this.#styleRepair.check();
    this.#observer?.disconnect();
    this.#observer = new this.#window.ResizeObserver(() => this.refreshSoon());
    for (const selector of ['.screen', '.xterm-screen', '.font'])
      this.#observer.observe(this.#part(selector));
    this.refresh();
    this.load();
    if (isFirst) this.#listen();
  }

  /** Starts the command line. After the first fit if there is one, so that it begins at its size. */
  load(): void {
    if (!this.#owner.addon.isLoaded) this.terminal.loadAddon(this.#owner.addon);
  }

  /** The element has left the page. Nothing there may keep it alive, but it may come back. */
  detach(): void {
    this.#observer?.disconnect();
    this.#observer = undefined;
    this.terminal.options.screenReaderMode = false;
    releaseWindow(this.terminal, this.#window);
  }

  dispose(): void {
    this.detach();
    this.terminal.dispose();
  }

  /** Takes up the settings, the CSS and the size as they now are. */
  refresh(): void {
    const { terminal } = this;
    if (this.#observer) {
      const { label, screenReaderMode } = this.#owner.settings;
      terminal.textarea?.setAttribute('aria-label', label);
      if (screenReaderMode) terminal.options.screenReaderMode = true;
      this.#theme.apply();
      const fontWidth = this.#part('.font').offsetWidth;
      if (fontWidth > 0 && fontWidth !== this.#fontWidth) this.#theme.remeasure();
      this.#fontWidth = fontWidth;
    }
    this.#resize();
  }

  /** In the next frame: resizing within an observer's call would be an observer loop. */
  refreshSoon(): void {
    if (this.#isRefreshDue) return;
    this.#isRefreshDue = true;
    requestAnimationFrame(() => {
      this.#isRefreshDue = false;
      if (this.#observer) this.refresh();
    });
  }

  #resize(): void {
    const { terminal } = this;
    const { cols, rows } = this.#owner.settings;
    const box = this.#observer && this.#part('.screen');
    // A box that is hidden or collapsed says nothing about the size that it will have again.
    const fitting = box?.clientWidth && box.clientHeight ? this.#fit.proposeDimensions() : undefined;
    const usable = fitting && fitting.cols > 2 ? fitting : terminal;
    terminal.resize(cols ?? usable.cols, rows ?? usable.rows);
  }

  #listen(): void {
    const { repl } = this.#owner.addon;
    const { textarea } = this.terminal;
    const screen = this.#part('.xterm-screen');
    listenToKeys(repl, (event) => {
      try {
        return this.#owner.settings.claimKey?.(event) ?? false;
      } catch (error) {
        repl.context.report(error, 'callback');
        return false;
      }
    });
    if (textarea) listenToText(repl, this.#frame, textarea);
    listenToClicks(repl, screen);
    listenToSwipes(this.terminal, screen);
  }

  #flash(): void {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    this.#frame.animate([{ borderColor: this.terminal.options.theme?.yellow ?? 'orange' }, {}], 300);
  }

  get #window(): Window & typeof globalThis {
    return this.#frame.ownerDocument.defaultView ?? window;
  }

  #part(selector: string): HTMLElement {
    const part = this.#owner.root.querySelector<HTMLElement>(selector);
    if (!part) throw new Error(`${selector} is missing from the element's shadow root`);
    return part;
  }
}
