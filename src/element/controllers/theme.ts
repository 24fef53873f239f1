import type { Terminal } from '@xterm/xterm';
import { watchColors } from '../../output/xterm-internals.js';
import { WithContext, type Controller } from '../controller.js';
import { StyleRepair } from '../theme/csp.js';
import { adoptStyles } from '../theme/styles.js';
import { followColorScheme, Theme } from '../theme/theme.js';

/** Makes the terminal's colours and font follow the page's CSS, and shows the bell. */
export class ThemeController extends WithContext implements Controller {
  #theme: Theme | undefined;
  #styleRepair: StyleRepair | undefined;
  #isAttached = false;
  #fontWidth = 0;

  hostConnected(): void {
    const { root } = this.dom;
    adoptStyles(root, this.dom.styles);
    // Also at the end: a property inherited from an element in transition has its final value only then.
    for (const type of ['transitionrun', 'transitionend']) root.addEventListener(type, this.#onTransition);
  }

  hostUpdated(): void {
    // The first update comes before the styles are adopted.
    if (!this.host.isConnected || !this.host.hasUpdated) return;
    this.#followColorScheme();
    this.#theme?.apply();
    if (this.#isAttached) this.#measureFont();
  }

  terminalCreated(terminal: Terminal): void {
    this.#theme = new Theme(terminal, this.dom.get('.frame'));
    this.#styleRepair = new StyleRepair(terminal, this.dom.root);
    terminal.onBell(() => this.#flash(terminal.options.theme?.yellow ?? 'orange'));
  }

  terminalAttached(terminal: Terminal, isFirst: boolean): void {
    if (isFirst) {
      watchColors(terminal, (colors) => this.#theme?.follow(colors));
      // xterm.js has just measured this font.
      this.#fontWidth = this.dom.get('.font').offsetWidth;
    }
    this.#isAttached = true;
    this.#styleRepair?.check();
    this.#measureFont();
  }

  terminalDetached(): void {
    this.#isAttached = false;
  }

  hostDisposed(): void {
    this.#theme = undefined;
  }

  /** The probes in the shadow DOM have transitions, whose events signal a changed custom property. */
  readonly #onTransition = (event: Event): void => {
    // The scrollbar and the running bar fade, and every command would cost a new layout.
    const isFade = 'propertyName' in event && event.propertyName === 'opacity';
    if (isFade || !this.host.isConnected) return;
    this.#followColorScheme();
    if (this.#isAttached) this.dom.updateSoon();
  };

  #followColorScheme(): void {
    followColorScheme(this.host, this.dom.get('.frame'), this.dom.get('.shade'));
  }

  /** A web font that has loaded changes the probe's width, but none of xterm.js's options. */
  #measureFont(): void {
    const width = this.dom.get('.font').offsetWidth;
    if (width > 0 && width !== this.#fontWidth) this.#theme?.remeasure();
    this.#fontWidth = width;
  }

  #flash(borderColor: string): void {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    this.dom.get('.frame').animate([{ borderColor }, {}], 300);
  }
}
