/** Waiting, for a page that must stay responsive and a browser that may never answer. */

export interface Watchdog {
  /** Starts the count again. */
  readonly feed: () => void;
  readonly stop: () => void;
}

/** Counts ticks and not the clock, since a page that was blocked or asleep has heard no answer either. */
export function watchdog(seconds: number, bark: () => void): Watchdog {
  let silence = 0;
  const timer = setInterval(() => {
    if (++silence < seconds * 2) return;
    clearInterval(timer);
    bark();
  }, 500);
  return { feed: () => (silence = 0), stop: () => clearInterval(timer) };
}

const SLICE_MS = 10;

/** Returns a function for a long loop to await often. Now and then it lets the page have a turn. */
export function breather(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < SLICE_MS) return;
    await new Promise((resolve) => setTimeout(resolve));
    since = performance.now();
  };
}

/** A promise that is kept until `fire`, for all who wait for the same moment. */
export class Signal {
  #next: Promise<void> | undefined;
  #resolve: (() => void) | undefined;

  next(): Promise<void> {
    return (this.#next ??= new Promise((resolve) => (this.#resolve = resolve)));
  }

  fire(): void {
    this.#resolve?.();
    this.#next = this.#resolve = undefined;
  }
}
