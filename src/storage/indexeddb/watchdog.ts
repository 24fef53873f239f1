export interface Watchdog {
  /** Starts the count again. */
  readonly reset: () => void;
  readonly stop: () => void;
}

/**
 * Calls `onTimeout` unless it is reset or stopped in time. It counts timer ticks and not the clock,
 * because a page that was blocked or asleep had no chance to get an answer.
 */
export function watchdog(seconds: number, onTimeout: () => void): Watchdog {
  let ticks = 0;
  const timer = setInterval(() => {
    if (++ticks < seconds * 2) return;
    clearInterval(timer);
    onTimeout();
  }, 500);
  return { reset: () => (ticks = 0), stop: () => clearInterval(timer) };
}
