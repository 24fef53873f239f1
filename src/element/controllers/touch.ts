import type { Terminal } from '@xterm/xterm';
import { html, nothing, type TemplateResult } from 'lit';
import type { ReplAddon } from '../../addon/addon.js';
import { toError } from '../../common/errors.js';
import type { ShadowDom } from '../shadow-dom.js';
import { cornerButton, touchKeys, type TouchKey } from '../touch/keys.js';
import type { Host, TerminalController } from './controller.js';

/** The first prompt does not need these listeners. Keys and taps work even if they fail to load. */
const loadListeners = (): Promise<typeof import('../touch/listeners.js') | undefined> =>
  import('../touch/listeners.js').catch(() => undefined);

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
  /** The command that the prompt points to, as a key. */
  #offer: TouchKey | undefined;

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
    const offer = this.hasKeys ? this.#offer : undefined;
    const corner = this.#offersCopy
      ? cornerButton('Copy', this.#copy)
      : offer && cornerButton(offer.face, (event) => this.#press(offer, event));
    return html`${corner ?? nothing}${this.hasKeys ? touchKeys(this.#press) : nothing}`;
  }

  /** Call it whenever what the prompt shows may have changed. */
  noteView(): void {
    const offer = this.hasKeys && this.#addon.isLoaded ? this.#addon.repl.input.view?.offer : undefined;
    if (offer?.label === this.#offer?.label) return;
    this.#offer = offer && { ...offer, face: offer.label };
    this.#host.requestUpdate();
  }

  hostUpdated(): void {
    if (this.hasKeys === (this.#avoiding !== undefined)) return;
    this.#avoiding?.abort();
    this.#avoiding = this.hasKeys ? new AbortController() : undefined;
    const signal = this.#avoiding?.signal;
    if (!signal) return;
    void loadListeners().then((touch) => {
      if (!signal.aborted) touch?.avoidKeyboard(this.#dom.get('.frame'), this.#dom.window, signal);
    });
  }

  terminalAttached(terminal: Terminal): void {
    this.#pointerIsCoarse?.removeEventListener('change', this.#update);
    this.#pointerIsCoarse = this.#dom.window.matchMedia('(pointer: coarse)');
    this.#pointerIsCoarse.addEventListener('change', this.#update);
    if (this.hasKeys) this.#update();
    if (this.#isListening) return;
    this.#isListening = true;
    const screen = this.#dom.get('.xterm-screen');
    void loadListeners().then((touch) => {
      touch?.listenToLongPresses(terminal, screen, () => this.#offerCopy(true));
      touch?.listenToSwipes(terminal, screen);
    });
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
