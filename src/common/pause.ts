const FRAME_MS = 16;

/**
 * A real delay, for a call that has nothing left to wait for. If it settled at once, a loop that
 * ignores the end of its terminal or command would never yield, and freeze the page.
 */
export function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, FRAME_MS));
}

/** Resolves when the signal aborts. */
export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener('abort', () => resolve());
  });
}

/** Resolves after the time, or as soon as the signal aborts. */
export function delay(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    if (signal?.aborted) end();
    else signal?.addEventListener('abort', end);
  });
}
