import type { Terminal } from '@xterm/xterm';
import { html, nothing, type TemplateResult } from 'lit';
import { toError } from '../../common/errors.js';
import { OnDemand } from '../../common/on-demand.js';
import {
  WithContext,
  type Context,
  type Controller,
  type ElementExtension,
} from '../../element/controller.js';
import { cornerButton, STYLES, touchKeys, type TouchKey } from './keys.js';

/** Keys and taps work without these listeners. */
const code = new OnDemand('the touch gestures', () => import('./listeners.js'));

/** Makes the terminal usable by touch: swipes, selecting and copying, and the bar of keys. */
class TouchController extends WithContext implements Controller {
  /** Set while the terminal is attached. */
  #pointerIsCoarse: MediaQueryList | undefined;
  /** Set while the bar shows. */
  #avoiding: AbortController | undefined;
  #offersCopy = false;
  /** The command that the prompt points to, as a key. */
  #offer: TouchKey | undefined;

  constructor(context: Context) {
    super(context);
    this.session.on('update', () => this.#noteView());
  }

  get hasKeys(): boolean {
    const { touchKeys: setting } = this.host;
    return (
      this.#pointerIsCoarse !== undefined &&
      (setting === 'auto' ? this.#pointerIsCoarse.matches : setting === 'on')
    );
  }

  renderInFrame(): TemplateResult {
    const offer = this.hasKeys ? this.#offer : undefined;
    const corner = this.#offersCopy
      ? cornerButton('Copy', this.#copy)
      : offer && cornerButton(offer.face, (event) => this.#press(offer, event));
    return html`${corner ?? nothing}${this.hasKeys ? touchKeys(this.#press) : nothing}`;
  }

  #noteView(): void {
    const offer = this.hasKeys ? this.session.input.view?.offer : undefined;
    if (offer?.label === this.#offer?.label) return;
    this.#offer = offer && { ...offer, face: offer.label };
    this.host.requestUpdate();
  }

  hostUpdated(): void {
    if (this.hasKeys === (this.#avoiding !== undefined)) return;
    this.#avoiding?.abort();
    this.#avoiding = this.hasKeys ? new AbortController() : undefined;
    const signal = this.#avoiding?.signal;
    if (!signal) return;
    code.whenLoaded((touch) => {
      if (!signal.aborted) touch.avoidKeyboard(this.dom.get('.frame'), this.dom.window, signal);
    });
  }

  /** The bar takes room, so it is there before the terminal is first fitted. */
  terminalCreated(): void {
    if (this.host.isConnected) this.#watchPointer();
  }

  terminalAttached(terminal: Terminal, isFirst: boolean): void {
    this.#watchPointer();
    if (this.hasKeys) this.#update();
    if (!isFirst) return;
    const screen = this.dom.get('.xterm-screen');
    code.whenLoaded((touch) => {
      touch.listenToLongPresses(terminal, screen, () => this.#offerCopy(true));
      touch.listenToSwipes(terminal, screen);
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
    this.host.requestUpdate();
  }

  readonly #update = (): void => this.dom.update();

  #watchPointer(): void {
    this.#pointerIsCoarse?.removeEventListener('change', this.#update);
    this.#pointerIsCoarse = this.dom.window.matchMedia('(pointer: coarse)');
    this.#pointerIsCoarse.addEventListener('change', this.#update);
  }

  #offerCopy(isOffered: boolean): void {
    if (this.#offersCopy === isOffered) return;
    this.#offersCopy = isOffered;
    this.#update();
  }

  readonly #copy = (): void => this.session.browser?.clipboard.copy();

  readonly #press = ({ sequence }: TouchKey, { detail }: MouseEvent): void => {
    const { terminal } = this.session.input;
    // A phone's keyboard holds each word back as a composition. Only leaving the field ends that.
    const isComposing = this.dom.root.querySelector('.composition') !== null;
    if (isComposing) terminal.blur();
    // A button that was pressed with a key keeps the focus.
    if (detail > 0 || isComposing) terminal.focus();
    if (sequence === undefined) return void this.#paste();
    const isApplicationArrow = terminal.modes.applicationCursorKeysMode && /[A-D]$/.test(sequence);
    terminal.input(isApplicationArrow ? sequence.replace('[', 'O') : sequence);
    // Nothing on a phone would show that the next letter is taken as Alt with it.
    if (sequence === '\x1b') this.session.input.endEscape();
  };

  async #paste(): Promise<void> {
    const { session } = this;
    try {
      const { navigator } = this.dom.window;
      if (!('clipboard' in navigator)) throw new Error('the page is not on HTTPS');
      session.input.paste(await navigator.clipboard.readText());
    } catch (cause) {
      session.report(new Error(`cannot read the clipboard: ${toError(cause).message}`, { cause }));
    }
  }
}

export const touch: ElementExtension = {
  controller: (context) => new TouchController(context),
  styles: STYLES,
};
