import type { ReplAddon } from '../../addon/addon.js';
import { Persistence } from '../../storage/persistence.js';
import type { Settings } from '../settings.js';
import type { Host, TerminalController } from './controller.js';

/** The settings that choose which history is used, and where it is stored. */
const SWITCHING: readonly (keyof Settings)[] = ['history', 'historyKey', 'historyStore', 'noPersist'];

/** Starts, switches and stops the storage of the history as the element changes. */
export class StorageController implements TerminalController {
  readonly persistence: Persistence;
  readonly #host: Host;
  readonly #addon: ReplAddon;
  #isDisposed = false;

  constructor(host: Host, addon: ReplAddon, report: (error: Error) => void) {
    this.#host = host;
    this.#addon = addon;
    this.persistence = new Persistence({
      list: () => addon.history.list,
      settings: () => host,
      isInPage: () => this.#isInPage,
      onEarlyChange: () => this.#startSoon(),
      report,
    });
  }

  hostConnected(): void {
    this.persistence.updateWatch();
    if (this.persistence.hasEarlyChanges) this.#startSoon();
  }

  hostDisconnected(): void {
    this.persistence.updateWatch();
  }

  terminalCreated(): void {
    this.persistence.start();
  }

  hostDisposed(): void {
    this.#isDisposed = true;
    this.persistence.stop();
    this.persistence.updateWatch();
  }

  settingChanged(name: keyof Settings): void {
    if (name === 'historyFileSize') this.persistence.updateFileSize();
    if (!SWITCHING.includes(name)) return;
    this.persistence.switch();
    this.#addon.restartLine();
  }

  get #isInPage(): boolean {
    return this.#host.isConnected && !this.#isDisposed;
  }

  /** Changes to the history are stored even if the terminal never comes into view. */
  #startSoon(): void {
    queueMicrotask(() => this.#isInPage && this.persistence.start());
  }
}
