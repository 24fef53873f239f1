import type { Terminal } from '@xterm/xterm';
import { ReplAddon, type AddonOwner } from '../../addon/addon.js';
import type { ErrorSource, ReplEventMap } from '../../addon/events.js';
import { visible } from '../../screen/glyphs.js';
import { greetingOf } from '../greeting.js';
import type { Host, TerminalController } from './controller.js';

const EVENTS: readonly (keyof ReplEventMap)[] = ['ht-line', 'ht-done', 'ht-eof', 'ht-resize', 'ht-error'];

/** The backend of an element that was given none. */
function explainBackend(): string {
  return 'This terminal has no backend yet. Give it one:\n  element.backend = (line) => `you said ${line}`;\n';
}

/** Owns the addon: loads it into the terminal, and shows its events and its state on the element. */
export class ReplController implements TerminalController {
  readonly addon: ReplAddon;
  readonly #host: Host;
  #wasLasting = false;

  /** `onUpdate` is called whenever what the prompt shows may have changed. */
  constructor(host: Host, owner: Pick<AddonOwner, 'archiveOf' | 'onSettingChange'> & { onUpdate(): void }) {
    this.#host = host;
    const onStateChange = (): void => {
      this.#reflectState();
      owner.onUpdate();
    };
    this.addon = new ReplAddon({}, { ...owner, defaults: { backend: explainBackend }, onStateChange });
    for (const type of EVENTS) {
      this.addon.addEventListener(type, (event) => {
        if (!this.#emit(type, event.detail, event.cancelable)) event.preventDefault();
      });
    }
  }

  hostConnected(): void {
    this.#reflectState();
  }

  /** In a page, loading waits for `terminalAttached`, so that the first prompt is drawn at the fitted size. */
  terminalCreated(terminal: Terminal): void {
    if (!this.#host.isConnected) this.load(terminal);
  }

  terminalAttached(terminal: Terminal): void {
    this.load(terminal);
  }

  hostDisposed(): void {
    this.addon.dispose();
  }

  /** Sends `ht-error` and logs a warning. Nothing is shown in the terminal. */
  report(error: Error, source: ErrorSource): void {
    console.warn(`history-terminal: ${error.message}`);
    this.#emit('ht-error', { error, source }, false);
  }

  /** Loads the addon, unless that is done. */
  load(terminal: Terminal): void {
    if (this.addon.isLoaded) return;
    terminal.loadAddon(this.addon);
    terminal.buffer.onBufferChange(() => this.#reflectState());
    const greeting = greetingOf(this.#host);
    if (greeting) void this.addon.write(visible(`${greeting}\n`));
    this.addon.flushEarlyOutput();
  }

  #reflectState(): void {
    const { state } = this.addon;
    if (this.#host.getAttribute('state') !== state) this.#host.setAttribute('state', state);
    // A program that keeps the terminal for hours is not something to wait for.
    const repl = this.addon.isLoaded ? this.addon.repl : undefined;
    const isLasting = repl?.attachments.job !== undefined || repl?.input.isFullScreen === true;
    // This runs at each key.
    if (!isLasting && !this.#wasLasting) return;
    this.#wasLasting = isLasting;
    this.#host.shadowRoot?.querySelector('.running')?.toggleAttribute('hidden', isLasting);
  }

  #emit(type: keyof ReplEventMap, detail: unknown, cancelable: boolean): boolean {
    return this.#host.dispatchEvent(
      new CustomEvent(type, { detail, cancelable, bubbles: true, composed: true }),
    );
  }
}
