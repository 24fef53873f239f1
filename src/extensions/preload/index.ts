import { loadAll } from '../../common/on-demand.js';
import type { Extension } from '../../session/extension.js';

/** A page that is never idle must not stay without its history. */
const IDLE_TIMEOUT_MS = 2000;
/** Enough for the first prompt to be painted, which loading would hold up. */
const PAINT_MS = 50;

const load = (): void =>
  void loadAll().then((isDone) => isDone || addEventListener('online', load, { once: true }));
const loadSoon = (): void => void setTimeout(load, PAINT_MS);
// Safari has no idle callbacks.
const loadWhenIdle = (): void =>
  'requestIdleCallback' in globalThis
    ? void requestIdleCallback(load, { timeout: IDLE_TIMEOUT_MS })
    : loadSoon();

/** Loads the rest of the code once the first prompt shows, so that a user who then goes offline lacks nothing. */
export const preload: Extension = {
  activate(session) {
    if (typeof document === 'undefined') return void loadAll();
    const drawn = session.display.settled();
    void drawn.then(loadWhenIdle);
    session.on('focus', () => void drawn.then(loadSoon));
  },
};
