/**
 * Keeps the terminal's keys from the page's shortcuts. Those spare text fields, but cannot see one in a shadow
 * root. Listeners on the element itself still hear what reaches it.
 */
export class Shield {
  /** The last `keydown`, if the terminal took it. */
  #taken: KeyboardEvent | undefined;
  /** The codes of the taken keys that are still down. */
  readonly #held = new Set<string>();

  constructor(element: HTMLElement) {
    element.addEventListener('keydown', (event) => {
      if (event === this.#taken) return event.stopPropagation();
      this.#taken = undefined;
      this.#held.delete(event.code);
    });
    element.addEventListener('keypress', (event) => this.#taken && event.stopPropagation());
    element.addEventListener('keyup', (event) => this.#held.delete(event.code) && event.stopPropagation());
  }

  /** The `keydown` stops at the element, and so do its `keypress` and `keyup`. */
  take(event: KeyboardEvent): void {
    this.#taken = event;
    this.#held.add(event.code);
  }
}
