/** Callbacks that are told, in a microtask, that something has changed. Being watched keeps no watcher alive. */
export class Watchers {
  readonly #callbacks = new Set<WeakRef<() => void>>();
  #isDue = false;

  /** The caller must hold on to `callback`. Returns a function that removes it. */
  add(callback: () => void): () => void {
    const reference = new WeakRef(callback);
    this.#callbacks.add(reference);
    return () => this.#callbacks.delete(reference);
  }

  /** Several calls in a row are reported as one. */
  notify(): void {
    if (this.#isDue || this.#callbacks.size === 0) return;
    this.#isDue = true;
    void Promise.resolve().then(() => {
      this.#isDue = false;
      for (const reference of [...this.#callbacks]) {
        const callback = reference.deref();
        if (callback) callback();
        else this.#callbacks.delete(reference);
      }
    });
  }
}
