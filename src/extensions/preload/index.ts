import { loadAll } from '../../common/on-demand.js';
import type { Extension } from '../../session/extension.js';

/** A page that is never idle must not stay without its history. */
const IDLE_TIMEOUT_MS = 2000;

const load = (): void => void loadAll();

/** Loads the rest of the code once the first prompt shows, so that a user who then goes offline lacks nothing. */
export const preload: Extension = {
  activate(session) {
    if (typeof requestAnimationFrame === 'undefined') return load();
    const afterFrame = (): void => void requestAnimationFrame(() => setTimeout(load));
    const drawn = session.display.settled();
    // Safari has no idle callbacks.
    void drawn.then(() =>
      'requestIdleCallback' in globalThis
        ? requestIdleCallback(load, { timeout: IDLE_TIMEOUT_MS })
        : afterFrame(),
    );
    session.on('focus', () => void drawn.then(afterFrame));
    addEventListener('online', load);
  },
};
