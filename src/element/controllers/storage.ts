import { Persistence } from '../../storage/persistence.js';
import { setPageHidden } from '../../storage/tabs/sizes.js';
import { WithContext, type Context, type Controller } from '../controller.js';
import type { Settings } from '../settings.js';

/** The settings that choose which history is used, and where it is stored. */
const SWITCHING: readonly (keyof Settings)[] = ['history', 'historyKey', 'historyStore', 'noPersist'];

/** Changes to the history are stored even if the terminal never comes into view. */
function startSoon(persistence: Persistence): void {
  queueMicrotask(() => persistence.isInPage() && persistence.start());
}

export function newPersistence(host: Context['host'], session: Context['session']): Persistence {
  const persistence: Persistence = new Persistence({
    list: () => session.configuration.settings.history.list,
    settings: () => host,
    isInPage: () => host.isConnected && !session.isDisposed,
    onEarlyChange: () => startSoon(persistence),
    onSwitch() {
      // Another key may be another user's, so nothing of the earlier lines may carry over.
      const { history } = session.configuration.settings;
      session.emit('switch');
      history.memory = {};
      history.resetPosition();
      if (session.isOpen) session.unsent.resetEditor();
    },
    report: (error) => session.warn(error, 'storage'),
  });
  return persistence;
}

/** Starts, switches and stops the storage of the history as the element changes. */
export class StorageController extends WithContext implements Controller {
  #listening: AbortController | undefined;

  hostConnected(): void {
    const { host, session, persistence } = this;
    if (session.isDisposed) return;
    const { signal } = (this.#listening = new AbortController());
    for (const type of ['pagehide', 'pageshow'] as const)
      host.ownerDocument.defaultView?.addEventListener(type, this.#onPageTransition, { signal });
    persistence.update();
    if (persistence.hasEarlyChanges) startSoon(persistence);
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.persistence.update();
  }

  terminalCreated(): void {
    this.persistence.start();
  }

  hostDisposed(): void {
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
}
