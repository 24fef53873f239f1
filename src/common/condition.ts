/** A condition variable: any number of callers wait for the next `notify`. */
export class Condition {
  #promise: Promise<void> | undefined;
  #resolve: (() => void) | undefined;

  wait(): Promise<void> {
    return (this.#promise ??= new Promise((resolve) => (this.#resolve = resolve)));
  }

  /** Wakes those who are waiting now. A later `wait` needs another `notify`. */
  notify(): void {
    this.#resolve?.();
    this.#promise = this.#resolve = undefined;
  }
}
