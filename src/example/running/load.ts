/** Loads the rest of this folder on demand. */
import type * as Running from './index.js';

/** Undefined until it has loaded. */
export let running: typeof Running | undefined;

export const loadRunning = async (): Promise<typeof Running> => (running ??= await import('./index.js'));

/** For work that the reader has not asked for. If a download fails, that shows when they press Run. */
export function inBackground(work?: (loaded: typeof Running) => Promise<void>): void {
  loadRunning()
    .then(work)
    .catch(() => undefined);
}
