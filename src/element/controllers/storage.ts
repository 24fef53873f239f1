import type { ReplAddon } from '../../addon/addon.js';
import { Persistence, type PersistenceHost } from '../../storage/persistence.js';
import { setPageHidden } from '../../storage/tabs/sizes.js';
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
  #listening: AbortController | undefined;

  constructor(
    host: Host,
    addon: ReplAddon,
    { report, onSwitch }: Pick<PersistenceHost, 'report' | 'onSwitch'>,
  ) {
    this.#host = host;
    this.#addon = addon;
    this.persistence = new Persistence({
      list: () => addon.history.list,
      settings: () => host,
      isInPage: () => this.#isInPage,
      onEarlyChange: () => this.#startSoon(),
      onSwitch: () => {
        onSwitch();
        this.#forgetSession();
      },
      report,
    });
  }

  hostConnected(): void {
    if (this.#isDisposed) return;
    const { signal } = (this.#listening = new AbortController());
    for (const type of ['pagehide', 'pageshow'] as const)
      this.#host.ownerDocument.defaultView?.addEventListener(type, this.#onPageTransition, { signal });
    this.persistence.update();
    if (this.persistence.hasEarlyChanges) this.#startSoon();
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.persistence.update();
  }

  terminalCreated(): void {
    this.persistence.start();
  }

  hostDisposed(): void {
    this.#isDisposed = true;
    this.#listening?.abort();
    this.persistence.stop();
  }

  settingChanged(name: keyof Settings): void {
    if (name === 'historyFileSize') this.persistence.updateFileSize();
    if (SWITCHING.includes(name)) this.persistence.switch();
    if (name === 'historySize') this.persistence.update();
  }

  readonly #onPageTransition = ({ type, persisted, currentTarget }: PageTransitionEvent): void => {
    if (currentTarget === window) setPageHidden(type === 'pagehide');
    // A page in the back/forward cache hears nothing from other tabs.
    if (type === 'pageshow' && persisted) this.persistence.catchUp();
  };

  /** Another key may be another user's, so nothing of the earlier lines may carry over. */
  #forgetSession(): void {
    const { history } = this.#addon;
    history.memory = {};
    history.resetPosition();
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
