import type { Terminal } from '@xterm/xterm';
import { html, nothing, type TemplateResult } from 'lit';
import type { ReplAddon } from '../../addon/addon.js';
import { toError } from '../../common/errors.js';
import type { ShadowDom } from '../shadow-dom.js';
import { avoidKeyboard } from '../touch/keyboard.js';
import { keepFocus, touchKeys, type TouchKey } from '../touch/keys.js';
import { listenToLongPresses } from '../touch/selection.js';
import { listenToSwipes } from '../touch/swipes.js';
import type { Host, TerminalController } from './controller.js';

/** Makes the terminal usable by touch: swipes, selecting and copying, and the bar of keys. */
export class TouchController implements TerminalController {
  readonly #host: Host;
  readonly #dom: ShadowDom;
  readonly #addon: ReplAddon;
  /** Set while the terminal is attached. */
  #pointerIsCoarse: MediaQueryList | undefined;
  /** Set while the bar shows. */
  #avoiding: AbortController | undefined;
  #isListening = false;
  #offersCopy = false;

  constructor(host: Host, dom: ShadowDom, addon: ReplAddon) {
    this.#host = host;
    this.#dom = dom;
    this.#addon = addon;
  }

  get hasKeys(): boolean {
    const { touchKeys: setting } = this.#host;
    return (
      this.#pointerIsCoarse !== undefined &&
      (setting === 'auto' ? this.#pointerIsCoarse.matches : setting === 'on')
    );
  }

  render(): TemplateResult {
    const copy = html`<button
      type="button"
      class="copy"
      part="touch-key"
      @mousedown=${keepFocus}
      @click=${this.#copy}
    >
      Copy
    </button>`;
    return html`${this.#offersCopy ? copy : nothing}${this.hasKeys ? touchKeys(this.#press) : nothing}`;
  }

  hostUpdated(): void {
    if (this.hasKeys === (this.#avoiding !== undefined)) return;
    this.#avoiding?.abort();
    this.#avoiding = this.hasKeys ? new AbortController() : undefined;
    if (this.#avoiding) avoidKeyboard(this.#dom.get('.frame'), this.#dom.window, this.#avoiding.signal);
  }

  terminalAttached(terminal: Terminal): void {
    this.#pointerIsCoarse?.removeEventListener('change', this.#update);
    this.#pointerIsCoarse = this.#dom.window.matchMedia('(pointer: coarse)');
    this.#pointerIsCoarse.addEventListener('change', this.#update);
    if (this.hasKeys) this.#update();
    if (this.#isListening) return;
    this.#isListening = true;
    const screen = this.#dom.get('.xterm-screen');
    listenToLongPresses(terminal, screen, () => this.#offerCopy(true));
    listenToSwipes(terminal, screen);
    terminal.onSelectionChange(() => this.#offersCopy && this.#offerCopy(terminal.hasSelection()));
  }

  terminalDetached(): void {
    this.#pointerIsCoarse?.removeEventListener('change', this.#update);
    this.#pointerIsCoarse = undefined;
    this.hostUpdated();
  }

  hostDisposed(): void {
    this.#offersCopy = false;
    this.#host.requestUpdate();
  }

  readonly #update = (): void => this.#dom.update();

  #offerCopy(isOffered: boolean): void {
    if (this.#offersCopy === isOffered) return;
    this.#offersCopy = isOffered;
    this.#update();
  }

  readonly #copy = (): void => this.#addon.repl.browser?.clipboard.copy();

  readonly #press = ({ sequence }: TouchKey, { detail }: MouseEvent): void => {
    const { terminal } = this.#addon.repl.input;
    // A phone's keyboard holds each word back as a composition. Only leaving the field ends that.
    const isComposing = this.#dom.root.querySelector('.composition') !== null;
    if (isComposing) terminal.blur();
    // A button that was pressed with a key keeps the focus.
    if (detail > 0 || isComposing) terminal.focus();
    if (sequence === undefined) return void this.#paste();
    const isApplicationArrow = terminal.modes.applicationCursorKeysMode && /[A-D]$/.test(sequence);
    terminal.input(isApplicationArrow ? sequence.replace('[', 'O') : sequence);
    // Nothing on a phone would show that the next letter is taken as Alt with it.
    if (sequence === '\x1b') this.#addon.repl.input.endEscape();
  };

  async #paste(): Promise<void> {
    const { repl } = this.#addon;
    try {
      const { navigator } = this.#dom.window;
      if (!('clipboard' in navigator)) throw new Error('the page is not on HTTPS');
      repl.input.paste(await navigator.clipboard.readText());
    } catch (cause) {
      repl.report(new Error(`cannot read the clipboard: ${toError(cause).message}`, { cause }), 'callback');
    }
  }
}
