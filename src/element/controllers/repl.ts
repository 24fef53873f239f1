import type { Terminal } from '@xterm/xterm';
import { ReplAddon, type AddonOwner } from '../../addon/addon.js';
import type { ErrorSource, ReplEventMap } from '../../addon/events.js';
import { visible } from '../../screen/glyphs.js';
import { greetingOf } from '../greeting.js';
import { explainBackend } from '../properties.js';
import type { Host, TerminalController } from './controller.js';

const EVENTS: readonly (keyof ReplEventMap)[] = ['ht-line', 'ht-done', 'ht-eof', 'ht-resize', 'ht-error'];

/** Owns the addon: loads it into the terminal, and shows its events and its state on the element. */
export class ReplController implements TerminalController {
  readonly addon: ReplAddon;
  readonly #host: Host;

  constructor(host: Host, archiveOf: AddonOwner['archiveOf']) {
    this.#host = host;
    this.addon = new ReplAddon(
      { backend: explainBackend },
      { archiveOf, onStateChange: () => this.#reflectState() },
    );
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
    const greeting = greetingOf(this.#host);
    if (greeting) void this.addon.write(visible(`${greeting}\n`));
  }

  #reflectState(): void {
    const { state } = this.addon;
    if (this.#host.getAttribute('state') !== state) this.#host.setAttribute('state', state);
  }

  #emit(type: keyof ReplEventMap, detail: unknown, cancelable: boolean): boolean {
    return this.#host.dispatchEvent(
      new CustomEvent(type, { detail, cancelable, bubbles: true, composed: true }),
    );
  }
}
