/** Calls listeners by the name of an event. `Events` has the arguments of each. */
export class Emitter<Events extends Record<keyof Events, unknown[]>> {
  readonly #listeners: { [Name in keyof Events]?: readonly ((...details: Events[Name]) => void)[] } = {};

  /** Returns a function that removes the listener. */
  on<Name extends keyof Events>(name: Name, listener: (...details: Events[Name]) => void): () => void {
    this.#listeners[name] = [...(this.#listeners[name] ?? []), listener];
    return () => void (this.#listeners[name] = this.#listeners[name]?.filter((other) => other !== listener));
  }

  emit<Name extends keyof Events>(name: Name, ...details: Events[Name]): void {
    for (const listener of this.#listeners[name] ?? []) listener(...details);
  }
}
